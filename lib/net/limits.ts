/** A burst, and then so many a second. */
export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** The limits on every connection. docs/hosting.md lists them. */
export const LIMITS = {
  /** Bytes in a line or a WebSocket message. */
  messageBytes: 8192,
  /** Bytes in a WebSocket message that is passed over. A longer one ends the connection. */
  skippedBytes: 1 << 20,
  /** Bytes waiting for a reader that does not read, before it is cut off. */
  unreadBytes: 1 << 20,
  /** Bytes waiting for all readers together, before those who are behind are cut off. */
  allUnreadBytes: 64 << 20,
  /** Milliseconds that a closing socket may take to accept its last bytes and hang up. */
  lingerMs: 2000,
  /** Milliseconds that a connection may stay without a table. */
  joinMs: 60_000,
  /** Milliseconds that a WebSocket may be silent. It is pinged after half of them. */
  silenceMs: 30_000,
  /** Seconds for which a peer's machine may acknowledge nothing. */
  unreachableSeconds: 40,
  /** Bytes in an HTTP request's line and headers, and in its body. */
  headBytes: 16_384,
  bodyBytes: 16_384,
  /** Headers in an HTTP request. */
  headers: 100,
  /** Milliseconds that an HTTP client may take over a request, or over a piece of a response. */
  requestMs: 10_000,
  /** Milliseconds between one HTTP response and the start of the next request. */
  keepAliveMs: 20_000,
  /** HTTP connections, before the one that has waited longest for its client is closed. */
  httpConnections: 4000,
  chat: { burst: 40, perSecond: 1 },
  /** Requests other than moves and chat. */
  requests: { burst: 60, perSecond: 10 },
  hints: { burst: 10, perSecond: 1 },
  /** Messages of any kind from a browser to another server. */
  upstream: { burst: 300, perSecond: 100 },
  /** A WebSocket's own pings, before it is closed. */
  pings: { burst: 100, perSecond: 10 },
  /** Refusals, other than of moves made on turn, before the connection is closed. */
  errors: { burst: 100, perSecond: 10 },
  /** The most places at tables, and the most open tables, for one device. */
  perDevice: 128,
  /** Milliseconds for which a wrong code is not counted again. */
  wrongCodeMs: 3_600_000,
} as const;

/** How often one device, and all that share an address, may do what costs the server or others. */
export const RATES = {
  /** Wrong codes. */
  guesses: { device: { burst: 20, perSecond: 1 / 60 }, address: { burst: 900, perSecond: 1 / 15 } },
  /** New tables. */
  openings: { device: { burst: 60, perSecond: 1 / 2 }, address: { burst: 1000, perSecond: 2 } },
  /** Writes to the store: a device's changes to its person, and an address's new people. */
  writes: { device: { burst: 60, perSecond: 1 }, address: { burst: 1000, perSecond: 1 / 5 } },
} as const;

/** Admits events at a {@link Rate}. */
export class TokenBucket {
  #tokens: number;
  #checked = performance.now();

  constructor(readonly rate: Rate) {
    this.#tokens = rate.burst;
  }

  /** The events that there is room for now, perhaps with a fraction. */
  get room(): number {
    const now = performance.now();
    const earned = (now - this.#checked) / 1000 * this.rate.perSecond;
    this.#checked = now;
    return this.#tokens = Math.min(this.rate.burst, this.#tokens + earned);
  }

  /** The milliseconds until there is room for one event. */
  get delay(): number {
    return Math.max(0, Math.ceil((1 - this.room) / this.rate.perSecond * 1000));
  }

  /** Counts `cost` events, if there is room for them all. */
  take(cost = 1): boolean {
    if (this.room < cost) return false;
    this.#tokens -= cost;
    return true;
  }

  /** Counts `cost` events, and resolves once they are within the rate. Callers resume in order. */
  async wait(cost = 1): Promise<void> {
    this.#tokens = this.room - cost;
    if (this.#tokens >= 0) return;
    const ms = -this.#tokens / this.rate.perSecond * 1000;
    await new Promise((resolve) => setTimeout(resolve, ms));
  }

  /** Makes room for one more event. */
  refund(): void {
    this.#tokens++;
  }
}

/**
 * A bucket for attempts that count only if they fail. No more run at once than could all fail, and
 * the rest wait for them: so many at once gain nothing, and none is refused for another's sake.
 */
export class AttemptBucket extends TokenBucket {
  #running = 0;
  readonly #waiting: ((admitted: boolean) => void)[] = [];

  /** Whether an attempt may be made. One that may must be ended with {@link settle}. */
  attempt(): Promise<boolean> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#admit();
    });
  }

  /** Ends an attempt. */
  settle(failed: boolean): void {
    if (failed) this.take();
    this.#running--;
    this.#admit();
  }

  #admit(): void {
    while (this.#waiting.length > 0) {
      const admitted = this.room >= this.#running + 1;
      if (admitted) this.#running++;
      else if (this.#running > 0) return;
      this.#waiting.shift()?.(admitted);
    }
  }
}
