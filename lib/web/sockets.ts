import { turnAway } from "../net/bridge.ts";
import type { SessionServices } from "../net/session.ts";
import { type Upgrade, upgradeSocket, wantsSocket } from "../net/site_port.ts";
import { isRefusal, type Refusal } from "../protocol/refusal.ts";
import { readCookie } from "./cookies.ts";
import { advise, isOwnPage } from "./proxy.ts";
import { RecentMap } from "./recent.ts";
import type { Caller, SocketFault } from "./site.ts";

/** The most browsers whose refused sockets are remembered. */
const REMEMBERED = 10_000;

/** A response of one line of text. */
export const plain = (status: number, text: string): Response =>
  new Response(`${text}\n`, { status });

/** Decides which requests get a WebSocket, and remembers why a browser's did not. */
export class Sockets {
  readonly #faults = new RecentMap<SocketFault | undefined>(REMEMBERED);

  constructor(private readonly sessions: SessionServices, private readonly publicUrl?: string) {}

  /** Why the caller's latest WebSocket was refused, if it was. */
  fault(caller: Caller): SocketFault | undefined {
    return this.#faults.get(this.#browserOf(caller));
  }

  /** Upgrades a request. One over a limit is upgraded too, to be told so in the words of `word`. */
  upgrade(caller: Caller, upgrade: Upgrade, word: (refusal: Refusal) => string): Response {
    const { req, info } = caller;
    const { gate, onRefusal } = this.sessions;
    const browser = this.#browserOf(caller);
    if (!wantsSocket(req)) {
      const text = "This address takes WebSocket connections.";
      if (!req.headers.has("sec-websocket-key")) return plain(426, text);
      advise("upgrade");
      this.#faults.set(browser, "upgrade");
      return plain(426, `${text} A proxy has dropped Upgrade or Connection.`);
    }
    if (!isOwnPage(req, this.publicUrl)) {
      this.#faults.set(browser, "origin");
      return plain(403, "Pages from other sites may not connect.");
    }
    return upgradeSocket(req, info, () => {
      const address = gate.addressOf(req, info);
      const release = gate.enter(address);
      if (!isRefusal(release)) {
        if (this.#faults.get(browser)) this.#faults.set(browser, undefined);
        return { ...upgrade, release };
      }
      onRefusal?.(release.code);
      advise("limit", { address });
      this.#faults.set(browser, "limit");
      return { serve: turnAway(word(release)) };
    });
  }

  #browserOf({ req, info }: Caller): string {
    return readCookie(req, "player") ?? this.sessions.gate.addressOf(req, info);
  }
}
