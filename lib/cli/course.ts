import { dial } from "../course/dial.ts";
import { parseDealOrder } from "../course/layout.ts";
import { CourseServer } from "../course/server.ts";
import { Tracer } from "../course/trace.ts";
import type { ListenerServices } from "../net/listener.ts";
import type { Tables, Thinker } from "../table/ports.ts";
import type { SiteParts } from "../web/live_site.ts";
import { announceBuild } from "./course_options.ts";
import type { ServeOptions } from "./serve_options.ts";

/** The course dialect's part in a server, and the trace that both dialects share. */
export type CourseParts = Pick<ListenerServices, "serveJava" | "trace"> & Pick<SiteParts, "dial">;

/** Sets up the course dialect from the server's flags. `thinker` serves pages at Java servers. */
export async function courseParts(
  { client, deal, pass, trace, botDelay: botDelayMs }: ServeOptions,
  tables: Tables,
  thinker?: Thinker,
): Promise<CourseParts> {
  const build = await announceBuild(client);
  const tracer = trace ? new Tracer() : undefined;
  return {
    serveJava: new CourseServer(tables, { build, deal, pass, tracer }).serve,
    trace: tracer?.json,
    dial: (address, wish) =>
      dial(address, { deal: parseDealOrder(wish ?? "") ?? deal, pass, thinker, botDelayMs }),
  };
}
