import { cardSet } from "../game/notation.ts";
import type { Chat, Moved, ServerMessage, Start } from "../protocol/messages.ts";
import type { Member, Peer, Tables } from "../table/ports.ts";
import type { Refusal } from "../protocol/refusal.ts";
import type { TableRequest } from "../table/requests.ts";
import { Suspicion } from "./detector.ts";
import { encodeMessage } from "./encoder.ts";
import type { Inspector } from "./inspector.ts";
import { otherOrder } from "./layout.ts";
import { type Payload, Type } from "./message.ts";
import { NOTICE_NAME, NOTICE_SEAT } from "./names.ts";
import type { Profile } from "./profile.ts";
import type { Indices } from "./reading.ts";
import { SeatDeal } from "./seat_deal.ts";
import type { Wire } from "./wire.ts";

/** The address text of anyone who is not a Java client. */
const NO_ADDRESS = "/0.0.0.0:0";

/** The pause before a JOIN or READY that the server could not save is tried again. */
const RETRY_MS = 500;

/** What the seats of one server share. */
export interface SeatServices {
  readonly tables: Tables;
  /** The connected Java clients, by address text. */
  readonly seats: Map<string, JavaSeat>;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs: number;
}

/** A Java client's place at a table: it turns what the table says into the course's messages. */
export class JavaSeat implements Peer {
  number = -1;
  deal?: SeatDeal;
  /** The table's number for the turn to come. */
  turn = 0;
  /** The evidence that the client does not deal as its profile says. */
  readonly suspicion: Suspicion = new Suspicion();
  /** Whether the client ends its chat with a newline, as one that adds none to others' does. */
  endsLines = false;
  inspector?: Inspector;

  readonly #wire: Wire;
  readonly #address: string;
  readonly #services: SeatServices;
  #member?: Member;
  /** Requests that a Java client makes once and would never repeat, until they are echoed. */
  readonly #unanswered = new Map<"profile" | "rename" | "ready", TableRequest>();
  #retry?: ReturnType<typeof setTimeout>;
  #reminder?: ReturnType<typeof setTimeout>;
  #reminded = false;
  #greeted = false;

  constructor(wire: Wire, address: string, public profile: Profile, services: SeatServices) {
    this.#wire = wire;
    this.#address = address;
    this.#services = services;
  }

  /** Takes a seat at the first course table with room. If there is none, says FULL. */
  async sit(): Promise<boolean> {
    const { tables, seats } = this.#services;
    const admission = await tables.join({ table: "main", name: "", course: this.#address }, this);
    if (!("type" in admission)) {
      this.#member = admission;
      seats.set(this.#address, this);
      return true;
    }
    if (admission.type === "error") this.notify(admission.message);
    this.#write(Type.FULL, -1, null);
    return false;
  }

  /** The connection has ended. */
  leave(): void {
    clearTimeout(this.#reminder);
    clearTimeout(this.#retry);
    this.#services.seats.delete(this.#address);
    this.#member?.drop();
    this.#member = undefined;
  }

  /** Asks something of the table. */
  request(request: TableRequest): void {
    const { type } = request;
    if (type === "profile" || type === "rename" || type === "ready") {
      this.#unanswered.set(type, request);
    }
    this.#member?.request(request);
  }

  /** Has the running deal dealt again, and tells the table why. */
  redeal(why: string): void {
    this.request({ type: "msg", text: `(dealing again, because my client ${why})` });
    this.request({ type: "redeal" });
    this.deal = undefined;
  }

  /** Tells this client alone something, in its chat. */
  notify(text: string): void {
    this.#write(Type.MSG, NOTICE_SEAT, `${NOTICE_NAME}: ${text}\n`);
  }

  /** Tells the client which cards it should be showing. */
  showCards(preface = ""): void {
    const { deal, profile } = this;
    if (!deal?.running) return this.notify("No deal is running.");
    if (deal.relayed) return this.notify("This deal is relayed: each client deals for itself.");
    const remedy = this.suspicion.cleared
      ? ""
      : `. If you see others, type /deal ${otherOrder(profile.order)}`;
    this.notify(`${preface}You should be showing ${deal.hand.join(" ")}${remedy}`);
  }

  send(message: ServerMessage): void {
    switch (message.type) {
      case "player_list":
        this.number = message.seat!;
        return this.#write(Type.PLAYER_LIST, this.number, {
          kind: "names",
          names: message.players,
        });
      case "join":
        if (message.seat === this.number) this.#unanswered.delete("rename");
        return this.#write(Type.JOIN, message.seat, message.name);
      case "ready":
        if (message.seat === this.number) this.#unanswered.delete("ready");
        return this.#write(Type.READY, message.seat, null);
      case "quit":
        this.#write(Type.QUIT, message.seat, message.address ?? NO_ADDRESS);
        this.deal = undefined;
        return clearTimeout(this.#reminder);
      case "start":
        return this.#start(message);
      case "move":
        return this.#move(message);
      case "relay":
        this.turn++;
        clearTimeout(this.#reminder);
        return this.#relay(message.seat, message.data);
      case "end":
        if (this.deal && this.deal.hand.length < 13) this.suspicion.clear();
        return;
      case "msg":
        return this.#chat(message);
      case "error":
        return this.#refused(message);
    }
  }

  part(): void {
    this.#member = undefined;
    this.#wire.close();
  }

  #write(type: number, playerID: number, data: Payload): void {
    const message = { type, playerID, data };
    this.inspector?.sent(message, this.deal);
    this.#wire.write(encodeMessage(message));
  }

  #refused({ code, message }: Refusal): void {
    if (code === "deal_running") this.#unanswered.delete("ready");
    if (
      code === "unavailable" && (this.#unanswered.has("rename") || this.#unanswered.has("ready"))
    ) {
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => this.#unanswered.forEach((it) => this.request(it)), RETRY_MS);
    } else this.notify(message);
  }

  #start(start: Start): void {
    const { order, cardUid, deckUid } = this.profile;
    // This goes first, because a client that cannot read START reads nothing after it.
    if (!this.#greeted) {
      this.notify(
        "If no cards appear, type /uid eclipse (or /uid N, with the local class serialVersionUID " +
          "from your console) and restart with the same name. If the game freezes at a pass, type " +
          "/pass empty and restart. /help lists the commands.",
      );
    }
    this.#greeted = true;
    this.#reminded = false;
    this.deal = new SeatDeal(start, this.number, order);
    this.#write(Type.START, -1, {
      kind: "deck",
      cards: this.deal.deck,
      deckClass: { name: "BigTwoDeck", uid: deckUid },
      cardClass: { name: "BigTwoCard", uid: cardUid },
    });
    if (!this.deal.relayed) this.showCards("Open deck: Java clients are sent every hand. ");
    this.#nextTurn(start.turn);
  }

  #move({ seat, cards, turn }: Moved): void {
    const indices = this.deal?.reading.indices(seat, cardSet(cards));
    if (!indices) return;
    this.#relay(seat, indices.length > 0 || this.profile.pass === "empty" ? indices : null);
    this.#nextTurn(turn);
  }

  #relay(seat: number, indices: Indices): void {
    this.#write(Type.MOVE, seat, indices && { kind: "indices", indices });
    this.deal?.observe(seat, indices);
  }

  /** A client with the wrong profile may never think it its turn, and so give no sign. */
  #nextTurn(turn: number): void {
    this.turn = turn;
    clearTimeout(this.#reminder);
    const { deal } = this;
    if (deal?.next !== this.number) return;
    this.#reminder = setTimeout(() => {
      const { cleared } = this.suspicion;
      this.inspector?.silent(deal, cleared);
      if (cleared || this.#reminded || deal.relayed) return;
      this.#reminded = true;
      this.showCards("It is your turn. ");
    }, this.#services.reminderMs);
  }

  #chat({ seat, name, text, address = NO_ADDRESS, past }: Chat): void {
    if (past) return;
    const end = this.endsLines || this.#services.seats.get(address)?.endsLines ? "\n" : "";
    this.#write(Type.MSG, seat, `${name || `Player ${seat + 1}`} (${address}): ${text}${end}`);
  }
}
