/**
 * The service worker. It keeps one build's files, and answers with the offline game when the server
 * does not. It never stores a page, so none can be shown to another person.
 *
 * @module
 */
import { type OfflineBuild, shell } from "./shell.ts";
import { DeviceStore } from "./store.ts";

/** Written ahead of this script when it is served. */
declare const BUILD: OfflineBuild;

/** What is used of a service worker's scope, whose own types cannot be loaded beside a page's. */
interface WorkerEvent extends MessageEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const registration: ServiceWorkerRegistration;
declare const clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
declare function skipWaiting(): Promise<void>;
declare function addEventListener(type: string, listener: (event: WorkerEvent) => void): void;

/** How long a page may take before the server is asked if it is there, and how long that may. */
const SLOW_MS = 200, ASK_MS = 1000;
/** How long what a page has found out about the server holds for the page that it then loads. */
const FOUND_MS = 5000;

const { scope } = registration;
const base = new URL(scope).pathname;
const PREFIX = `bigtwo ${base} `, CACHE = PREFIX + BUILD.folder;
const store = new DeviceStore(base.slice(0, -1));
let found: { readonly there: boolean; readonly until: number } | undefined;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
const ourCaches = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX));
const wordsFile = (locale: string): string => `${scope}${BUILD.folder}/words/${locale}.json`;

async function languagesIn(cache: string): Promise<string[]> {
  const requests = await (await caches.open(cache)).keys();
  return requests.flatMap(({ url }) => /\/words\/([\w-]+)\.json$/.exec(url)?.[1] ?? []);
}

/** Fetches what the cache lacks of the build and some languages: all of it, or none. */
async function fill(languages: string[]): Promise<void> {
  const cache = await caches.open(CACHE);
  const held = new Set((await cache.keys()).map(({ url }) => url));
  const wanted = new Set([...BUILD.files.map((it) => scope + it), ...languages.map(wordsFile)]);
  await cache.addAll([...wanted].filter((url) => !held.has(url)));
}

async function install(): Promise<void> {
  await fill((await Promise.all((await ourCaches()).map(languagesIn))).flat());
  await skipWaiting();
}

/** An open page may yet need files of its own build, so older ones go only when none is open. */
async function dropOldBuilds(): Promise<void> {
  if (registration.installing || (await clients.matchAll()).length > 0) return;
  for (const name of await ourCaches()) if (name !== CACHE) await caches.delete(name);
}

const serverAnswers = (): Promise<boolean> =>
  fetch(`${scope}healthz`, { signal: AbortSignal.timeout(ASK_MS) }).then(
    ({ ok }) => ok,
    () => false,
  );

/** Whether a page is of a table or a game that only this device has. */
async function isOnDevice(path: string): Promise<boolean> {
  const [, code, id] = /^t\/([A-Z\d]+)$|^games\/(\w+)/.exec(path) ?? [];
  if (code) return (await store.codes()).includes(code);
  const game = id && await store.game(id);
  return game ? !game.sent : path === "offline";
}

/** The server's page, or undefined if the server is absent or hangs. */
async function fromServer(page: Promise<Response>): Promise<Response | void> {
  // A proxy answers 502 to 504 for a server that has gone.
  const answer = page.then((it) => it.status >= 502 && it.status <= 504 ? undefined : it, () => {});
  const known = found;
  found = undefined;
  if (known && Date.now() < known.until) return known.there ? answer : undefined;
  const answered = answer.then(() => true);
  const there = await Promise.race([answered, sleep(SLOW_MS)]) ||
    await Promise.race([answered, serverAnswers()]);
  return there ? answer : undefined;
}

async function navigate(event: WorkerEvent, path: string): Promise<Response> {
  const offline = () => new Response(shell(base, BUILD), { headers: BUILD.headers });
  const ready = languagesIn(CACHE).then(({ length }) => length > 0, () => false);
  if (BUILD.exported) return await ready ? offline() : fetch(event.request);
  // Navigation preload would be quicker, but when it fails Firefox shows its own error page.
  const page = fetch(event.request);
  const online = fromServer(page);
  if (!await ready) return page;
  if (await isOnDevice(path).catch(() => false)) return offline();
  return await online ?? offline();
}

/** A file of this build or an earlier one. A language that cannot be had gives way to another. */
async function file(url: string): Promise<Response> {
  const options = { ignoreVary: true };
  const kept = await caches.match(url, { ...options, cacheName: CACHE }) ??
    await caches.match(url, options);
  if (kept) return kept;
  const [other] = url.includes("/words/") ? await languagesIn(CACHE) : [];
  if (!other) return fetch(url);
  const fetched = BUILD.exported || await serverAnswers() ? await fetch(url).catch(() => {}) : null;
  return fetched?.ok ? fetched : file(wordsFile(other));
}

/** An offline page asks whether the server is back, however slow. */
async function isBack(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.ok) found = { there: true, until: Date.now() + FOUND_MS };
  return response;
}

/** A page from the browser's own cache asks whether the server has gone since. */
async function isGone(): Promise<Response> {
  const gone = !await serverAnswers() && (await languagesIn(CACHE)).length > 0;
  if (gone) found = { there: false, until: Date.now() + FOUND_MS };
  return Response.json(gone);
}

addEventListener("install", (event) => event.waitUntil(install()));

addEventListener("activate", (event) => event.waitUntil(clients.claim()));

// A page names its language. That also mends a cache that the browser has emptied.
addEventListener("message", (event) => event.waitUntil(fill([event.data]).catch(() => {})));

addEventListener("fetch", (event) => {
  const { url, method, mode } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = new URL(url).pathname.slice(base.length);
  if (path.startsWith("offline/") || BUILD.files.includes(path)) event.respondWith(file(url));
  else if (url === `${scope}healthz?back`) event.respondWith(isBack(event.request));
  else if (url === `${scope}healthz?gone`) event.respondWith(isGone());
  // An exported game leaves alone whatever else its host keeps beneath it.
  else if (mode === "navigate" && (!BUILD.exported || /^(index\.html)?$/.test(path))) {
    event.waitUntil(dropOldBuilds());
    event.respondWith(navigate(event, path));
  }
});
