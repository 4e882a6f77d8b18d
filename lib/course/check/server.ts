import { getLogger } from "@logtape/logtape";
import { acceptAll } from "../../net/sockets.ts";
import { Type } from "../message.ts";
import { Connection } from "./connection.ts";
import { Exam, type ExamServices, greet } from "./exam.ts";
import type { Report } from "./report.ts";

/** How to check clients. */
export interface CheckOptions extends ExamServices {
  /** How many may be checked at once. Any more are sent FULL. */
  readonly capacity: number;
  onReport(report: Report): void;
}

/** Gives each caller an exam of their own. Returns the way to stop, which reports on them all. */
export function serveCheck(listener: Deno.TcpListener, options: CheckOptions): () => Promise<void> {
  const exams = new Map<Exam, Promise<void>>();
  const greeting = new Set<Connection>();
  let stopped = false;

  async function admit(conn: Deno.TcpConn): Promise<void> {
    const client = new Connection(conn);
    const busy = [...exams.keys()].filter((exam) => !exam.expecting).length;
    if (busy + greeting.size >= options.capacity) {
      client.send(Type.FULL, -1);
      return client.close();
    }
    greeting.add(client);
    await greet(client, options.timing);
    greeting.delete(client);
    // A port scan, or a script that waits for the port to open, is nobody's client.
    if (stopped || client.ended && !client.opened && !client.fault) return client.close();
    const own = [...exams.keys()].find((exam) => options.capacity === 1 || exam.recognises(client));
    if (own) return own.resume(client);
    const exam = new Exam(client, options);
    const done = exam.run().then(options.onReport).finally(() => exams.delete(exam));
    exams.set(exam, done);
    await done;
  }

  const stopAccepting = acceptAll(listener, getLogger(["bigtwo", "check"]), admit);
  return async () => {
    stopped = true;
    await stopAccepting();
    for (const client of greeting) client.close();
    for (const exam of exams.keys()) exam.stop("It was interrupted.");
    await Promise.allSettled(exams.values());
  };
}
