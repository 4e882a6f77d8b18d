import type { ServerMessage } from "../protocol/messages.ts";
import type { Thinker } from "../table/ports.ts";
import type { BotLevel } from "../protocol/settings.ts";
import type { Client } from "./client.ts";
import { isMyTurn } from "../protocol/view.ts";

/** The pause before a move or a `ready` that the server could not take is tried again. */
const RETRY_MS = 500;

/** How a bot plays. */
export interface AutoplayOptions {
  readonly level: BotLevel;
  readonly thinker: Thinker;
  /** The least time that a move takes, so that people can follow. */
  readonly delayMs: number;
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Makes a client's `onMessage` that says ready whenever it can, and moves on each of its turns. */
export function autoplay(
  { level, thinker, delayMs }: AutoplayOptions,
): (message: ServerMessage, client: Client) => void {
  let thought: unknown;
  let readied = false;

  async function act(client: Client): Promise<void> {
    const { view } = client;
    if (client.status !== "live" || view.seat === null) return;
    if (!view.deal || view.result) {
      if (!readied && !view.ready[view.seat]) readied = client.send({ type: "ready" });
    } else if (isMyTurn(view) && thought !== view.deal) {
      thought = view.deal;
      const [cards] = await Promise.all([
        thinker.move(level, view.deal),
        delayMs && pause(delayMs),
      ]);
      if (client.view.deal === view.deal) client.move(cards);
    }
  }

  return (message, client) => {
    const { type } = message;
    if (type === "error" && (message.code === "unavailable" || message.code === "rate_limited")) {
      [thought, readied] = [undefined, false];
      return void pause(RETRY_MS).then(() => act(client));
    }
    if (type === "player_list" || type === "start" || type === "settings") readied = false;
    act(client);
  };
}
