/**
 * The third host of `routes/`: the page itself. It runs those that need no other people against
 * this device, and says of the rest that they need the server.
 *
 * @module
 */
import { type ComponentType, render } from "preact";
import { renderToString } from "preact-render-to-string";
import * as gameApi from "../../../routes/api/games/[id]/index.ts";
import * as reviewApi from "../../../routes/api/games/[id]/review.ts";
import * as puzzlesApi from "../../../routes/api/puzzles.ts";
import * as again from "../../../routes/games/[id]/again.tsx";
import * as game from "../../../routes/games/[id]/index.tsx";
import * as learn from "../../../routes/learn.tsx";
import * as newTable from "../../../routes/new.tsx";
import * as puzzle from "../../../routes/puzzles/[rules]/[number].tsx";
import * as puzzles from "../../../routes/puzzles/index.tsx";
import * as rules from "../../../routes/rules.tsx";
import * as table from "../../../routes/t/[code]/index.tsx";
import type { Theme } from "../../browser/cookies.ts";
import { install } from "../../browser/offline/install.ts";
import { DeviceStore } from "../../browser/offline/store.ts";
import { sendGames } from "../../browser/offline/sync.ts";
import { sitePath } from "../../browser/site_path.ts";
import type { Locale } from "../../i18n/locales.ts";
import { SITE_TEXT } from "../../i18n/site/mod.ts";
import type { Context, Handlers, PageProps, PageResponse, State } from "../route.ts";
import { EXPORTED, keepPlaceInQuery, routeUrl } from "./address.ts";
import { DeviceTable, History, type Holdings, Home, NeedsServer } from "./pages.tsx";
import { deviceSite } from "./site.ts";

/** What was settled before the app was loaded. */
export interface Start extends Pick<Holdings, "lacksLanguage"> {
  /** The folder of this build's files. */
  readonly files: URL;
  readonly locale: Locale;
  readonly theme: Theme;
}

interface Route {
  readonly handler: Handlers;
  readonly default?: ComponentType<PageProps<never>>;
  /** Set if the server's page is better, and nothing is lost by changing to it at any moment. */
  readonly yields?: boolean;
}

/** How often the server is tried, and how long it may take to answer. */
const RETRY_MS = 3000, ANSWER_MS = 20_000;

const network = fetch.bind(globalThis);
const store = new DeviceStore(sitePath(""));
const NEEDS_SERVER: Route = { handler: {}, default: NeedsServer, yields: true };

/** By the pattern of their paths. */
function routesFor({ files, lacksLanguage }: Start): Record<string, Route> {
  const holdings: Handlers<Holdings> = {
    async GET({ state }) {
      const [tables, games] = await Promise.all([state.site.tablesOf(""), store.games()])
        .catch(() => [[], []]);
      return { data: { tables, games: games.reverse(), lacksLanguage } };
    },
  };
  const script = new URL("browser/offline/tables.js", files);
  const TablePage: typeof table.default = (page) =>
    "table" in page.data
      ? <DeviceTable table={page.data.table} script={script} state={page.state} />
      : table.default(page);
  return {
    "/": { handler: holdings, default: Home, yields: true },
    "/history": { handler: holdings, default: History, yields: true },
    "/offline": { handler: holdings, default: History },
    "/t/(?<code>new|[A-Z\\d]{6})": { handler: table.handler, default: TablePage },
    "/new": newTable,
    "/rules": rules,
    "/learn": learn,
    "/puzzles": puzzles,
    "/puzzles/(?<rules>\\w+)/(?<number>\\d+)": puzzle,
    "/games/(?<id>\\w+)": game,
    "/games/(?<id>\\w+)/again": again,
    "/api/games/(?<id>\\w+)": gameApi,
    "/api/games/(?<id>\\w+)/review": reviewApi,
    "/api/puzzles": puzzlesApi,
  };
}

interface Answer {
  readonly route: Route;
  readonly ctx: Context;
  readonly result: Response | PageResponse<unknown>;
}

async function answer(routes: Record<string, Route>, state: State, req: Request): Promise<Answer> {
  const url = routeUrl(req.url);
  // A request that a page makes has no cookies that it can read.
  Object.defineProperty(req, "headers", { value: new Headers({ cookie: document.cookie }) });
  const [route, params] = Object.entries(routes).flatMap(([pattern, route]) => {
    const match = new RegExp(`^${pattern}/?$`).exec(url.pathname);
    return match ? [[route, match.groups ?? {}] as const] : [];
  })[0] ?? [NEEDS_SERVER, {}];
  const next = () => Promise.resolve(new Response(null, { status: 404 }));
  const redirect = (location: string) => new Response(null, { status: 302, headers: { location } });
  const ctx = { req, url, params, state, info: {} as Context["info"], error: null, next, redirect };
  const result = await (route.handler[req.method as keyof Handlers] ?? next)(ctx);
  return { route: result.status === 404 ? NEEDS_SERVER : route, ctx, result };
}

function loadStyle(href: string): Promise<unknown> {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
  return new Promise((resolve) => document.head.appendChild(link).onload = link.onerror = resolve);
}

async function draw({ route, ctx, result }: Answer, files: URL): Promise<void> {
  const Page = route.default ?? NeedsServer;
  const data = (result instanceof Response ? undefined : result.data) as never;
  const page = () => <Page {...ctx} data={data} Component={() => null} />;
  // A page names its title and styles as it is rendered, and must not be seen without them.
  renderToString(page());
  const { locale, title, styles } = ctx.state, { name } = SITE_TEXT[locale];
  document.documentElement.lang = locale;
  document.title = title ? `${title} · ${name}` : name;
  await Promise.all([...new Set(styles)].map((it) => loadStyle(`${files}css/${it}.css`)));
  document.body.replaceChildren();
  render(page(), document.body);
}

/** A link that downloads from the API would not pass through `fetch`. */
async function download(event: MouseEvent): Promise<void> {
  const link = (event.target as Element).closest<HTMLAnchorElement>("a[download]");
  if (!link || link.protocol === "blob:") return;
  event.preventDefault();
  link.href = URL.createObjectURL(await (await fetch(link.href)).blob());
  link.click();
}

/** Sends the server each game once it can be reached, and then gives way to its page if asked to. */
async function watchServer(yields: boolean): Promise<void> {
  while (true) {
    const wanted = yields || (await store.games()).some(({ sent, refused }) => !sent && !refused);
    const probe = sitePath(yields ? "/healthz?back" : "/healthz");
    const back = wanted && !document.hidden &&
      await network(probe, { signal: AbortSignal.timeout(ANSWER_MS) })
        .then(async (response) => await response.text() === "ok\n").catch(() => false);
    if (back) await sendGames(store, network).catch(() => {});
    // Not at once, or a page that the server fails at would be asked for without a pause.
    if (back && yields && performance.now() > RETRY_MS) return location.reload();
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Draws the page that the address names, and answers its calls to the API. */
export async function start(settled: Start): Promise<void> {
  const { files, locale, theme } = settled;
  const routes = routesFor(settled), site = deviceSite(store, files);
  const person = { id: "device", name: "", device: "device" };
  const ask = (req: Request): Promise<Answer> =>
    answer(routes, { site, locale, theme, person, player: "", isNew: false }, req);

  if (EXPORTED) keepPlaceInQuery();
  addEventListener("click", download);
  globalThis.fetch = async (input, init) => {
    const req = new Request(input, init);
    const called = routeUrl(req.url).pathname.startsWith("/api/") && (await ask(req)).result;
    return called instanceof Response ? called : new Response(null, { status: 404 });
  };

  let page = await ask(new Request(location.href));
  const moved = page.result instanceof Response && page.result.headers.get("location");
  if (moved) {
    history.replaceState(null, "", moved);
    page = await ask(new Request(location.href));
  }
  await draw(page, files);
  install(locale).catch(() => {});
  if (!EXPORTED) await watchServer(page.route.yields ?? false);
}
