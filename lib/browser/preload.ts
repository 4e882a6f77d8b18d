/** Long enough for the page in view to load first, and for a choice of link to settle. */
const DELAY_MS = 150;

async function fetchPage(href: string, signal: AbortSignal): Promise<void> {
  const html = await (await fetch(href, { signal, cache: "reload" })).text();
  const page = new DOMParser().parseFromString(html, "text/html");
  const parts = page.querySelectorAll("link[rel=stylesheet], link[rel=modulepreload], script[src]");
  await Promise.all([...parts].map(async (part) => {
    await (await fetch(part.getAttribute("href") ?? part.getAttribute("src") ?? "")).blob();
  }));
}

/**
 * Fetches a page, its styles and its scripts into the browser's cache, so that following the link
 * needs no request. Safari has no `<link rel=prefetch>`. Returns a function that calls it off.
 */
export function preloadPage(href: string): () => void {
  const stop = new AbortController();
  const timer = setTimeout(() => fetchPage(href, stop.signal).catch(() => {}), DELAY_MS);
  return () => {
    clearTimeout(timer);
    stop.abort();
  };
}
