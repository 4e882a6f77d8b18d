import { AttemptBucket, LIMITS, RATES, TokenBucket } from "./limits.ts";

/** Whom a limit counts: one browser or program, or everyone behind an IP address. */
export type Scope = "device" | "address";

/** The most accounts of each scope that are remembered. */
const MAX_ACCOUNTS = 50_000;

/** What one device or address is using. Its parts are made when first needed. */
export class Account {
  connections = 0;
  /** The tables that it is opening now. */
  opening = 0;
  /** The latest check of which of its tables are still open, and when that goes stale. */
  pruned = { done: Promise.resolve(), until: 0 };

  #tables?: Set<string>;
  #guesses?: AttemptBucket;
  #openings?: TokenBucket;
  #writes?: TokenBucket;
  /** By code, when it was counted as wrong: oldest first. */
  #wrong?: Map<string, number>;

  constructor(readonly scope: Scope, readonly most: number) {}

  /** The codes of the tables that it opened, some of which may have closed. */
  get tables(): Set<string> {
    return this.#tables ??= new Set();
  }

  get guesses(): AttemptBucket {
    return this.#guesses ??= new AttemptBucket(RATES.guesses[this.scope]);
  }

  get openings(): TokenBucket {
    return this.#openings ??= new TokenBucket(RATES.openings[this.scope]);
  }

  get writes(): TokenBucket {
    return this.#writes ??= new TokenBucket(RATES.writes[this.scope]);
  }

  /** Whether a code was lately counted as wrong. */
  hasMissed(code: string): boolean {
    const oldest = performance.now() - LIMITS.wrongCodeMs;
    for (const [known, at] of this.#wrong ?? []) {
      if (at > oldest) break;
      this.#wrong?.delete(known);
    }
    return this.#wrong?.has(code) ?? false;
  }

  /** Notes that a code is counted as wrong. */
  miss(code: string): void {
    (this.#wrong ??= new Map()).set(code, performance.now());
  }
}

/** The accounts of one scope. When there are too many, the longest unseen is forgotten. */
export class Accounts {
  readonly #accounts = new Map<string | number, Account>();

  /** `most` is the number of connections, and of open tables, that each may have. */
  constructor(private readonly scope: Scope, private readonly most: number) {}

  /** The account with a key, made if need be. */
  of(key: string | number): Account {
    const account = this.#accounts.get(key) ?? new Account(this.scope, this.most);
    this.#accounts.delete(key);
    if (this.#accounts.size >= MAX_ACCOUNTS) this.#forgetOne();
    this.#accounts.set(key, account);
    return account;
  }

  #forgetOne(): void {
    for (const [key, account] of this.#accounts.entries().take(this.#accounts.size)) {
      this.#accounts.delete(key);
      if (account.connections === 0) return;
      this.#accounts.set(key, account);
    }
  }
}
