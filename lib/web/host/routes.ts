import { getLogger } from "@logtape/logtape";
import type { ComponentType } from "preact";
import type { Context, Handler, Handlers, Middleware, PageProps, State } from "../route.ts";
import type { Site } from "../site.ts";
import { renderDocument, type Scripts } from "./render.ts";

const log = getLogger(["bigtwo", "web"]);

/** The exports of a page or an endpoint in `routes/`. */
interface RouteModule {
  handler?: Handler | Handlers;
  default?: ComponentType<PageProps>;
}

/** The exports of a `_middleware.ts`. */
interface MiddlewareModule {
  default?: Middleware;
  handler?: Middleware;
}

/** No route, or no method of it, matched. Like Fresh's `HttpError`, it has a `status`. */
class Unmatched extends Error {
  constructor(readonly status: 404 | 405, readonly allowed: string[] = []) {
    super(status === 404 ? "Not Found" : "Method Not Allowed");
  }
}

/** The URL pattern of a file in `routes/`: `t/[code].tsx` gives `/t/:code`. */
export function patternOf(file: string): string {
  return `/${file}`.replace(/\.tsx?$/, "").replace(/\/index$/, "")
    .replace(/\[\.\.\.(\w+)\]/g, ":$1{.+}").replace(/\[(\w+)\]/g, ":$1") || "/";
}

/** The files that answer requests, fixed names ahead of the parameters that would hide them. */
export function pagesFirstToLast(files: string[]): string[] {
  const key = (file: string) => file.replaceAll("[...", "\uffff").replaceAll("[", "\ufffe");
  return files.filter((file) => !/(^|\/)_/.test(file)).sort((a, b) => key(a) < key(b) ? -1 : 1);
}

function handlerFor({ handler, default: page }: RouteModule, method: string): Handler {
  if (typeof handler === "function") return handler;
  const handlers: Handlers = { ...(page && { GET: () => ({ data: undefined }) }), ...handler };
  const found = handlers[(method === "HEAD" ? "GET" : method) as keyof Handlers];
  if (!found) throw new Unmatched(405, Object.keys(handlers));
  return found;
}

function redirect(location: string, status = 302): Response {
  // A browser takes "//name" for another site.
  return new Response(null, { status, headers: { location: location.replace(/^\/+/, "/") } });
}

/** A request, and the file in `routes/` that matched it, if one did. */
export interface Match extends Pick<Context, "req" | "info" | "params"> {
  file?: string;
}

/** Runs requests through the middleware, handlers and pages of `routes/`, as Fresh would. */
export function createResponder(
  routes: Record<string, unknown>,
  scripts: Scripts,
  site: Site,
): (match: Match) => Promise<Response> {
  const App = (routes["_app.tsx"] as RouteModule | undefined)?.default;
  const errorRoute = routes["_error.tsx"] as RouteModule | undefined;

  function middlewareFor(file: string): Middleware[] {
    const folders = file.split("/").map((_, depth, parts) => parts.slice(0, depth));
    return folders.flatMap((folder) => {
      const found = routes[[...folder, "_middleware.ts"].join("/")] as MiddlewareModule | undefined;
      return found?.handler ?? found?.default ?? [];
    });
  }

  async function run(route: RouteModule, method: string, ctx: Context, status: number) {
    const result = await handlerFor(route, method)(ctx);
    if (result instanceof Response) return result;
    const Page = route.default;
    if (!App || !Page) throw new Error("A handler's data needs a page and routes/_app.tsx");
    const html = renderDocument({ App, Page }, { ...ctx, data: result.data }, scripts);
    const headers = new Headers(result.headers);
    headers.set("content-type", "text/html; charset=utf-8");
    return new Response(html, { status: result.status ?? status, headers });
  }

  async function fail(ctx: Context, error: unknown): Promise<Response> {
    const { status, message, allowed } = error instanceof Unmatched
      ? error
      : { status: 500, message: "Internal Server Error", allowed: [] };
    const response = errorRoute
      ? await run(errorRoute, "GET", { ...ctx, error }, status)
      : new Response(message, { status });
    if (response.status === 500) {
      log.error("{path} failed: {error}", { path: ctx.url.pathname, error });
    }
    if (status === 405) response.headers.set("allow", allowed.join(", "));
    return response;
  }

  return async ({ file, req, info, params }) => {
    const next = () => Promise.reject(new Unmatched(404));
    const state = { site } as State;
    const ctx = { req, url: new URL(req.url), params, state, info, error: null, next, redirect };
    const chain = middlewareFor(file ?? "");
    const step = async (index: number): Promise<Response> => {
      if (index < chain.length) return await chain[index]({ ...ctx, next: () => step(index + 1) });
      return await (file ? run(routes[file] as RouteModule, req.method, ctx, 200) : next());
    };
    return await step(0).catch((error) => fail(ctx, error));
  };
}
