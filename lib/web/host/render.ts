import {
  type ComponentType,
  createContext,
  Fragment,
  h,
  isValidElement,
  options,
  type VNode,
} from "preact";
import { useContext } from "preact/hooks";
import { jsxTemplate } from "preact/jsx-runtime";
import { renderToString } from "preact-render-to-string";
import type { PageProps } from "../route.ts";

type Props = Record<string, unknown>;

/** One use of an island on a page, as the browser is told of it. */
export interface PlacedIsland {
  url: string;
  props: Props;
}

/** The scripts that a page may need. Each list is an entry's URL, then those of its imports. */
export interface Scripts {
  /** The folder, named after its contents, in which a browser may keep files for ever. */
  prefix: string;
  client: string[];
  islands: Map<unknown, string[]>;
}

interface Rendering {
  scripts: Scripts;
  placed: PlacedIsland[];
  preloads: Set<string>;
}

/** Null inside an island, where another island is just a component. */
const Outside = createContext<Rendering | null>(null);

/** The islands of the page being rendered. Rendering is synchronous, so there is one at most. */
let islands: Scripts["islands"] | undefined;

const nextHook = options.vnode;
options.vnode = (vnode: VNode) => {
  if (islands?.has(vnode.type)) {
    const boundary = vnode as VNode<unknown>;
    boundary.props = { island: vnode.type, props: vnode.props } as unknown as VNode["props"];
    boundary.type = Boundary as ComponentType<unknown>;
  }
  nextHook?.(vnode);
};

function comment(text: string): VNode {
  return h(Fragment as ComponentType<Props>, { UNSTABLE_comment: text });
}

function Boundary({ island, props }: { island: ComponentType<Props>; props: Props }): VNode {
  const page = useContext(Outside);
  // Made as a fragment and then retyped, or the hook above would wrap it again.
  const content = Object.assign(h(Fragment, props), { type: island });
  if (!page) return content;

  const urls = page.scripts.islands.get(island)!;
  for (const url of urls) page.preloads.add(url);
  const index = page.placed.push({ url: urls[0], props }) - 1;
  const inside = h(Outside.Provider, { value: null }, content);
  return h(Fragment, null, comment(`island:${index}`), inside, comment(`/island:${index}`));
}

/** Refuses what JSON would silently lose. */
function plainData(this: Props, key: string, value: unknown): unknown {
  const original = this[key];
  const plain = typeof original === "object" && original !== null
    ? Array.isArray(original) || [Object, undefined].includes(original.constructor as never)
    : typeof original !== "function";
  if (!plain || isValidElement(original)) {
    throw new Error(`An island's prop "${key}" is not plain JSON data`);
  }
  return value;
}

function addScripts(html: string, { scripts, placed, preloads }: Rendering): string {
  const json = JSON.stringify(placed, plainData).replaceAll("<", "\\u003c");
  const links = [...preloads].map((url) => `<link rel="modulepreload" href="${url}">`).join("");
  const tags = `<script type="application/json" id="islands">${json}</script>` +
    `<script type="module" src="${scripts.client[0]}"></script>`;
  return html.replace("</head>", () => `${links}</head>`)
    .replace("</body>", () => `${tags}</body>`);
}

/** Renders a page, then `_app.tsx` around it: Fresh's order, which lets a page set its title. */
export function renderDocument(
  { App, Page }: Record<"App" | "Page", ComponentType<PageProps>>,
  props: Omit<PageProps, "Component">,
  scripts: Scripts,
): string {
  const value: Rendering = { scripts, placed: [], preloads: new Set(scripts.client) };
  const toHtml = (child: VNode<PageProps>) => renderToString(h(Outside.Provider, { value }, child));
  islands = scripts.islands;
  try {
    const page = toHtml(h(Page, { ...props, Component: () => null }));
    const html = toHtml(h(App, { ...props, data: null, Component: () => jsxTemplate([page]) }));
    const styled = html.replace(
      /(?<=<link rel="stylesheet" href=")[^"]*\/(?=css\/)/g,
      () => scripts.prefix,
    );
    return `<!DOCTYPE html>${value.placed.length > 0 ? addScripts(styled, value) : styled}`;
  } finally {
    islands = undefined;
  }
}
