/**
 * Has Fresh build the site into `_fresh/`.
 *
 * @module
 */
import { Builder } from "fresh/dev";

await Deno.remove("_fresh", { recursive: true }).catch((error: unknown) => {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
});
// Fresh reports on standard output, which belongs to the command that runs next.
console.log = console.error;
await new Builder({ serverEntry: "lib/web/host/fresh/app.ts" }).build();
