import type { Tables } from "../table/ports.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { isLoopback, networkOf, plainIp } from "./address.ts";
import { LIMITS, TokenBucket } from "./limits.ts";

/** How much callers may hold at once. */
export interface GateOptions {
  readonly maxConnections: number;
  /** The most connections, and the most open tables, for one address. */
  readonly maxPerAddress: number;
  /** Behind a proxy, loopback is nobody special and `X-Forwarded-For` names the caller. */
  readonly trustProxy: boolean;
}

/** What one address is using. */
interface Account {
  connections: number;
  readonly tables: Set<string>;
  readonly guesses: TokenBucket;
  readonly openings: TokenBucket;
  readonly reviews: TokenBucket;
}

/** The most addresses remembered. Beyond it the longest unseen that is not connected is forgotten. */
const MAX_ACCOUNTS = 100_000;

/** Keeps the limits that apply to an address, and to the server as a whole. */
export class Gate {
  /** The number of open connections. */
  connections = 0;

  readonly #accounts = new Map<string, Account>();

  constructor(readonly options: GateOptions, private readonly tables: Pick<Tables, "summary">) {}

  /** Who made an HTTP request. A proxy appends the address that it saw; the rest may be forged. */
  addressOf(request: Request, { remoteAddr }: Deno.ServeHandlerInfo): string {
    const forwarded = this.options.trustProxy &&
      request.headers.get("x-forwarded-for")?.split(",").at(-1)?.trim().slice(0, 64);
    return forwarded || plainIp((remoteAddr as Deno.NetAddr).hostname);
  }

  /** Counts a new connection, or refuses it. Call {@link leave} when one that was let in ends. */
  enter(address: string): Refusal | undefined {
    const { maxConnections, maxPerAddress } = this.options;
    const account = this.#account(address);
    if (this.connections >= maxConnections) {
      return refuse("too_many_connections", `This server takes ${maxConnections} connections.`);
    }
    if (account && account.connections >= maxPerAddress) {
      return refuse("too_many_connections", `One address may have ${maxPerAddress} connections.`);
    }
    this.connections++;
    if (account) account.connections++;
  }

  /** A connection has ended. */
  leave(address: string): void {
    this.connections--;
    const account = this.#account(address);
    if (account) account.connections--;
  }

  /**
   * Runs a look-up by code or ID, unless the address has guessed wrong too often. The guess is paid
   * for first, so that many at once gain nothing.
   */
  async guess<T>(
    address: string,
    lookUp: () => Promise<T>,
    isWrong: (found: T) => boolean,
  ): Promise<T | "throttled"> {
    const guesses = this.#account(address)?.guesses;
    if (guesses && !guesses.take()) return "throttled";
    let wrong = false;
    try {
      const found = await lookUp();
      wrong = isWrong(found);
      return found;
    } finally {
      if (!wrong) guesses?.refund();
    }
  }

  /** Whether an address may have one more game reviewed now. */
  mayReview(address: string): boolean {
    return this.#account(address)?.reviews.take() ?? true;
  }

  /** Why an address may not open a table now, if it may not. */
  async checkOpening(address: string): Promise<Refusal | undefined> {
    const { maxPerAddress } = this.options;
    const account = this.#account(address);
    if (!account) return;
    if (!account.openings.take()) return refuse("too_many_tables", "You open tables too quickly.");
    if (account.tables.size < maxPerAddress) return;
    for (const code of account.tables) {
      if (!await this.tables.summary(code)) account.tables.delete(code);
    }
    if (account.tables.size < maxPerAddress) return;
    return refuse("too_many_tables", `One address may have ${maxPerAddress} open tables.`);
  }

  /** Notes that an address opened a table. */
  opened(address: string, code: string): void {
    this.#account(address)?.tables.add(code);
  }

  #account(address: string): Account | undefined {
    if (!this.options.trustProxy && isLoopback(address)) return undefined;
    const network = networkOf(address);
    const account = this.#accounts.get(network) ?? {
      connections: 0,
      tables: new Set(),
      guesses: new TokenBucket(LIMITS.guesses),
      openings: new TokenBucket(LIMITS.openings),
      reviews: new TokenBucket(LIMITS.reviews),
    };
    this.#accounts.delete(network);
    if (this.#accounts.size >= MAX_ACCOUNTS) {
      const idle = this.#accounts.entries().find(([, { connections }]) => connections === 0);
      if (idle) this.#accounts.delete(idle[0]);
    }
    this.#accounts.set(network, account);
    return account;
  }
}
