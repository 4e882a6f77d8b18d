import {
  isRefusal,
  type Limit,
  type OrRefusal,
  type Refusal,
  refuse,
} from "../protocol/refusal.ts";
import type { Admission, Tables } from "../table/ports.ts";
import { type Account, Accounts } from "./accounts.ts";
import { forwardedIp, isLoopback, networkOf, plainIp } from "./address.ts";
import { LIMITS, type TokenBucket } from "./limits.ts";

/** How much callers may hold at once. */
export interface GateOptions {
  readonly maxConnections: number;
  /** The most connections, and the most open tables, for one address. */
  readonly maxPerAddress: number;
  /** Behind a proxy, loopback is nobody special and `X-Forwarded-For` names the caller. */
  readonly trustProxy: boolean;
}

/** Who is asking, as limits count it. */
export interface Origin {
  /** The caller's IP address. */
  readonly address: string;
  /** Its device's secret, or else a number for its connection, if it has either. */
  readonly device?: string | number;
}

/** Who holds a secret, if it has been seen. */
type Recognize = (secret: string) => Promise<{ id: string } | undefined>;

/** How long a check of an account's tables stays good, for each table that it asked after. */
const PRUNE_MS_A_TABLE = 5;
/** No code or token is longer, so no more of a wrong one is remembered. */
const REMEMBERED_LENGTH = 48;

const whose = ({ scope }: Account): string => scope === "device" ? "this device" : "your network";

function overLimit(code: Refusal["code"], limit: Limit, message: string): Refusal {
  return { ...refuse(code, message), limit };
}

function overRate(code: Refusal["code"], limit: Limit, what: string, bucket: TokenBucket): Refusal {
  const retry = bucket.delay;
  const message = `Too many ${what}. Try again in ${Math.ceil(retry / 1000)} s.`;
  return { ...overLimit(code, limit, message), retry };
}

function tooManyGuesses(account: Account): Refusal {
  const what = `wrong codes from ${whose(account)}`;
  return overRate("too_many_guesses", `${account.scope}_guesses`, what, account.guesses);
}

/**
 * Keeps the limits on a device, on an address and on the server. A device's limits keep one person
 * from using up what their neighbours share. An address's hold however many devices it invents.
 */
export class Gate {
  /** The number of open connections. */
  connections = 0;

  readonly #devices = new Accounts("device", LIMITS.perDevice);
  readonly #addresses: Accounts;

  constructor(
    readonly options: GateOptions,
    private readonly tables: Pick<Tables, "summary" | "evict" | "heldBy" | "listPublic">,
    private readonly recognize?: Recognize,
  ) {
    this.#addresses = new Accounts("address", options.maxPerAddress);
  }

  /** Who made an HTTP request. A proxy appends the address that it saw; the rest may be forged. */
  addressOf(request: Request, { remoteAddr }: Deno.ServeHandlerInfo): string {
    const forwarded = this.options.trustProxy && request.headers.get("x-forwarded-for");
    return forwarded && forwardedIp(forwarded) || plainIp((remoteAddr as Deno.NetAddr).hostname);
  }

  /** Counts a new connection, or refuses it. Gives the function to call, once, when it ends. */
  enter(address: string): OrRefusal<() => void> {
    const { maxConnections } = this.options;
    if (this.connections >= maxConnections) {
      const message = `This server takes ${maxConnections} connections.`;
      return overLimit("too_many_connections", "server_connections", message);
    }
    const release = this.#connect(this.#accounts({ address })[0]);
    if (isRefusal(release)) return release;
    this.connections++;
    return () => {
      this.connections--;
      release();
    };
  }

  /** Counts a connection as a device's, once it has said whose it is. Otherwise as {@link enter}. */
  claim({ address, device }: Origin): OrRefusal<() => void> {
    const counted = typeof device === "string" && !this.#isExempt(address);
    return this.#connect(counted ? this.#devices.of(device) : undefined);
  }

  /**
   * Runs a look-up by a code that could be guessed. Once too many were wrong it is refused, right
   * or not, or else the refusals would themselves be answers. One wrong code counts once an hour.
   */
  async guess<T>(
    origin: Origin,
    typed: string,
    lookUp: () => Promise<T>,
    isWrong: (found: T) => boolean,
  ): Promise<OrRefusal<T>> {
    const code = typed.slice(0, REMEMBERED_LENGTH);
    const accounts = this.#accounts(origin);
    const address = accounts.at(-1);
    if (!address || address.hasMissed(code)) return lookUp();
    const admitted: Account[] = [];
    let failed = false;
    try {
      for (const account of accounts) {
        if (await account.guesses.attempt()) admitted.push(account);
        else return address.hasMissed(code) ? await lookUp() : tooManyGuesses(account);
      }
      const found = await lookUp();
      failed = isWrong(found) && !address.hasMissed(code);
      if (failed) address.miss(code);
      return found;
    } finally {
      for (const { guesses } of admitted) guesses.settle(failed);
    }
  }

  /** As {@link guess}, for a table's code. The caller's own tables and public ones always open. */
  async guessTable<T>(
    origin: Origin,
    code: string,
    lookUp: () => Promise<T>,
    isWrong: (found: T) => boolean,
  ): Promise<OrRefusal<T>> {
    if (code === "main") return lookUp();
    const found = await this.guess(origin, `table ${code}`, lookUp, isWrong);
    if (!isRefusal(found) || found.code !== "too_many_guesses") return found;
    const { device } = origin;
    const person = typeof device === "string" ? await this.recognize?.(device) : undefined;
    const held = person ? await this.tables.heldBy(person.id) : [];
    const known = [...held, ...await this.tables.listPublic()];
    return known.some((table) => table.code === code) ? lookUp() : found;
  }

  /**
   * Counts a wrong token or game ID, and refuses it if there were too many. These are too long to
   * guess, so a right one is never refused, and a stale one costs the neighbours nothing.
   */
  missed({ address, device = networkOf(address) }: Origin, typed: string): Refusal | undefined {
    if (this.#isExempt(address)) return undefined;
    const [account, code] = [this.#devices.of(device), typed.slice(0, REMEMBERED_LENGTH)];
    if (account.hasMissed(code)) return undefined;
    if (!account.guesses.take()) return tooManyGuesses(account);
    account.miss(code);
  }

  /** Counts a new person against their address, or refuses them. */
  addPerson(address: string): Refusal | undefined {
    const writes = this.#accounts({ address }).at(0)?.writes;
    if (!writes || writes.take()) return undefined;
    return overRate("rate_limited", "address_people", "new players from your network", writes);
  }

  /** Whether a device may store one more change to its person now. */
  mayChange(secret: string): boolean {
    return this.#devices.of(secret).writes.take();
  }

  /** Runs a join that opens a table. If the caller has too many, their longest deserted closes. */
  async open(origin: Origin, join: () => Promise<Admission>): Promise<Admission> {
    const accounts = this.#accounts(origin);
    const hasty = accounts.find(({ openings }) => openings.room < 1);
    if (hasty) {
      const what = `new tables from ${whose(hasty)}`;
      return overRate("too_many_tables", `${hasty.scope}_openings`, what, hasty.openings);
    }
    for (const { openings } of accounts) openings.take();
    const admitted: Account[] = [];
    try {
      for (const account of accounts) {
        if (!await this.#reserveTable(account, accounts)) {
          const message = `One ${account.scope} may have ${account.most} open tables.`;
          return overLimit("too_many_tables", `${account.scope}_tables`, message);
        }
        admitted.push(account);
      }
      const admission = await join();
      if (!isRefusal(admission)) accounts.forEach(({ tables }) => tables.add(admission.table));
      return admission;
    } finally {
      for (const account of admitted) account.opening--;
    }
  }

  /** Counts one more table as being opened by an account, if there is room or room can be made. */
  async #reserveTable(account: Account, owners: Account[]): Promise<boolean> {
    const isFull = (): boolean => account.tables.size + account.opening >= account.most;
    if (isFull()) await this.#prune(account);
    while (isFull()) {
      const evicted = await this.tables.evict([...account.tables]);
      if (evicted !== undefined) owners.forEach(({ tables }) => tables.delete(evicted));
      else if (isFull()) return false;
    }
    account.opening++;
    return true;
  }

  /** Forgets an account's tables that have closed. The more it has, the less often it looks. */
  #prune(account: Account): Promise<void> {
    const { tables, pruned } = account;
    if (performance.now() < pruned.until) return pruned.done;
    const check = async (code: string): Promise<void> => {
      if (!await this.tables.summary(code).catch(() => true)) tables.delete(code);
    };
    const done = Promise.all([...tables].map(check)).then(() => {});
    account.pruned = { done, until: performance.now() + tables.size * PRUNE_MS_A_TABLE };
    return done;
  }

  #connect(account: Account | undefined): OrRefusal<() => void> {
    if (!account) return () => {};
    if (account.connections >= account.most) {
      const message = `One ${account.scope} may have ${account.most} connections.`;
      return overLimit("too_many_connections", `${account.scope}_connections`, message);
    }
    account.connections++;
    return () => void account.connections--;
  }

  #isExempt(address: string): boolean {
    return !this.options.trustProxy && isLoopback(address);
  }

  /** The accounts that a caller is counted in: its device's, if known, and then its address's. */
  #accounts({ address, device }: Origin): Account[] {
    if (this.#isExempt(address)) return [];
    const shared = this.#addresses.of(networkOf(address));
    return device === undefined ? [shared] : [this.#devices.of(device), shared];
  }
}
