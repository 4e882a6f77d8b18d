import { cardNames, cardSet } from "../game/notation.ts";
import { PRESETS } from "../game/rules.ts";
import { formatAddress, plainIp } from "../net/address.ts";
import { LIMITS, type Rate, TokenBucket } from "../net/limits.ts";
import type { Chat, Moved, ServerMessage, Start } from "../protocol/messages.ts";
import { isRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import { CHAT_LENGTH, cleanChat } from "../protocol/text.ts";
import type { Member, Peer, Tables } from "../table/ports.ts";
import type { TableRequest } from "../table/requests.ts";
import { type Command, describeProfile, parseCommand } from "./commands.ts";
import { type Evidence, OrderEvidence } from "./detector.ts";
import { encodeMessage } from "./encoder.ts";
import type { Inspector } from "./inspector.ts";
import { seatJavaClient } from "./kind.ts";
import { otherOrder } from "./layout.ts";
import { indicesOf, type Payload, type Received, Type } from "./message.ts";
import { NOTICE_NAME, NOTICE_SEAT, usableName } from "./names.ts";
import type { Overrides, Profile, ProfileStore } from "./profile.ts";
import type { Indices } from "./reading.ts";
import { SeatDeal } from "./seat_deal.ts";
import type { Wire } from "./wire.ts";

/** The most entries in a MOVE. */
const MAX_INDICES = 52;

/** How often one client may have everyone's deal thrown in. */
const REDEALS: Rate = { burst: 4, perSecond: 1 / 60 };

/** The address text of anyone who is not a Java client. */
const NO_ADDRESS = "/0.0.0.0:0";

/** The pause before a JOIN or READY that the server could not save is tried again. */
const RETRY_MS = 500;

/** What the seats of one server share. */
export interface SeatServices {
  readonly tables: Tables;
  readonly defaults: Profile;
  readonly profiles: ProfileStore;
  readonly inspect?: (address: string) => Inspector;
  /** The connected Java clients, by address text. */
  readonly seats: Map<string, JavaSeat>;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs: number;
}

/** A Java client's place at a table: it translates between the course's messages and the table's. */
export class JavaSeat implements Peer {
  readonly #wire: Wire;
  readonly #ip: string;
  readonly #address: string;
  readonly #services: SeatServices;
  readonly #inspector?: Inspector;
  readonly #chatRate = new TokenBucket(LIMITS.chat);
  readonly #redealRate = new TokenBucket(REDEALS);
  readonly #evidence = new OrderEvidence();
  #number = -1;
  #deal?: SeatDeal;
  /** The table's numbers for the turn to come, and for the last at which the client moved. */
  #turn = 0;
  #movedAt = -1;
  #overrides: Overrides = { told: {}, learned: {} };
  /** Where the overrides are remembered, once the client has a name. */
  #key?: string;
  /** Whether the table has been told that this client has a profile of its own. */
  #profiled = false;
  #passedWithNull = false;
  /** Whether the client ends its chat with a newline, as one that adds none to others' does. */
  #endsLines = false;
  #member?: Member;
  /** Requests that a Java client makes once and would never repeat, until they are echoed. */
  readonly #unanswered = new Map<"profile" | "rename" | "ready", TableRequest>();
  #retry?: ReturnType<typeof setTimeout>;
  #reminder?: ReturnType<typeof setTimeout>;
  #reminded = false;
  #greeted = false;

  constructor(wire: Wire, { hostname, port }: Deno.NetAddr, services: SeatServices) {
    this.#wire = wire;
    this.#ip = plainIp(hostname);
    this.#address = `/${formatAddress({ hostname: this.#ip, port })}`;
    this.#services = services;
    this.#inspector = services.inspect?.(this.#address);
  }

  get #profile(): Profile {
    return { ...this.#services.defaults, ...this.#overrides.told, ...this.#overrides.learned };
  }

  /** Takes a seat at the first course table with room. If there is none, says FULL. */
  async sit(): Promise<boolean> {
    const admission = await seatJavaClient(this.#services.tables, this.#address, this);
    if (!isRefusal(admission)) {
      this.#member = admission;
      this.#services.seats.set(this.#address, this);
      return true;
    }
    if (admission.code !== "full") this.#notify(admission.message);
    this.#write(Type.FULL, -1, null);
    return false;
  }

  /** The connection has ended, perhaps because of a `fault` in its stream. */
  leave(fault?: string): void {
    if (fault) this.#notify(`Closing the connection: ${fault}.`);
    this.#inspector?.closed(fault);
    clearTimeout(this.#reminder);
    clearTimeout(this.#retry);
    this.#services.seats.delete(this.#address);
    this.#member?.drop();
    this.#member = undefined;
  }

  /** Asks something of the table. */
  #request(request: TableRequest): void {
    const { type } = request;
    if (type === "profile" || type === "rename" || type === "ready") {
      this.#unanswered.set(type, request);
    }
    this.#member?.request(request);
  }

  /** Has the running deal dealt again, and tells the table why. */
  #redeal(why: string): void {
    this.#request({ type: "msg", text: `(dealing again, because my client ${why})` });
    this.#request({ type: "redeal" });
    this.#deal = undefined;
  }

  /** Tells this client alone something, in its chat. */
  #notify(text: string): void {
    this.#write(Type.MSG, NOTICE_SEAT, `${NOTICE_NAME}: ${text}\n`);
  }

  /** Tells the client which cards it should be showing. */
  #showCards(preface = ""): void {
    const deal = this.#deal;
    if (!deal?.running) return this.#notify("No deal is running.");
    if (deal.relayed) return this.#notify("This deal is relayed: each client deals for itself.");
    const remedy = this.#evidence.cleared
      ? ""
      : `. If you see others, type /deal ${otherOrder(this.#profile.order)}`;
    this.#notify(`${preface}You should be showing ${deal.hand.join(" ")}${remedy}`);
  }

  send(message: ServerMessage): void {
    switch (message.type) {
      case "player_list":
        this.#number = message.seat!;
        return this.#write(Type.PLAYER_LIST, this.#number, {
          kind: "names",
          names: message.players,
        });
      case "join":
        if (message.seat === this.#number) this.#unanswered.delete("rename");
        return this.#write(Type.JOIN, message.seat, message.name);
      case "ready":
        if (message.seat === this.#number) this.#unanswered.delete("ready");
        return this.#write(Type.READY, message.seat, null);
      case "quit":
        this.#write(Type.QUIT, message.seat, message.address ?? NO_ADDRESS);
        this.#deal = undefined;
        return clearTimeout(this.#reminder);
      case "start":
        return this.#start(message);
      case "move":
        return this.#move(message);
      case "relay":
        this.#turn++;
        clearTimeout(this.#reminder);
        return this.#relay(message.seat, message.data);
      case "end":
        if (this.#deal && this.#deal.hand.length < 13) this.#evidence.clear();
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
    this.#inspector?.sent(message, this.#deal);
    this.#wire.write(encodeMessage(message));
  }

  #refused({ code, message }: Refusal): void {
    if (code === "deal_running") this.#unanswered.delete("ready");
    if (
      code === "unavailable" && (this.#unanswered.has("rename") || this.#unanswered.has("ready"))
    ) {
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => this.#unanswered.forEach((it) => this.#request(it)), RETRY_MS);
    } else this.#notify(message);
  }

  #start(start: Start): void {
    const { order, cardUid, deckUid } = this.#profile;
    // This goes first, because a client that cannot read START reads nothing after it.
    if (!this.#greeted) {
      this.#notify(
        "If no cards appear, type /uid eclipse (or /uid N, with the local class serialVersionUID " +
          "from your console) and restart with the same name. If the game freezes at a pass, type " +
          "/pass empty and restart. /help lists the commands.",
      );
    }
    this.#greeted = true;
    this.#reminded = false;
    this.#deal = new SeatDeal(start, this.#number, order);
    this.#write(Type.START, -1, {
      kind: "deck",
      cards: this.#deal.deck,
      deckClass: { name: "BigTwoDeck", uid: deckUid },
      cardClass: { name: "BigTwoCard", uid: cardUid },
    });
    if (!this.#deal.relayed) this.#showCards("Open deck: Java clients are sent every hand. ");
    this.#nextTurn(start.turn);
  }

  #move({ seat, cards, turn }: Moved): void {
    const indices = this.#deal?.reading.indices(seat, cardSet(cards));
    if (!indices) return;
    this.#relay(seat, indices.length > 0 || this.#profile.pass === "empty" ? indices : null);
    this.#nextTurn(turn);
  }

  #relay(seat: number, indices: Indices): void {
    this.#write(Type.MOVE, seat, indices && { kind: "indices", indices });
    this.#deal?.observe(seat, indices);
  }

  /** A client with the wrong profile may never think it its turn, and so give no sign. */
  #nextTurn(turn: number): void {
    this.#turn = turn;
    clearTimeout(this.#reminder);
    const deal = this.#deal;
    if (deal?.next !== this.#number) return;
    this.#reminder = setTimeout(() => {
      const { cleared } = this.#evidence;
      this.#inspector?.silent(deal, cleared);
      if (cleared || this.#reminded || deal.relayed) return;
      this.#reminded = true;
      this.#showCards("It is your turn. ");
    }, this.#services.reminderMs);
  }

  #chat({ seat, name, text, address = NO_ADDRESS, past }: Chat): void {
    if (past) return;
    const author = this.#services.seats.get(address) ?? this;
    const end = this.#endsLines || author.#endsLines ? "\n" : "";
    this.#write(Type.MSG, seat, `${name || `Player ${seat + 1}`} (${address}): ${text}${end}`);
  }

  /** Carries out a message. Returns true if it was the turn's legal move, which is not rate-limited. */
  receive(message: Received): boolean {
    const { type, data } = message;
    this.#inspector?.received(message, this.#deal);
    const turn = this.#turn;
    if (type === Type.MOVE && this.#receiveMove(message) && turn !== this.#movedAt) {
      this.#movedAt = turn;
      return true;
    }
    if (type === Type.JOIN) this.#join(data);
    if (type === Type.READY) this.#request({ type: "ready" });
    if (type === Type.MSG && typeof data === "string") this.#receiveChat(data);
    return false;
  }

  /** Applies and remembers the overrides, with any changes to them. */
  #update(told: Partial<Profile> = {}, learned: Partial<Profile> = {}): void {
    const overrides = this.#overrides;
    for (const name of Object.keys(told) as (keyof Profile)[]) delete overrides.learned[name];
    Object.assign(overrides.told, told);
    Object.assign(overrides.learned, learned);
    if (this.#key) this.#services.profiles.keep(this.#key, overrides);
    if (this.#profiled || Object.keys(overrides.told).length === 0) return;
    this.#profiled = true;
    this.#request({ type: "profile" });
  }

  #join(sent: unknown): void {
    const name = usableName(sent, this.#number);
    const first = this.#key === undefined;
    // Names are anyone's to take, so overrides are recalled only for the machine that had them.
    this.#key = `${this.#ip} ${name}`;
    const { told } = this.#overrides;
    const remembered = first ? this.#services.profiles.recall(this.#key) : undefined;
    this.#overrides = remembered ?? this.#overrides;
    this.#update(remembered && told);
    this.#request({ type: "rename", name });
    if (Object.keys(remembered?.told ?? {}).length > 0) {
      this.#notify(`Welcome back. Your settings: ${describeProfile(this.#profile)}.`);
    }
  }

  #receiveMove(message: Received): boolean {
    const indices = indicesOf(message);
    if (indices === undefined || (indices?.length ?? 0) > MAX_INDICES) {
      this.#notify(`A MOVE carries an int[] of at most ${MAX_INDICES} indices, or null to pass.`);
      return false;
    }
    this.#learnPass(indices);
    const deal = this.#deal;
    const fault = deal ? deal.fault(indices) : "no_deal";
    if (deal?.relayed) this.#request({ type: "relay", data: indices });
    else if (deal?.running && this.#switchOrder(deal.weigh(indices))) return false;
    else if (fault) this.#notify(`Move refused. ${refuse(fault).message}`);
    else {
      const cards = cardNames(PRESETS.course, deal!.reading.cards(this.#number, indices) as number);
      this.#request({ type: "move", cards, turn: this.#turn });
    }
    return !fault;
  }

  /** Some clients that pass with null send an empty array for Play with nothing selected. */
  #learnPass(indices: Indices): void {
    if (indices === null) this.#passedWithNull = true;
    else if (indices.length > 0 || this.#passedWithNull) return;
    const pass = indices ? "empty" : "null";
    if (pass !== this.#profile.pass) this.#update({}, { pass });
  }

  #switchOrder(evidence: Evidence): boolean {
    if (!this.#evidence.add(evidence) || !this.#redealRate.take()) return false;
    const was = this.#profile.order;
    const order = otherOrder(was);
    this.#evidence.restart(false);
    this.#update({}, { order });
    this.#notify(
      `That move makes sense only if your client deals ${order}, so I have switched to ${order} ` +
        `and will deal again. If that is wrong, type /deal ${was}`,
    );
    this.#redeal(`deals ${order}`);
    return true;
  }

  #receiveChat(line: string): void {
    this.#endsLines = line.endsWith("\n");
    if (!this.#chatRate.take()) return this.#notify(refuse("rate_limited").message);
    const text = cleanChat(line);
    if ([...text].length > CHAT_LENGTH) return this.#notify(refuse("bad_chat").message);
    const command = parseCommand(text);
    if (command) this.#obey(command);
    else if (text) this.#request({ type: "msg", text });
  }

  #obey(command: Command): void {
    switch (command.kind) {
      case "reply":
        return command.lines.forEach((line) => this.#notify(line));
      case "bots":
        return this.#request({ type: "add_bot", level: command.level });
      case "cards":
        return this.#showCards();
      case "redeal":
        if (!this.#deal?.running) return this.#notify(refuse("no_deal").message);
        if (this.#redealRate.take()) return this.#redeal("has lost track of the game");
        return this.#notify("That is too many new deals at once. Wait a minute.");
      case "profile":
        return this.#notify(`Your settings: ${describeProfile(this.#profile)}.`);
      case "forget":
        this.#overrides = { told: {}, learned: {} };
        return this.#set({});
      case "set":
        return this.#set(command.change);
    }
  }

  #set(change: Partial<Profile>): void {
    const before = this.#profile;
    this.#update(change);
    const { order, cardUid, deckUid } = this.#profile;
    if (change.order || order !== before.order) this.#evidence.restart(Boolean(change.order));
    this.#notify(`Your settings: ${describeProfile(this.#profile)}.`);
    if (!this.#deal?.running) return;
    if (cardUid !== before.cardUid || deckUid !== before.deckUid) {
      // A client that was sent the wrong UID has stopped reading, so a new deal would not reach it.
      this.#notify("If you see no cards, restart your client with the same name.");
    } else if (order !== before.order || (change.order && this.#deal.relayed)) {
      if (this.#redealRate.take()) this.#redeal(`deals ${order}`);
      else this.#notify("That is too many new deals at once, so it applies from the next deal.");
    }
  }
}
