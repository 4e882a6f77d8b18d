/**
 * The site may be served under a path, such as `/bigtwo`. The server learns it from `--public-url`,
 * and a page from its `<html>`.
 *
 * @module
 */
let root = globalThis.document?.documentElement.dataset.root ?? "";

/** On the server: sets the path, with no final slash, under which this process serves its site. */
export function setSiteRoot(path: string): void {
  root = path;
}

/** A path of the site, such as `/rules?rules=taiwan`, as a browser must ask for it. */
export const sitePath = (path: string): string => root + path;

/** In the browser: the WebSocket URL for a path of the site. */
export const socketUrl = (path: string): string =>
  location.origin.replace(/^http/, "ws") + sitePath(path);
