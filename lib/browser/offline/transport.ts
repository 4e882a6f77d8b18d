import type { Connect } from "../../net/transport.ts";
import { sitePath } from "../site_path.ts";
import type { Setup } from "./tables.ts";

/** How long a worker outlives its connection, so that it can save what that led to. */
const LINGER_MS = 1000;

/** Connects to a table on this device, through a worker that runs `script`. */
export function overWorker(script: URL, table: string): Connect {
  return (events) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(script, { type: "module" });
      const close = (): void => {
        worker.onmessage = worker.onerror = null;
        setTimeout(() => worker.terminate(), LINGER_MS);
      };
      const fail = (): void => {
        close();
        reject(new Error("this browser cannot keep a table"));
      };
      const receive = ({ data }: MessageEvent<string | null>): void => {
        if (data === null) return events.close();
        const message = JSON.parse(data);
        if (message.type === "player_list") table = message.table;
        events.message(message);
      };
      worker.onerror = fail;
      worker.onmessage = ({ data: opened }: MessageEvent<boolean>) => {
        if (!opened) return fail();
        worker.onmessage = receive;
        worker.onerror = () => events.close();
        resolve({ send: (message) => worker.postMessage(JSON.stringify(message)), close });
      };
      worker.postMessage({ root: sitePath(""), table } satisfies Setup);
    });
}
