/**
 * The default host: serves `routes/`, `islands/` and `static/` with npm packages alone.
 *
 * @module
 */
import type { Site } from "../site.ts";
import { serveBuild } from "./app.ts";
import { loadBuild } from "./load.ts";
import type { Host } from "./headers.ts";
import { type OfflineSite, offlineSite } from "./offline.ts";

/** The site's handler. From source, it first bundles the islands if stale. */
export async function createHost(site: Site): Promise<Host> {
  return serveBuild(await loadBuild(), site);
}

/** The offline game, as `bigtwo export-site` writes it. */
export async function exportedSite(): Promise<OfflineSite> {
  const { bundles, statics } = await loadBuild();
  return offlineSite(bundles, statics, true);
}
