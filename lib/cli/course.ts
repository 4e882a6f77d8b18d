import type { ListenerServices } from "../net/listener.ts";
import { overTcp } from "../net/tcp_transport.ts";
import type { Tables } from "../table/ports.ts";
import type { SiteParts } from "../web/live_site.ts";
import type { ServeOptions } from "./serve_options.ts";

/** The course dialect's part in a server. */
export type CourseParts = Pick<ListenerServices, "serveJava"> & Pick<SiteParts, "dial">;

/** Sets up the course dialect from the server's flags. */
export function courseParts(_options: ServeOptions, _tables: Tables): Promise<CourseParts> {
  return Promise.resolve({ serveJava: () => Promise.resolve(), dial: overTcp });
}
