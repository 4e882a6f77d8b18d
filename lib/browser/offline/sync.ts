import { sitePath } from "../site_path.ts";
import type { DeviceStore } from "./store.ts";

/** How long a game stays on the device once the server has it, to be reviewed with no signal. */
const KEEP_SENT_MS = 24 * 3_600_000;
/** How long the server may take over one game. */
const SEND_MS = 15_000;
/** The answers that sending again would not change. */
const REFUSALS = [400, 409, 413];

/** Sends the server the games that it lacks, oldest first, until it fails. Gives how many it took. */
export async function sendGames(store: DeviceStore, send: typeof fetch = fetch): Promise<number> {
  let taken = 0;
  for (const { record, sent, refused } of await store.games()) {
    if (sent && Date.now() - sent > KEEP_SENT_MS) await store.setGame(record.id);
    if (sent || refused) continue;
    const response = await send(sitePath("/api/games"), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(record),
      signal: AbortSignal.timeout(SEND_MS),
    }).catch(() => undefined);
    if (!response) break;
    // A hotspot's own page may answer anything, so only the API's JSON counts.
    const { id, message } = await response.json().catch(() => ({}));
    if (response.ok && id === record.id) {
      await store.setGame(record.id, { record, sent: Date.now() });
      taken++;
    } else if (REFUSALS.includes(response.status) && (message || response.status === 413)) {
      await store.setGame(record.id, { record, refused: message ?? "The game is too large." });
    } else break;
  }
  return taken;
}
