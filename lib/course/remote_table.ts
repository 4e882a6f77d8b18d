import { seatView } from "../game/deal.ts";
import { cardNames, parseCards } from "../game/notation.ts";
import { moveFault } from "../game/position.ts";
import { PRESETS } from "../game/rules.ts";
import {
  blankSheet,
  type SeatDetails,
  type ServerMessage,
  type Sheet,
  sheetAfter,
} from "../protocol/messages.ts";
import type { Thinker } from "../table/ports.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { DEFAULT_SETTINGS } from "../protocol/settings.ts";
import { CHAT_LENGTH, cleanChat, distinctName } from "../protocol/text.ts";
import { guessLine, isGuess, parseCommand } from "./commands.ts";
import type { Assumption } from "./follower.ts";
import { otherOrder, type PassForm } from "./layout.ts";
import { dataOf, type Deck, indicesOf, type Payload, type Received, Type } from "./message.ts";
import { NOTICE_NAME, NOTICE_PREFIX, NOTICE_SEAT, usableName } from "./names.ts";
import type { Indices } from "./reading.ts";
import { RemoteDeal } from "./remote_deal.ts";

const RULES = PRESETS.course;
/** The `name (/ip:port): ` that a Java server puts before chat. */
const CHAT_PREFIX = /^.{0,1000}?\([^()]{0,300}:\d{1,5}\): /s;

/** What is known of the Java clients at a server. Our players there share it. */
export interface Conventions {
  assumption: Assumption;
  pass: PassForm;
}

/** The two ends of a {@link RemoteTable}, and what it needs. */
export interface RemoteServices {
  toServer(type: number, data: Payload): void;
  toPlayer(message: ServerMessage): void;
  readonly conventions: Conventions;
  readonly thinker?: Thinker;
  /** How long to let someone else open before trusting a guess that the player does. */
  readonly graceMs: number;
}

/** A Java server's table, shown to one player as our own server would show it. */
export class RemoteTable {
  readonly seat: number;
  readonly #services: RemoteServices;
  readonly #wanted: string;
  readonly #seats: (SeatDetails | null)[];
  #sheet: Sheet = blankSheet(4);
  #deal?: RemoteDeal;
  #turn = 0;
  /** The name in the latest JOIN sent. The echo of an earlier one may still be on its way. */
  #joinedAs = "";
  /** Set while the player has not yet been told of the deal. */
  #grace?: ReturnType<typeof setTimeout>;
  /** Whether a move or a READY has been sent and still stands. */
  #moved = false;
  #readied = false;
  #sawNullPass = false;

  /** Takes the seat and names of PLAYER_LIST, and sends JOIN. */
  constructor(seat: number, names: readonly unknown[], wanted: string, services: RemoteServices) {
    this.seat = seat;
    this.#services = services;
    this.#wanted = wanted;
    // PLAYER_LIST has no ready marks, but a Java client is ready as soon as it has joined.
    this.#seats = [0, 1, 2, 3].map((at) => names[at] ? this.#occupant(at, names[at], true) : null);
    this.#join();
    services.toPlayer({
      type: "player_list",
      table: "main",
      seat,
      token: null,
      players: this.#seats.map((seat) => seat?.name ?? null),
      ready: this.#seats.map((seat) => seat?.ready ?? false),
      rules: RULES,
      openDeck: true,
    });
    this.#details();
  }

  /** Stops the timer. */
  close(): void {
    clearTimeout(this.#grace);
    this.#grace = undefined;
  }

  /** Takes a message from the server. What makes no sense is ignored. */
  receive(message: Received): void {
    const { type, playerID: seat, data } = message;
    const { toPlayer } = this.#services;
    const deck = dataOf(message, "deck");
    if (type === Type.MSG && typeof data === "string") return this.#heard(seat, data);
    if (type === Type.START && deck) return this.#start(deck);
    if (!(seat in this.#seats)) return;
    if (type === Type.MOVE) {
      const indices = indicesOf(message);
      return indices === undefined ? undefined : this.#observe(seat, indices);
    }
    const known = this.#seats[seat];
    if (type === Type.JOIN || (type === Type.READY && !known)) {
      const occupant = this.#seats[seat] = this.#occupant(seat, data, known?.ready ?? false);
      toPlayer({ type: "join", seat, name: occupant.name });
      // Two who connect at once miss each other in PLAYER_LIST, so the later seat gives way.
      const earlier = this.#seats.slice(0, this.seat);
      if (earlier.some((other) => other?.name === this.#joinedAs)) this.#join();
    }
    if (type === Type.READY) {
      this.#seats[seat] = { ...this.#seats[seat]!, ready: true };
      toPlayer({ type: "ready", seat });
    }
    if (type === Type.QUIT) this.#quit(seat);
    this.#details();
  }

  /** The player is ready. The server would count a second READY towards the deal after this. */
  ready(): Refusal | undefined {
    if (this.#readied) return;
    if (this.#deal) return refuse("deal_running");
    this.#readied = true;
    this.#services.toServer(Type.READY, null);
  }

  /** Sends the player's move, if it is legal. It counts once the server echoes it. */
  move(names: readonly string[], turn?: number): Refusal | undefined {
    const cards = parseCards(names);
    if (typeof cards !== "number") return refuse(cards.code);
    if (!this.#deal || this.#grace) return refuse("no_deal");
    if (this.#moved || (turn ?? this.#deal.turn) !== this.#deal.turn) return refuse("stale_move");
    const { reading } = this.#deal;
    const { position, hands } = reading.deal;
    const fault = moveFault(position, this.seat, hands[this.seat], cards);
    if (fault) return refuse(fault);
    this.#moved = true;
    const indices = reading.indices(this.seat, cards);
    const asNull = cards === 0 && this.#services.conventions.pass === "null";
    this.#services.toServer(Type.MOVE, asNull ? null : { kind: "indices", indices });
  }

  /** Sends chat. `/deal` and `/pass` are obeyed, and sent too, for our other clients here. */
  say(text: string): undefined {
    this.#services.toServer(Type.MSG, text);
    this.#obey(text);
  }

  /** Suggests a move. */
  hint(): Refusal | undefined {
    const { thinker, toPlayer } = this.#services;
    if (!thinker) return refuse("hints_off");
    if (!this.#deal || this.#grace) return refuse("no_deal");
    const { reading: { deal }, turn } = this.#deal;
    if (deal.position.next !== this.seat) return refuse("not_your_turn");
    thinker.hint(seatView(deal, this.seat)).then(
      ({ cards, reason }) =>
        toPlayer({ type: "hint", cards: cardNames(RULES, cards), reason, turn }),
      () => toPlayer(refuse("hints_off")),
    );
  }

  /** The seats that seem to be free. */
  get free(): number[] {
    return [0, 1, 2, 3].filter((seat) => !this.#seats[seat]);
  }

  /** Shows a seat as that of one of the player's own bots. */
  markBot(seat: number, name: string, level: SeatDetails["level"]): void {
    const ready = this.#seats[seat]?.ready ?? false;
    this.#seats[seat] = { name, kind: "bot", level, ready, presence: "here" };
    this.#details();
  }

  /** A Java server accepts any name, and some Java clients tell players apart by nothing else. */
  #join(): void {
    const { seat } = this;
    const taken = this.#seats.flatMap((other, at) => other && at !== seat ? other.name : []);
    const name = this.#joinedAs = distinctName(this.#wanted, taken);
    this.#seats[seat] = this.#occupant(seat, name, this.#seats[seat]?.ready ?? false);
    this.#services.toServer(Type.JOIN, name);
  }

  #occupant(seat: number, name: unknown, ready: boolean): SeatDetails {
    const { kind = seat === this.seat ? "person" : "java", level } = this.#seats?.[seat] ?? {};
    return { name: usableName(name, seat), kind, level, ready, presence: "here" };
  }

  #name(seat: number): string {
    return this.#seats[seat]?.name ?? usableName(null, seat);
  }

  #details(): void {
    this.#services.toPlayer({
      type: "table",
      seats: [...this.#seats],
      host: null,
      settings: { ...DEFAULT_SETTINGS, hints: this.#services.thinker !== undefined },
      course: true,
      openDeck: true,
      sheet: this.#sheet,
      watchers: 0,
    });
  }

  #notify(text: string): void {
    this.#services.toPlayer({ type: "msg", seat: NOTICE_SEAT, name: NOTICE_NAME, text });
  }

  #obey(text: string): void {
    const { conventions } = this.#services;
    const command = parseCommand(text);
    const { order, pass } = command?.kind === "set" ? command.change : {};
    if (!order && !pass) return;
    if (pass) conventions.pass = pass;
    if (order) conventions.assumption = { ...conventions.assumption, order, sure: true };
    this.#notify(order ? `Dealing ${order}.` : `Passing as ${pass}.`);
    this.#tell(this.#deal?.assume(conventions.assumption) ?? []);
  }

  #heard(seat: number, line: string): void {
    const seated = seat in this.#seats && !line.startsWith(NOTICE_PREFIX);
    const said = cleanChat(seated ? line.replace(CHAT_PREFIX, "") : line);
    const text = [...said].slice(0, CHAT_LENGTH).join("");
    if (isGuess(text)) return this.#deal?.discount(seat);
    const from = seated ? { seat, name: this.#name(seat) } : { seat: NOTICE_SEAT, name: "server" };
    if (text) this.#services.toPlayer({ type: "msg", ...from, text });
    // A bot has nobody to type for it, so anyone at the table may.
    if (seated && seat !== this.seat) this.#obey(text);
  }

  #stop(): void {
    this.close();
    this.#turn = this.#deal?.turn ?? this.#turn;
    this.#deal = undefined;
    this.#moved = false;
  }

  #quit(seat: number): void {
    const stopped = this.#deal !== undefined;
    this.#stop();
    this.#seats[seat] = null;
    this.#services.toPlayer({ type: "quit", seat, reason: "lost", stopped });
    if (stopped) this.ready();
  }

  #start({ cards }: Deck): void {
    const { conventions, graceMs, toServer } = this.#services;
    this.#stop();
    this.#readied = false;
    this.#seats.forEach((seat, at) => this.#seats[at] = seat && { ...seat, ready: false });
    this.#deal = new RemoteDeal(cards, conventions.assumption, this.seat, this.#turn + 1);
    if (!conventions.assumption.sure) toServer(Type.MSG, guessLine(conventions.assumption.order));
    if (this.#deal.opensInDoubt) this.#grace = setTimeout(() => this.#announce(), graceMs);
    else this.#announce();
  }

  #announce(): void {
    this.close();
    const start = this.#deal!.start();
    const { order, sure } = this.#services.conventions.assumption;
    this.#services.toPlayer(start);
    this.#details();
    if (sure) return;
    this.#notify(
      `A Java server does not say how to deal. Assuming ${order}, ${this.#name(start.next!)} ` +
        `opens. If the Java players see otherwise, say /deal ${otherOrder(order)}`,
    );
  }

  #observe(seat: number, indices: Indices): void {
    const { conventions } = this.#services;
    if (seat === this.seat) this.#moved = false;
    else if (indices === null) [conventions.pass, this.#sawNullPass] = ["null", true];
    else if (indices.length === 0 && !this.#sawNullPass) conventions.pass = "empty";
    const deal = this.#deal;
    if (!deal) return;
    const { order } = deal.reading;
    this.#tell(deal.observe(seat, indices));
    if (deal.reading.order !== order) this.#notify(`The moves show dealing ${deal.reading.order}.`);
  }

  #tell(messages: readonly ServerMessage[]): void {
    const { toPlayer, conventions } = this.#services;
    const deal = this.#deal;
    if (this.#grace && messages.length > 0) {
      this.close();
      toPlayer(deal!.start());
      this.#details();
    }
    for (const message of messages) toPlayer(message);
    if (!deal?.reading.over) return;
    const end = deal.end([0, 1, 2, 3].map((seat) => this.#name(seat)));
    this.#sheet = sheetAfter(this.#sheet, end);
    conventions.assumption = { order: deal.reading.order, sorted: deal.reading.sorted, sure: true };
    this.#stop();
    toPlayer(end);
    this.#details();
  }
}
