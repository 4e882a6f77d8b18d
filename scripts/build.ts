/**
 * Bundles the islands, and leaves a copy where a bare `deno compile main.ts` finds it.
 *
 * @module
 */
import { cpSync, rmSync } from "node:fs";
import { bundleIslands } from "../lib/web/host/bundle.ts";
import { BUILT } from "../lib/web/host/load.ts";

const bundles = await bundleIslands();
rmSync(BUILT, { recursive: true, force: true });
cpSync(bundles, BUILT, { recursive: true });
