/** A burst, and then so many a second. */
export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** The limits on every connection. docs/hosting.md lists them. */
export const LIMITS = {
  /** Bytes in a line or a WebSocket frame. */
  messageBytes: 8192,
  /** Bytes waiting for a reader that does not read, before it is cut off. */
  unreadBytes: 1 << 20,
  /** Milliseconds that a closing socket may take to accept its last bytes and hang up. */
  lingerMs: 2000,
  /** Milliseconds that a connection may stay without a table. */
  joinMs: 60_000,
  /** Milliseconds that a WebSocket may take to open. */
  handshakeMs: 10_000,
  /** Milliseconds that a WebSocket may leave a ping unanswered. */
  silenceMs: 30_000,
  chat: { burst: 40, perSecond: 1 },
  /** Requests other than moves and chat. */
  requests: { burst: 60, perSecond: 10 },
  hints: { burst: 10, perSecond: 1 },
  /** Messages of any kind from a browser to another server. */
  upstream: { burst: 300, perSecond: 100 },
  /** Refusals, other than of moves made on turn, before the connection is closed. */
  errors: { burst: 100, perSecond: 10 },
  /** Wrong table codes, tokens and game IDs from one address. */
  guesses: { burst: 20, perSecond: 1 / 6 },
  /** New tables from one address. */
  openings: { burst: 60, perSecond: 1 / 2 },
  /** Game reviews for one address. */
  reviews: { burst: 20, perSecond: 1 / 10 },
} as const;

/** Admits events at a {@link Rate}. */
export class TokenBucket {
  #tokens: number;
  #checked = performance.now();

  constructor(readonly rate: Rate) {
    this.#tokens = rate.burst;
  }

  /** Counts `cost` events, if there is room for them all. */
  take(cost = 1): boolean {
    this.#refill();
    if (this.#tokens < cost) return false;
    this.#tokens -= cost;
    return true;
  }

  /** Counts `cost` events, and resolves once they are within the rate. Callers resume in order. */
  async wait(cost = 1): Promise<void> {
    this.#refill();
    this.#tokens -= cost;
    if (this.#tokens >= 0) return;
    const ms = -this.#tokens / this.rate.perSecond * 1000;
    await new Promise((resolve) => setTimeout(resolve, ms));
  }

  /** Makes room for one more event. */
  refund(): void {
    this.#tokens++;
  }

  #refill(): void {
    const now = performance.now();
    const earned = (now - this.#checked) / 1000 * this.rate.perSecond;
    this.#checked = now;
    this.#tokens = Math.min(this.rate.burst, this.#tokens + earned);
  }
}
