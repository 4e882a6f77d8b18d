import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { CardSet } from "../../game/cards.ts";
import { type Connect, overWebSocket } from "../../net/transport.ts";
import type { JoinOptions } from "../../net/client.ts";
import type { End } from "../../protocol/messages.ts";
import type { BotLevel } from "../../protocol/settings.ts";
import { cleanName } from "../../protocol/text.ts";
import type { CoachText } from "../../i18n/coach/mod.ts";
import type { GameWords } from "../../i18n/game/words.ts";
import type { Locale } from "../../i18n/locales.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";
import type { SiteText } from "../../i18n/site/en.ts";
import type { TableText } from "../../i18n/table/en.ts";
import { loadPrefs, type Prefs, savePrefs } from "../prefs.ts";
import { sitePath, socketUrl } from "../site_path.ts";
import { Arrangement } from "./arrangement.ts";
import { TableConnection } from "./connection.ts";
import { nudge, toggleGroup } from "./groups.ts";
import { serverQuery, tablePath, type Target } from "./target.ts";
import { forgetToken, storedToken, storeToken } from "./tokens.ts";
import { withBotNames } from "./transports.ts";
import { Turn } from "./turn.ts";

/** What a route hands to an island that shows a table. */
export interface TableProps {
  readonly target: Target;
  /** The site's address as others can reach it. */
  readonly origin: string;
  readonly upstreams: readonly string[];
  readonly locale: Locale;
  readonly t: TableText;
  readonly g: GameWords;
  readonly hints: CoachText["hints"];
  readonly rulesText: RulesText;
  /** The site's words for its language and theme switches. */
  readonly display: Pick<SiteText["nav"], "language" | "theme"> & Pick<SiteText, "themes">;
}

/** The dialogs, of which one is open at a time. */
export type DialogName =
  | "name"
  | "menu"
  | "chat"
  | "invite"
  | "results"
  | "podium"
  | "scores"
  | "tracker"
  | "rules"
  | "players"
  | "prefs"
  | "connect"
  | "walkthrough"
  | "keys"
  | "quit";

/** The small panels that open on the felt, of which one is open at a time. */
export type PanelName = "trick" | "tools" | "reactions";

/** Why a token holds no seat any more. */
const TOKEN_ENDS: readonly unknown[] = ["quit", "bad_token", "removed", "table_closed"];

/** The state of the table page, and the ways to its table. */
export class Screen {
  readonly connection: TableConnection;
  readonly turn: Turn;
  readonly arrangement: Arrangement;
  /** Whether the table is inside the page. Then it has no address, no token and no dialogs. */
  readonly local: boolean;

  readonly #prefs = signal(loadPrefs());
  readonly #dialog = signal<DialogName | null>(null);
  readonly #panel = signal<PanelName | null>(null);
  readonly #level = signal<BotLevel>("normal");
  readonly #queued = signal(false);
  readonly #shownEnding = signal<End | null>(null);
  /** The token of the latest join, or of the seat that it led to. */
  #token?: string;
  #stored?: string;

  readonly prefs: ReadonlySignal<Prefs> = this.#prefs;
  readonly dialog: ReadonlySignal<DialogName | null> = this.#dialog;
  readonly panel: ReadonlySignal<PanelName | null> = this.#panel;
  /** The level of the bots that the player adds. */
  readonly level: ReadonlySignal<BotLevel> = this.#level;
  /** Whether a spectator is to be seated as soon as there is a vacancy. */
  readonly queued: ReadonlySignal<boolean> = this.#queued;

  /** Whether the end of a deal is being played out on the felt. */
  readonly ending = computed((): boolean => {
    const { result } = this.connection.view.value;
    return result !== null && !result.past && result !== this.#shownEnding.value;
  });

  /** Whether the player may add and remove bots. */
  readonly manages = computed((): boolean => {
    const { seat, details } = this.connection.view.value;
    if (seat === null || !details) return false;
    return details.host === seat || details.course;
  });

  /** Whether a newcomer could sit down now. Between deals a bot gives way, but not at a course table. */
  readonly vacancy = computed((): boolean => {
    const { details, deal, result } = this.connection.view.value;
    const botsYield = !details?.course && (!deal || result !== null);
    return details?.seats.some((seat) => !seat || (botsYield && seat.kind === "bot")) ?? false;
  });

  /** `connect` leads to a table inside the page. Without it, the table is the site's. */
  constructor(readonly props: TableProps, connect?: Connect) {
    const { target, t } = props;
    const toSite: Connect = (events) =>
      overWebSocket(socketUrl(`/ws${serverQuery(target)}`))(events);
    const local = this.local = connect !== undefined;
    this.connection = new TableConnection(target, withBotNames(connect ?? toSite, t.bots));
    this.turn = new Turn(this.connection, computed(() => !local && this.prefs.value.autoPass));
    const sort = computed(() => this.prefs.value.sort);
    this.arrangement = new Arrangement(this.connection.view, sort, !local);
  }

  /** The address to share. */
  get link(): string {
    return this.props.origin + tablePath({ ...this.connection.target, watch: false });
  }

  /** Whether this is a table at which the page behaves as the course's own clients do. */
  get #atCourse(): boolean {
    const { table, upstream } = this.connection.target;
    return Boolean(upstream) || table.startsWith("main");
  }

  get #name(): string | undefined {
    return cleanName(this.prefs.value.name);
  }

  /** In the browser: goes to the table by the way that its address asks for. */
  begin(): void {
    const { connection } = this;
    if (this.local) return connection.enter({ name: this.props.t.guest });
    const given = new URLSearchParams(location.hash.slice(1)).get("seat");
    if (given) history.replaceState(null, "", location.pathname + location.search);
    if (connection.target.watch && !given) return this.watch();
    const token = given || storedToken(connection.target);
    if (!token) return this.sit();
    this.#enter({ token });
    if (given || !this.#atCourse) return;
    // A course table lets a seat go within seconds, so an old token there is nothing to report.
    const stop = effect(() => {
      if (connection.status.value === "connecting" || connection.status.value === "reconnecting") {
        return;
      }
      stop();
      if (connection.closedBy === "bad_token") queueMicrotask(() => this.sit());
    });
  }

  /** Keeps the page's address and the stored token in step with the connection. */
  remember(): void {
    const { status, view, closedBy, target } = this.connection;
    if (status.value === "live") {
      const path = sitePath(tablePath(target));
      if (path !== location.pathname + location.search) history.replaceState(null, "", path);
      const { token } = view.value;
      if (token && token !== this.#stored) storeToken(target, this.#stored = this.#token = token);
    } else if (this.#token && TOKEN_ENDS.includes(closedBy)) forgetToken(target, this.#token);
  }

  #enter(join: Omit<JoinOptions, "name">): void {
    const ready = !join.token && (this.#atCourse || Boolean(this.connection.target.bots));
    this.#token = join.token ?? undefined;
    this.#stored = undefined;
    this.close();
    this.connection.enter({ name: this.#name ?? this.props.t.guest, ...join }, ready);
  }

  /** Asks for a new seat, after asking for a name if one is needed. A spectator waits for one. */
  sit(): void {
    const { target, status } = this.connection;
    const named = Boolean(this.#name || target.bots);
    const mustWait = status.value === "live" && !this.vacancy.value;
    this.#dialog.value = named ? null : "name";
    this.#queued.value = named && mustWait;
    if (named && !mustWait) this.#enter({});
  }

  /** Takes back the seat that this browser holds, or else asks for a new one. */
  rejoin(): void {
    const token = storedToken(this.connection.target);
    if (token) this.#enter({ token });
    else this.sit();
  }

  /** Becomes a spectator. */
  watch(): void {
    this.#enter({ watch: true });
  }

  /** Stops waiting for a seat. */
  leaveQueue(): void {
    this.#queued.value = false;
  }

  /** Opens a dialog, in place of any other. */
  open(dialog: DialogName): void {
    if (!this.local) this.#dialog.value = dialog;
  }

  /** Closes the dialog that is open. */
  close(): void {
    this.#dialog.value = null;
  }

  /** Opens a panel, or closes it if it is open. With null, closes any. */
  toggle(panel: PanelName | null): void {
    this.#panel.value = panel === this.#panel.peek() ? null : panel;
  }

  /** What a tap on the felt does: ends the ending, or else closes a panel, or else lowers the cards. */
  dismiss(): void {
    if (this.ending.value) this.finishEnding();
    else if (this.panel.value) this.toggle(null);
    else this.turn.clear();
  }

  /** Leaves the felt as it is when the ending has been played out. */
  finishEnding(): void {
    this.#shownEnding.value = this.connection.view.value.result;
  }

  /** Sets the level of the bots to add. */
  chooseLevel(level: BotLevel): void {
    this.#level.value = level;
  }

  /** Puts a bot in one free seat, or in all of them. */
  addBot(seat?: number): void {
    this.connection.send({ type: "add_bot", level: this.level.value, seat });
  }

  /** Changes and stores some preferences. */
  prefer(changes: Partial<Prefs>): void {
    this.#prefs.value = { ...this.prefs.peek(), ...changes };
    savePrefs(changes);
  }

  /** Arranges the hand into its best combinations, then into others, then as it was sorted. */
  arrange(): void {
    const values = this.arrangement.nextSplit();
    this.turn.notify(values ? { say: "arranged", values } : { say: this.prefs.value.sort });
  }

  /** Sorts the hand, and later hands. */
  sort(sort: Prefs["sort"]): void {
    this.prefer({ sort });
    this.arrangement.set(null);
    this.turn.notify({ say: sort });
  }

  /** Sets some cards apart as a group, or undoes that. */
  group(cards: CardSet): void {
    if (cards === 0) return this.turn.notify({ say: "selectFirst" });
    this.arrangement.set(toggleGroup(this.arrangement.groups.value, cards));
    this.turn.select(0);
  }

  /** Moves some cards one place to the left or the right. */
  nudge(cards: CardSet, step: -1 | 1): void {
    if (cards === 0) return this.turn.notify({ say: "selectFirst" });
    this.arrangement.set(nudge(this.arrangement.groups.value, cards, step));
  }
}
