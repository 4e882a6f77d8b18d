/**
 * Runs in the browser: brings to life each island that `render.ts` left between two comments.
 *
 * @module
 */
import { type ContainerNode, h, render } from "preact";
import type { PlacedIsland } from "./render.ts";

/** Lets Preact treat the nodes between two comments as an element's children. */
function between(start: Node, end: Node): ContainerNode {
  const parent = start.parentNode as Element;
  const children = () => {
    const nodes: Node[] = [];
    for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) {
      nodes.push(node);
    }
    return nodes;
  };
  return {
    nodeType: Node.ELEMENT_NODE,
    parentNode: parent,
    get firstChild() {
      return children()[0] ?? null;
    },
    get childNodes() {
      return children();
    },
    contains: (node) => parent.contains(node as Node),
    insertBefore: (node, next) =>
      parent.insertBefore(node as Node, children().find((child) => child === next) ?? end),
    appendChild: (node) => parent.insertBefore(node as Node, end),
    removeChild: (node) => parent.removeChild(node as Node),
  };
}

const comments = new Map<string | null, Node>();
const walker = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
while (walker.nextNode()) comments.set(walker.currentNode.nodeValue, walker.currentNode);

const islands: PlacedIsland[] = JSON.parse(document.getElementById("islands")!.textContent!);
islands.forEach(async ({ url, props }, index) => {
  const { default: Island } = await import(url);
  const place = between(comments.get(`island:${index}`)!, comments.get(`/island:${index}`)!);
  render(h(Island, props), place);
});
