import { computed, effect, signal } from "@preact/signals";
import type { CardSet } from "../../game/cards.ts";
import { legalPlays, moveFault } from "../../game/position.ts";
import { isMyTurn } from "../../protocol/view.ts";
import type { BotLevel } from "../../protocol/settings.ts";
import { cleanName } from "../../protocol/text.ts";
import type { GameWords } from "../../i18n/game/words.ts";
import type { Locale } from "../../i18n/locales.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";
import type { SiteText } from "../../i18n/site/en.ts";
import type { TableText } from "../../i18n/table/en.ts";
import { DEFAULT_PREFS, loadPrefs, type Prefs, savePrefs } from "../prefs.ts";
import { type Entry, Session } from "./session.ts";
import { tablePath, type Target } from "./target.ts";

/** What the route hands to the table's island. */
export interface TableProps {
  readonly target: Target;
  /** The site's address as others can reach it. */
  readonly origin: string;
  readonly upstreams: readonly string[];
  readonly locale: Locale;
  readonly t: TableText;
  readonly g: GameWords;
  readonly rulesText: RulesText;
  /** The site's words for its language and theme switches. */
  readonly display: Pick<SiteText["nav"], "language" | "theme"> & Pick<SiteText, "themes">;
}

/** The dialogs, of which one is open at a time. */
export type DialogName =
  | "name"
  | "menu"
  | "talk"
  | "invite"
  | "results"
  | "scores"
  | "tracker"
  | "rules"
  | "players"
  | "prefs"
  | "connect"
  | "walkthrough"
  | "keys"
  | "quit";

/** The state of the table page, and what its buttons and keys do. */
export class Screen {
  readonly session: Session;
  readonly prefs = signal<Prefs>(DEFAULT_PREFS);
  readonly dialog = signal<DialogName | null>(null);
  /** The level of the bots that the player adds. */
  readonly level = signal<BotLevel>("normal");
  /** The chat line being typed, which outlives the dialog that it is typed in. */
  draft = "";
  /** Whether the keyboard was used more lately than a pointer. */
  byKeyboard = false;
  /** Whether a spectator is to be seated as soon as there is a vacancy. */
  readonly queued = signal(false);
  /** Whether there is room for the messages and the chat beside the table. */
  readonly wide = signal(false);

  /** Whether the player is to move and has not yet done so. */
  readonly canMove = computed((): boolean => {
    const { view, status, sentTurn } = this.session;
    return status.value === "live" && isMyTurn(view.value) && sentTurn.value !== view.value.turn;
  });

  /** The plays open to the player: none out of turn. */
  readonly plays = computed(() => {
    const view = this.session.view.value;
    return isMyTurn(view) ? legalPlays(view.deal.position, view.deal.hand) : [];
  });

  /** Whether the player may add and remove bots. */
  readonly manages = computed((): boolean => {
    const { seat, details } = this.session.view.value;
    if (seat === null || !details) return false;
    return details.host === seat || details.course;
  });

  /** Whether a newcomer could sit down now. Between deals a bot gives way, but not at a course table. */
  readonly vacancy = computed((): boolean => {
    const { details, deal, result } = this.session.view.value;
    const botsYield = !details?.course && (!deal || result !== null);
    return details?.seats.some((seat) => !seat || (botsYield && seat.kind === "bot")) ?? false;
  });

  constructor(readonly props: TableProps) {
    this.session = new Session(props.target);
  }

  /** The address to share. */
  get link(): string {
    return this.props.origin + tablePath({ ...this.session.target, watch: false });
  }

  /** In the browser: goes to the table by the way that its address asks for. */
  begin(): void {
    const { session } = this;
    this.prefs.value = loadPrefs();
    const given = new URLSearchParams(location.hash.slice(1)).get("seat");
    if (given) history.replaceState(null, "", location.pathname + location.search);
    if (session.target.watch && !given) return this.watch();
    const token = given || session.token;
    if (!token) return this.sit();
    this.#enter({ token });
    if (given || !session.target.table.startsWith("main")) return;
    // A course table lets a seat go within seconds, so an old token there is nothing to report.
    const stop = effect(() => {
      if (session.status.value === "connecting" || session.status.value === "reconnecting") return;
      stop();
      if (session.closedBy === "bad_token") this.sit();
    });
  }

  #enter(entry: Omit<Entry, "name">): void {
    this.dialog.value = null;
    this.session.enter({ name: this.#name ?? this.props.t.guest, ...entry });
  }

  get #name(): string | undefined {
    return cleanName(this.prefs.value.name);
  }

  /** Asks for a new seat, after asking for a name if one is needed. A spectator waits for one. */
  sit(): void {
    const { target, status } = this.session;
    const named = Boolean(this.#name || target.bots);
    const mustWait = status.value === "live" && !this.vacancy.value;
    this.dialog.value = named ? null : "name";
    this.queued.value = named && mustWait;
    if (named && !mustWait) this.#enter({});
  }

  /** Takes back the seat that this browser holds, or else asks for a new one. */
  rejoin(): void {
    const { token } = this.session;
    if (token) this.#enter({ token });
    else this.sit();
  }

  /** Becomes a spectator. */
  watch(): void {
    this.#enter({ watch: true });
  }

  /** Changes and stores some preferences. */
  prefer(changes: Partial<Prefs>): void {
    this.prefs.value = { ...this.prefs.value, ...changes };
    savePrefs(changes);
  }

  /** Whether the player may play these cards now; 0 passes. */
  allows(cards: CardSet): boolean {
    const { deal } = this.session.view.value;
    return this.canMove.value && !moveFault(deal!.position, deal!.seat, deal!.hand, cards);
  }

  /** Plays the selection, if it is legal. The status line is already saying why it is not. */
  play(): void {
    const cards = this.session.selection.value;
    if (cards !== 0 && this.allows(cards)) this.session.move(cards);
  }

  /** Passes, or says why that is not allowed. */
  pass(): void {
    const { session } = this;
    const { deal } = session.view.value;
    if (!deal || !this.canMove.value) return;
    const refusal = moveFault(deal.position, deal.seat, deal.hand, 0);
    if (refusal) session.remark.value = { refusal };
    else {
      session.select(0);
      session.move(0);
    }
  }

  /** Asks the server for a hint. */
  hint(): void {
    if (this.canMove.value) this.session.send({ type: "hint" });
  }

  /** Switches between holding the hand by rank and by suit. */
  sort(): void {
    this.prefer({ sort: this.prefs.value.sort === "rank" ? "suit" : "rank" });
  }
}
