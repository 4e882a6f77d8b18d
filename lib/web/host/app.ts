import { Hono } from "hono/tiny";
import { compress } from "hono/compress";
import type { Site } from "../site.ts";
import { serveFiles } from "./files.ts";
import { digest, type Files } from "./folder.ts";
import { FOR_EVER, type Host, secure } from "./headers.ts";
import { mount } from "./mount.ts";
import { cacheOf, offlineSite } from "./offline.ts";
import type { Scripts } from "./render.ts";
import { createResponder, pagesFirstToLast, patternOf } from "./routes.ts";
import { withImports } from "./scripts.ts";

/** The site as the default host needs it, whether read from the source tree or from a binary. */
export interface Build {
  /** Modules by path within `routes/`, such as `t/[code].tsx`. */
  routes: Record<string, unknown>;
  /** Modules by path within the source tree, such as `islands/Table.tsx`. */
  islands: Record<string, unknown>;
  /** The files that are served as they are. */
  statics: Files;
  /** The browser's bundles. */
  bundles: Files;
}

function scriptsOf(build: Build, prefix: string): Scripts {
  const urls = (source: string) =>
    withImports(build.bundles, source.replace(/\.tsx?$/, ".js")).map((file) => prefix + file);
  const islands = Object.entries(build.islands).map(([file, module]) =>
    [(module as { default: unknown }).default, urls(file)] as const
  );
  return { prefix, client: urls("lib/web/host/client.ts"), islands: new Map(islands) };
}

/** Serves a build: its bundles, its static files, then its routes. */
export async function serveBuild(build: Build, site: Site): Promise<Host> {
  const { root = "" } = site;
  const app = new Hono<{ Bindings: Deno.ServeHandlerInfo }>();
  const { bundles, statics: files } = build;
  const prefix = `/_js/${await digest(...bundles.values(), ...files.values())}/`;
  serveFiles(app, prefix, new Map([...files, ...bundles]), FOR_EVER);
  for (const entry of (await offlineSite(bundles, files)).files) {
    serveFiles(app, "/", new Map([entry]), cacheOf(entry[0]));
  }
  serveFiles(app, "/", files, "no-cache");

  const respond = createResponder(build.routes, scriptsOf(build, root + prefix), site);
  app.use(compress());
  for (const file of pagesFirstToLast(Object.keys(build.routes))) {
    app.all(
      patternOf(file),
      ({ req, env }) => respond({ file, req: req.raw, info: env, params: req.param() }),
    );
  }
  app.all("*", ({ req, env }) => respond({ req: req.raw, info: env, params: {} }));

  return mount(root, async (req, info) => secure(await app.fetch(req, info)));
}
