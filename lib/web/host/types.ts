import type { ComponentType } from "preact";
import type { Handler, Handlers, Middleware, PageProps } from "../route.ts";

/** What `Deno.serve` calls. Either host gives one. */
export type Host = (req: Request, info: Deno.ServeHandlerInfo) => Response | Promise<Response>;

/** The exports of a page or an endpoint in `routes/`. */
export interface RouteModule {
  handler?: Handler | Handlers;
  default?: ComponentType<PageProps>;
}

/** The exports of a `_middleware.ts`. */
export interface MiddlewareModule {
  default?: Middleware;
  handler?: Middleware;
}

/** The site as the default host needs it, whether read from the source tree or from a binary. */
export interface Build {
  /** Modules by path within `routes/`, such as `t/[code].tsx`. */
  routes: Record<string, unknown>;
  /** Modules by path within the source tree, such as `islands/Table.tsx`. */
  islands: Record<string, unknown>;
  /** The folder that is served as it is. */
  staticDir: string;
  /** The folder of browser bundles. */
  bundleDir: string;
}
