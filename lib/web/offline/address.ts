/**
 * A static host knows one page, so an exported game keeps its place in the query:
 * `/bigtwo/?/rules?rules=taiwan`. Any link to it then works on a first visit, and after a reload.
 *
 * @module
 */
import { options, type VNode } from "preact";
import { sitePath } from "../../browser/site_path.ts";

/** Whether the page is from `bigtwo export-site`, and so has no server to wait for. */
export const EXPORTED: boolean = "exported" in document.documentElement.dataset;

/** An address as the site's routes see it: without the site's own path. */
export function routeUrl(href: string = location.href): URL {
  const { origin, pathname, search, hash } = new URL(href, location.href);
  if (EXPORTED && search.startsWith("?/")) {
    return new URL(origin + search.slice(1).replace(/[?&]/, "?") + hash);
  }
  const path = pathname.slice(sitePath("").length).replace(/^(\/index\.html)?$/, "/");
  return new URL(origin + path + search + hash);
}

function exportedHref(href: string): string {
  if (!/^[/?]/.test(href) || href.startsWith("?/")) return href;
  const { pathname, search, hash } = href[0] === "?" ? new URL(href, routeUrl()) : routeUrl(href);
  return sitePath(pathname + search === "/" ? "/" : `/?${pathname}${search}`) + hash;
}

/** Writes every link, and every change of address, in the exported form. */
export function keepPlaceInQuery(): void {
  const next = options.vnode;
  options.vnode = (vnode) => {
    const { type, props } = vnode as VNode<{ href?: string }>;
    if (type === "a" && props.href) props.href = exportedHref(props.href);
    next?.(vnode);
  };
  const replace = history.replaceState.bind(history);
  history.replaceState = (state, unused, url) => {
    const { href } = new URL(exportedHref(String(url)), location.href);
    if (href !== location.href) replace(state, unused, href);
  };
}
