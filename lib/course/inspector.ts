import { MOVE_FAULTS } from "../game/record.ts";
import { type CourseMessage, indicesOf, type Received, Type } from "./message.ts";
import { chosen } from "./reading.ts";
import type { SeatDeal } from "./seat_deal.ts";
import { type ConnectionTrace, typeName } from "./trace.ts";

function describeClass(data: Received["data"]): string {
  if (data === null) return "null";
  if (typeof data === "string") return "a String";
  if (data.kind === "other") return `a ${data.className}`;
  return { indices: "an int[]", names: "a String[]", deck: "a deck" }[data.kind];
}

/** How a client's message is of the wrong class or type, or carries the wrong class of data. */
export function* formatFaults(message: Received): Generator<string> {
  const { className, type, data } = message;
  const name = typeName(type);
  const carries = `${name} carries ${describeClass(data)}; it should carry`;
  if (className === "GameMessage") {
    yield `${name} came as a bare GameMessage; the course's server drops a client that sends ` +
      "anything but a CardGameMessage.";
  }
  if (type === Type.JOIN || type === Type.MSG) {
    if (typeof data !== "string") yield `${carries} a String.`;
  } else if (type === Type.MOVE) {
    if (indicesOf(message) === undefined) yield `${carries} an int[], or null to pass.`;
  } else if (type !== Type.READY) {
    yield `A client sends only JOIN, READY, MOVE and MSG, so ${name} is ignored.`;
  }
}

function* moveRemarks(message: Received, deal: SeatDeal | undefined): Generator<string> {
  const indices = indicesOf(message);
  if (indices === undefined) return;
  const positions = chosen(indices);
  if (indices?.includes(-1)) {
    yield "MOVE is padded with -1; it should hold only the indices of the selected cards.";
  }
  const duplicate = new Set(positions).size < positions.length;
  if (duplicate) yield "MOVE has a duplicate index, which names one card twice.";
  const fault = deal ? deal.fault(indices) : "no_deal";
  if (fault === "no_deal") yield "MOVE was sent while no game is running.";
  else if (fault === "not_your_turn") yield `MOVE is out of turn: player ${deal?.next} is to move.`;
  else if (fault === "not_your_cards") {
    yield `MOVE has an index out of range: this hand's run from 0 to ${deal!.hand.length - 1}.`;
  } else if (fault && fault !== "duplicate_card") yield `MOVE is illegal. ${MOVE_FAULTS[fault]}`;
}

/** Traces one Java client, and remarks on each way in which it departs from the assignment. */
export class Inspector {
  readonly #trace: ConnectionTrace;
  readonly #dueMs: number;
  readonly #awaited = new Map<number, ReturnType<typeof setTimeout>>();
  #suggested = new Set<string>();
  #seat = -1;
  #joined = false;
  #ready = false;
  #numbersItself = false;
  /** Whether its last message was a legal MOVE that nothing has answered yet. */
  #moving = false;

  constructor(trace: ConnectionTrace, dueMs: number) {
    this.#trace = trace;
    this.#dueMs = dueMs;
  }

  /** Takes a message to the client, before `deal` reflects it. */
  sent(message: CourseMessage, deal: SeatDeal | undefined): void {
    const { type, playerID, data } = message;
    this.#trace.message("out", message, this.#gloss(message, playerID, deal));
    this.#moving = false;
    if (type === Type.PLAYER_LIST) {
      this.#seat = playerID;
      this.#await(Type.JOIN, "No JOIN has followed PLAYER_LIST; the client should send its name.");
    } else if (type === Type.JOIN && playerID === this.#seat) {
      this.#trace.rename(String(data));
      if (!this.#ready && !deal?.running) {
        this.#await(Type.READY, "No READY has followed its JOIN, so the game cannot start.");
      }
    } else if (type === Type.QUIT && deal?.running && !this.#ready) {
      this.#await(Type.READY, "No READY has followed a QUIT during a game, so none can start.");
    } else if (type === Type.START) {
      this.#ready = false;
    }
  }

  /** Takes a message from the client. */
  received(message: Received, deal: SeatDeal | undefined): void {
    this.#trace.message("in", message, this.#gloss(message, this.#seat, deal));
    clearTimeout(this.#awaited.get(message.type));
    for (const remark of this.#remarks(message, deal)) this.#trace.remark(remark);
  }

  /** The client has long had the turn, for one of these likely `causes`. */
  silent(causes: readonly string[], deal: SeatDeal): void {
    const fresh = causes.filter((cause) => !this.#suggested.has(cause));
    for (const cause of fresh) this.#trace.remark(`No MOVE has come. ${cause}`);
    this.#suggested = new Set(causes);
    if (fresh.length > 0) this.#noteSeed(deal);
  }

  #noteSeed({ seed }: SeatDeal): void {
    this.#trace.note(`To deal these cards again, start bigtwo with --seed ${seed}`);
  }

  /** The connection has ended, perhaps because of a `fault` in its stream. */
  closed(deal: SeatDeal | undefined, fault?: string): void {
    for (const timer of this.#awaited.values()) clearTimeout(timer);
    if (fault) this.#trace.remark(`Its stream cannot be read: ${fault}.`);
    if (deal?.running) this.#noteSeed(deal);
    this.#trace.note("disconnected");
  }

  #gloss(message: Omit<Received, "className">, seat: number, deal: SeatDeal | undefined) {
    const indices = indicesOf(message);
    if (message.type === Type.MOVE && indices !== undefined) return deal?.gloss(seat, indices);
  }

  #await(type: number, remark: string): void {
    clearTimeout(this.#awaited.get(type));
    this.#awaited.set(type, setTimeout(() => this.#trace.remark(remark), this.#dueMs));
  }

  *#remarks(message: Received, deal: SeatDeal | undefined): Generator<string> {
    const { type, playerID, data } = message;
    yield* formatFaults(message);
    if (playerID !== -1 && !this.#numbersItself) {
      this.#numbersItself = true;
      yield `playerID is ${playerID}; the assignment asks for -1. No harm: the server replaces it.`;
    }
    if (type === Type.JOIN) {
      if (this.#joined) yield "JOIN was sent again; one is enough for a connection.";
      this.#joined = true;
    } else if (type === Type.READY) {
      if (data !== null) yield `READY carries ${describeClass(data)}; it should carry null.`;
      if (!this.#joined) yield "READY was sent before JOIN, so this player has no name.";
      if (deal?.running) yield "READY was sent during a game; send it once the game has ended.";
      this.#ready = true;
    } else if (type === Type.MOVE) {
      const remarks = [...moveRemarks(message, deal)];
      yield* remarks;
      if (this.#moving) yield "MOVE was sent again before the last one came back.";
      this.#moving = remarks.length === 0 && indicesOf(message) !== undefined;
    }
  }
}
