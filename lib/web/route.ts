/**
 * What a file in `routes/` sees. Each type is the part of its Fresh 2 namesake that both hosts
 * provide, so a route written against these runs under either.
 *
 * @module
 */
import type { FunctionComponent } from "preact";
import type { Theme } from "../browser/cookies.ts";
import type { Locale } from "../i18n/locales.ts";
import type { Identity } from "../people/people.ts";
import type { Site } from "./site.ts";

/** What one request carries from the middleware to the handler, the page and `_app.tsx`. */
export interface State {
  /** Set by the host. */
  site: Site;
  /** Set by `_middleware.ts`. */
  locale: Locale;
  /** The caller's secret: from `Authorization`, from their cookie, or else made just now. */
  player: string;
  /** Whether it was made just now. */
  isNew: boolean;
  /** Who holds the secret, unless it has never been used. The name is empty until they choose one. */
  person?: Identity;
  /** Set by `_middleware.ts`. */
  theme: Theme;
  /** The language of the page's own text, if that is not `locale`. */
  lang?: Locale;
  /** The page's title. A page is rendered before `_app.tsx`, so it or its handler may set this. */
  title?: string;
  /** What a link's preview says of the page. */
  description?: string;
  /** The page's stylesheets: `"table"` stands for `static/css/table.css`. */
  styles?: string[];
}

/** The one argument of a handler or a middleware. */
export interface Context {
  readonly req: Request;
  readonly url: URL;
  /** The `[name]` parts of the file's path. */
  readonly params: Record<string, string>;
  readonly state: State;
  /** Holds the caller's address, which must be read before a WebSocket upgrade. */
  readonly info: Deno.ServeHandlerInfo;
  /** In `_error.tsx`, what was thrown. It has a `status` when no route or method matched. */
  error: unknown;
  /** In a middleware, runs the rest. In a handler, gives up: the answer is the 404 page. */
  next(): Promise<Response>;
  /** A redirect, 302 unless told otherwise. */
  redirect(location: string, status?: number): Response;
}

/** A handler's request to render the file's page with `data`. */
export interface PageResponse<Data> {
  data: Data;
  status?: number;
  headers?: HeadersInit;
}

/** Answers a request, or hands data to the page. */
export type Handler<Data = unknown> = (
  ctx: Context,
) => Response | PageResponse<Data> | Promise<Response | PageResponse<Data>>;

/** A route's `handler` export, by method. `GET` also answers `HEAD`. */
export type Handlers<Data = unknown> = {
  [Method in "GET" | "POST" | "PUT" | "PATCH" | "DELETE"]?: Handler<Data>;
};

/** The default export of a `_middleware.ts`. */
export type Middleware = (ctx: Context) => Response | Promise<Response>;

/** The props of a page, of `_error.tsx` and of `_app.tsx` (whose `data` is null). */
export interface PageProps<Data = unknown> extends Omit<Context, "next" | "redirect"> {
  data: Data;
  /** In `_app.tsx`, the page. */
  Component: FunctionComponent;
}
