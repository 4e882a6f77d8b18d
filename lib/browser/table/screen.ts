import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { CardSet } from "../../game/cards.ts";
import { type Connect, overWebSocket } from "../../net/transport.ts";
import type { Chat } from "../../protocol/messages.ts";
import type { BotLevel } from "../../protocol/settings.ts";
import type { TableSummary } from "../../table/ports.ts";
import type { CoachText } from "../../i18n/coach/mod.ts";
import type { GameWords } from "../../i18n/game/words.ts";
import type { Locale } from "../../i18n/locales.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";
import type { SiteText } from "../../i18n/site/en.ts";
import type { TableText } from "../../i18n/table/en.ts";
import { loadPrefs, type Prefs, savePrefs } from "../prefs.ts";
import { sitePath, socketUrl } from "../site_path.ts";
import { socketFault } from "../socket_fault.ts";
import { Arrangement } from "./arrangement.ts";
import { TableConnection } from "./connection.ts";
import { Entrance } from "./entrance.ts";
import { nudge, toggleGroup } from "./groups.ts";
import { Mutes } from "./mutes.ts";
import { type ShuffleVerdict, watchShuffles } from "./shuffle_check.ts";
import { serverQuery, tablePath, type Target } from "./target.ts";
import { withBotNames } from "./transports.ts";
import { Turn } from "./turn.ts";

/** What a route hands to an island that shows a table. */
export interface TableProps {
  readonly target: Target;
  /** The site's address as others can reach it. */
  readonly origin: string;
  /** The visitor, if they have sat down before. The name is empty until they choose one. */
  readonly person?: { readonly name: string };
  /** Whether they hold a seat at this table, on any device. */
  readonly seated?: boolean;
  /** The table as it stood when the page was asked for. */
  readonly invitation?: TableSummary;
  /** Set if the table is kept on this device: what to say in place of an invitation. */
  readonly offline?: string;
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
  | "seat"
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
  | "shuffle"
  | "keys"
  | "quit";

/** The small panels that open on the felt, of which one is open at a time. */
export type PanelName = "trick" | "tools" | "reactions";

/** The state of the table page, and of its dialogs and panels. */
export class Screen {
  readonly connection: TableConnection;
  readonly entrance: Entrance;
  readonly mutes: Mutes = new Mutes();
  readonly turn: Turn;
  /** What checking the latest deal's shuffle found. */
  readonly shuffle: ReadonlySignal<ShuffleVerdict | undefined>;
  readonly arrangement: Arrangement;
  /** Whether the table is inside the page. Then it has no address, no token and no dialogs. */
  readonly local: boolean;

  readonly #prefs = signal(loadPrefs());
  readonly #dialog = signal<DialogName | null>(null);
  readonly #panel = signal<PanelName | null>(null);
  readonly #level = signal<BotLevel>("normal");
  readonly #subject = signal("");
  readonly #socketFault = signal<string | undefined>(undefined);

  readonly prefs: ReadonlySignal<Prefs> = this.#prefs;
  readonly dialog: ReadonlySignal<DialogName | null> = this.#dialog;
  readonly panel: ReadonlySignal<PanelName | null> = this.#panel;
  /** The level of the bots that the player adds. */
  readonly level: ReadonlySignal<BotLevel> = this.#level;
  /** The name of the player whom the `seat` dialog is about. */
  readonly subject: ReadonlySignal<string> = this.#subject;

  /** Why the site refuses the page's WebSocket, in words, while it does. */
  readonly socketFault: ReadonlySignal<string | undefined> = this.#socketFault;

  /** The chat, without those who are muted, and among strangers without typed lines unless wanted. */
  readonly chat = computed(() => this.connection.chat.value.filter((line) => this.hears(line)));

  /** `connect` leads to a table inside the page. Without it, the table is the site's. */
  constructor(readonly props: TableProps, connect?: Connect) {
    const { target, t } = props;
    const local = this.local = connect !== undefined && !props.offline;
    this.connection = new TableConnection(target, withBotNames(connect ?? this.#toSite, t.bots));
    this.entrance = new Entrance(this.connection, props);
    this.shuffle = watchShuffles(this.connection);
    this.turn = new Turn(this.connection, computed(() => !local && this.prefs.value.autoPass));
    const sort = computed(() => this.prefs.value.sort);
    this.arrangement = new Arrangement(this.connection.view, sort, !local);
  }

  readonly #toSite: Connect = async (events) => {
    try {
      const transport = await overWebSocket(socketUrl(`/ws${serverQuery(this.props.target)}`))(
        events,
      );
      this.#socketFault.value = undefined;
      return transport;
    } catch (error) {
      socketFault().then((fault) => this.#socketFault.value = fault);
      throw error;
    }
  };

  /** The address to share. */
  get link(): string {
    return this.props.origin + tablePath({ ...this.connection.target, watch: false });
  }

  /** In the browser: goes to the table. */
  begin(): void {
    if (this.local) this.connection.enter({ name: this.props.t.guest });
    else this.entrance.begin();
  }

  /** Whether typed chat is shown: it is among friends, and among strangers only by choice. */
  get showsTyping(): boolean {
    return this.connection.view.value.details?.kind !== "quick" || this.prefs.value.strangers;
  }

  /** Whether a line of chat is shown to the player. */
  hears(line: Chat): boolean {
    return !this.mutes.has(line) && (line.phrase !== undefined || this.showsTyping);
  }

  /** The guided deal, under this table's preset. */
  get guide(): string {
    return sitePath(`/learn?rules=${this.connection.view.value.rules.preset}`);
  }

  /** Opens a dialog, in place of any other. */
  open(dialog: DialogName): void {
    if (!this.local) this.#dialog.value = dialog;
  }

  /** Opens the dialog about one player. */
  openSeat(name: string): void {
    this.#subject.value = name;
    this.open("seat");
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
    if (this.connection.ending.value) this.connection.finishEnding();
    else if (this.panel.value) this.toggle(null);
    else this.turn.clear();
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
