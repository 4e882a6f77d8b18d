import { effect, type ReadonlySignal, signal } from "@preact/signals";
import type { JoinOptions } from "../../net/client.ts";
import { cleanName } from "../../protocol/text.ts";
import { cookiesWork } from "../cookies.ts";
import { loadPrefs, savePrefs } from "../prefs.ts";
import { sitePath } from "../site_path.ts";
import type { TableConnection } from "./connection.ts";
import type { TableProps } from "./screen.ts";
import { tablePath } from "./target.ts";
import { forgetToken, storedToken, storeToken } from "./tokens.ts";

/** Why a token holds no seat any more. */
const TOKEN_ENDS: readonly unknown[] = ["quit", "bad_token", "removed", "table_closed"];

/** The ways from a page's address to a place at its table, and the name under which it is taken. */
export class Entrance {
  readonly #connection: TableConnection;
  readonly #props: TableProps;
  readonly #asking = signal(false);
  /** A name that the server has not been given yet: typed, or kept in this browser. */
  #newName?: string;
  #name?: string;
  /** The token of the latest join, or of the place that it led to. */
  #token?: string;
  #stored = false;

  /** Whether a name is needed before the player can sit down. */
  readonly asking: ReadonlySignal<boolean> = this.#asking;

  constructor(connection: TableConnection, props: TableProps) {
    this.#connection = connection;
    this.#props = props;
    this.#name = props.person?.name || undefined;
  }

  /** Whether this is a table at which the page behaves as the course's own clients do. */
  get #atCourse(): boolean {
    const { table, upstream } = this.#connection.target;
    return Boolean(upstream) || table.startsWith("main");
  }

  /** Goes to the table by the way that the page's address asks for. */
  begin(): void {
    const connection = this.#connection;
    const kept = loadPrefs().name;
    if (!this.#name) this.#name = this.#newName = cleanName(kept);
    else if (kept) savePrefs({ name: "" });

    const given = new URLSearchParams(location.hash.slice(1)).get("seat");
    if (given) history.replaceState(null, "", location.pathname + location.search);
    if (connection.target.watch && !given) return this.watch();
    const token = given || storedToken(connection.target);
    if (!token) return this.sit();
    this.#enter({ token });
    // An old token is nothing to report if the person has a seat all the same, nor at a course
    // table, which lets a seat go within seconds.
    if (given || !(this.#atCourse || this.#props.seated)) return;
    const stop = effect(() => {
      if (["connecting", "reconnecting"].includes(connection.status.value)) return;
      stop();
      if (connection.closedBy === "bad_token") queueMicrotask(() => this.sit());
    });
  }

  /** Keeps the page's address and the stored token in step with the connection. */
  remember(): void {
    const { status, view, closedBy, target } = this.#connection;
    if (status.value === "live") {
      const path = sitePath(tablePath(target));
      if (path !== location.pathname + location.search) history.replaceState(null, "", path);
      const { token } = view.value;
      // A join without a token has given the server the name.
      if (token && !this.#token) this.#newName = undefined;
      if (token && !this.#stored) storeToken(target, this.#token = token);
      this.#stored = true;
    } else if (this.#token && TOKEN_ENDS.includes(closedBy)) forgetToken(target, this.#token);
  }

  /**
   * Takes the person's own seat, from another device if need be; failing that a new one, or a place
   * in line. With `another`, it leaves a seat that is in use alone.
   */
  sit(another = false): void {
    const { target } = this.#connection;
    if (!this.#name && !target.bots && !this.#props.seated) this.#asking.value = true;
    else this.#enter({ takeover: !another, wait: true, pace: target.settings && loadPrefs().pace });
  }

  /** Takes back the seat that this browser holds, or else asks for one. */
  rejoin(): void {
    const token = storedToken(this.#connection.target);
    if (token) this.#enter({ token });
    else this.sit();
  }

  /** Becomes a spectator, giving up any place in line. */
  watch(): void {
    if (this.#connection.view.value.token) this.#connection.send({ type: "quit" });
    if (this.#token) forgetToken(this.#connection.target, this.#token);
    this.#enter({ watch: true });
  }

  /** Stops asking for a name, and stays a spectator. */
  cancel(): void {
    this.#asking.value = false;
  }

  /** Takes a name, and sits down if that was wanted. False if the name will not do. */
  rename(typed: string): boolean {
    const name = cleanName(typed);
    if (!name) return false;
    this.#name = this.#newName = name;
    // The name is the person's. The browser keeps it only where the server cannot.
    if (this.#props.offline || this.#connection.target.upstream || !cookiesWork()) {
      savePrefs({ name });
    }
    if (this.asking.value) this.sit();
    else if (this.#connection.send({ type: "rename", name })) this.#newName = undefined;
    return true;
  }

  #enter(join: JoinOptions): void {
    const { bots, wish } = this.#connection.target;
    const ready = !join.token && (this.#atCourse || Boolean(bots || wish));
    this.#token = join.token ?? undefined;
    this.#stored = false;
    this.#asking.value = false;
    const name = this.#name ?? this.#props.t.guest;
    this.#connection.enter({ name, placeholder: !this.#newName, ...join }, ready);
  }
}
