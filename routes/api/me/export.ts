import { exportMe } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** All that is kept of the caller, as a download. */
export const handler: Handlers = { GET: exportMe };
