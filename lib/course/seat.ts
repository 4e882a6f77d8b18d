import type { CardSet } from "../game/cards.ts";
import { cardNames, cardSet } from "../game/notation.ts";
import { PRESETS } from "../game/rules.ts";
import { formatAddress, plainIp } from "../net/address.ts";
import { LIMITS, type Rate, TokenBucket } from "../net/limits.ts";
import type { Chat, Moved, ServerMessage, Start } from "../protocol/messages.ts";
import { isRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import { CHAT_LENGTH, cleanChat } from "../protocol/text.ts";
import type { Member, Peer, Tables } from "../table/ports.ts";
import type { TableRequest } from "../table/requests.ts";
import { type ChatCommand, parseCommand, parseException, parseSeenCards } from "./commands.ts";
import { encodeMessage } from "./encoder.ts";
import type { Inspector } from "./inspector.ts";
import { seatJavaClient } from "./kind.ts";
import { type DealOrder, otherOrder } from "./layout.ts";
import { indicesOf, type Payload, type Received, Type } from "./message.ts";
import { noticeTo, usableName } from "./names.ts";
import { type ClientProfile, deckFor, describeProfile, type Profile } from "./profile.ts";
import { type Indices, ordersDealing } from "./reading.ts";
import { SeatDeal } from "./seat_deal.ts";
import { causesOfSilence } from "./silence.ts";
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
  readonly inspect?: (address: string) => Inspector;
  /** The connected Java clients, by address text. */
  readonly seats: Map<string, JavaSeat>;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs: number;
  /** How long a client may be silent after a refused move before it is sent an echo. */
  readonly echoMs: number;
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
  readonly #profile: ClientProfile;
  #number = -1;
  #deal?: SeatDeal;
  /** The table's numbers for the turn to come, and for the last at which the client moved. */
  #turn = 0;
  #movedAt = -1;
  /** Whether the table has been told that this client has a profile of its own. */
  #profiled = false;
  /** Whether the client ends its chat with a newline, as one that adds none to others' does. */
  #endsLines = false;
  #member?: Member;
  /** Requests that a Java client makes once and would never repeat, until they are echoed. */
  readonly #unanswered = new Map<string, TableRequest>();
  #retry?: ReturnType<typeof setTimeout>;
  #reminder?: ReturnType<typeof setTimeout>;
  /** When the client's present turn began. */
  #turnAt = 0;
  #echo?: ReturnType<typeof setTimeout>;
  /** Whether the client has moved again after a refusal with no echo, and so never needs one. */
  #retries = false;
  /** Whether the player has changed the profile since START, and so needs no guess. */
  #adjusted = false;
  /** Whether a silence has already been answered with another deal order. */
  #triedOrder = false;
  /** Whether the table has been asked to let this client open. */
  #leads = false;
  #named = false;
  #greeted = false;
  #left = false;

  constructor(
    wire: Wire,
    { hostname, port }: Deno.NetAddr,
    profile: ClientProfile,
    services: SeatServices,
  ) {
    this.#wire = wire;
    this.#ip = plainIp(hostname);
    this.#address = `/${formatAddress({ hostname: this.#ip, port })}`;
    this.#profile = profile;
    this.#services = services;
    this.#inspector = services.inspect?.(this.#address);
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
    this.#inspector?.closed(this.#deal, fault);
    this.#guessAgain();
    this.#left = true;
    this.#stopTimers();
    clearTimeout(this.#retry);
    this.#services.seats.delete(this.#address);
    this.#member?.drop();
    this.#member = undefined;
  }

  /** Asks something of the table. */
  #request(request: TableRequest): void {
    const { type } = request;
    if (["profile", "lead", "rename", "ready"].includes(type)) this.#unanswered.set(type, request);
    this.#member?.request(request);
  }

  /** Has the running deal dealt again, and tells the table why. */
  #redeal(why: string): void {
    this.#request({ type: "msg", text: `(dealing again, because my client ${why})` });
    this.#request({ type: "redeal" });
    this.#stopTimers();
    this.#deal = undefined;
  }

  /** Tells this client alone something, in its chat. */
  #notify(text: string): void {
    const { type, playerID, data } = noticeTo(this.#number, text);
    this.#write(type, playerID, data);
  }

  /** Tells the client which cards it should be showing. */
  #showCards(preface = ""): void {
    const deal = this.#deal;
    if (!deal?.running) return this.#notify("No deal is running.");
    if (deal.relayed) return this.#notify("This deal is relayed: each client deals for itself.");
    const remedy = this.#profile.evidence.cleared
      ? ""
      : ". If you see others, type your three highest here, as in KS AH 2D";
    this.#notify(`${preface}You should be showing ${deal.hand.join(" ")}${remedy}`);
  }

  send(message: ServerMessage): void {
    // The table tells of what it was already saving, which must start no timer now.
    if (this.#left) return;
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
        return this.#stopTimers();
      case "start":
        return this.#start(message);
      case "move":
        return this.#move(message);
      case "relay":
        this.#turn++;
        this.#stopTimers();
        return this.#relay(message.seat, message.data);
      case "end":
        if (this.#deal && this.#deal.hand.length < 13) this.#profile.confirm();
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
    const profile = this.#profile.current;
    // This goes first, because a client that cannot read START reads nothing after it.
    if (!this.#greeted && !this.#profile.readsStart) {
      this.#notify(
        "If no cards appear, type /uid eclipse or paste the InvalidClassException line from your " +
          "console here. Then restart with the same name. /help lists the commands.",
      );
    }
    this.#greeted = true;
    this.#adjusted = false;
    this.#deal = new SeatDeal(start, this.#number, profile.order);
    this.#write(Type.START, -1, deckFor(profile, this.#deal.deck));
    if (start.seeded) {
      this.#notify("Fixed deals: this server deals the same cards on every run.");
    }
    if (!this.#deal.relayed) this.#showCards("Open deck: Java clients are sent every hand. ");
    this.#nextTurn(start.turn);
  }

  #move({ seat, cards, turn }: Moved): void {
    const indices = this.#deal?.reading.indices(seat, cardSet(cards));
    if (!indices) return;
    this.#relay(
      seat,
      indices.length > 0 || this.#profile.current.pass === "empty" ? indices : null,
    );
    this.#nextTurn(turn);
  }

  #relay(seat: number, indices: Indices): void {
    this.#write(Type.MOVE, seat, indices && { kind: "indices", indices });
    this.#deal?.observe(seat, indices);
  }

  #stopTimers(): void {
    clearTimeout(this.#reminder);
    clearTimeout(this.#echo);
    this.#echo = undefined;
  }

  #nextTurn(turn: number): void {
    this.#turn = turn;
    this.#turnAt = performance.now();
    this.#stopTimers();
    const deal = this.#deal;
    if (deal?.next !== this.#number) return;
    this.#reminder = setTimeout(() => this.#remind(deal), this.#services.reminderMs);
  }

  /** A client with the wrong profile may never think it its turn, and so give no sign. */
  #remind(deal: SeatDeal): void {
    const causes = [...causesOfSilence(deal, this.#profile)];
    this.#inspector?.silent(causes.map(({ advice }) => advice), deal);
    if (deal.relayed || causes.length === 0) return;
    const order = this.#movedAt >= 0 && causes[0].cure?.order;
    this.#notify(`It is your turn. ${causes.map(({ advice }) => advice).join(" ")}`);
    if (!order || this.#triedOrder) return;
    const { reminderMs } = this.#services;
    this.#notify(`Unless you move or answer in ${reminderMs / 1000} seconds, I will try ${order}.`);
    this.#reminder = setTimeout(() => {
      if (this.#profile.knows("order")) return;
      this.#triedOrder = this.#switchOrder(order, "guess", "You would be stuck here");
    }, reminderMs);
  }

  /** A student whose client has gone silent restarts it, so the next connection tries another way. */
  #guessAgain(): void {
    const deal = this.#deal;
    if (!deal?.running || this.#adjusted) return;
    const opening = deal.reading.deal.moves.length === 0;
    const waited = performance.now() - this.#turnAt >= this.#services.reminderMs / 3;
    if (deal.relayed ? !(opening && waited) : deal.next !== this.#number) return;
    const { order } = this.#profile.current;
    if (!this.#profile.readsStart) {
      return this.#profile.neverMoved([order, ...opening ? deal.opensUnder : []], waited);
    }
    const cure = [...causesOfSilence(deal, this.#profile)].find(({ cure }) => cure)?.cure;
    if (cure && waited) this.#profile.guess(cure);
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
    if (type === Type.READY) this.#ready();
    if (type === Type.MSG && typeof data === "string") this.#receiveChat(data);
    return false;
  }

  /** Tells the table, once, if the client has a profile of its own. */
  #declare(): void {
    if (this.#profiled || !this.#profile.told) return;
    this.#profiled = true;
    this.#request({ type: "profile" });
  }

  /** A client whose deal order is in doubt opens, before anyone else's move can lead it astray. */
  #ready(): void {
    const lead = this.#profile.orderInDoubt;
    if (lead !== this.#leads) this.#request({ type: "lead", lead });
    this.#leads = lead;
    this.#request({ type: "ready" });
  }

  #join(sent: unknown): void {
    const name = usableName(sent, this.#number);
    const profile = this.#profile;
    // Names are anyone's to take, so a profile is recalled only for the machine that had it.
    profile.identify(`${this.#ip} ${name}`);
    this.#declare();
    this.#request({ type: "rename", name });
    if (this.#named) return;
    this.#named = true;
    const guess = describeProfile(profile.guessed);
    if (profile.told) {
      this.#notify(`Welcome back. Your settings: ${describeProfile(profile.current)}.`);
    }
    if (guess) {
      this.#notify(`You fell silent before, so I am trying: ${guess}. /forget undoes that.`);
    }
  }

  #receiveMove(message: Received): boolean {
    const indices = indicesOf(message);
    if (indices === undefined || (indices?.length ?? 0) > MAX_INDICES) {
      this.#notify(`A MOVE carries an int[] of at most ${MAX_INDICES} indices, or null to pass.`);
      return false;
    }
    this.#retries ||= this.#echo !== undefined;
    clearTimeout(this.#echo);
    const deal = this.#deal;
    const fault = deal ? deal.fault(indices) : "no_deal";
    this.#profile.moved(indices, !fault);
    if (deal?.relayed) {
      this.#request({ type: "relay", data: indices });
      return !fault;
    }
    if (deal?.running && this.#profile.evidence.add(deal.weigh(indices))) {
      const order = otherOrder(deal.reading.order);
      if (this.#switchOrder(order, "learn", "That move makes sense only")) return false;
    }
    if (fault) this.#notify(`Move refused. ${refuse(fault).message}`);
    if (deal?.next !== this.#number) return false;
    if (fault) {
      // Of the moves that are no hand, these two are at least refused by every client.
      const refusable = fault === "not_a_play" || fault === "must_lead";
      this.#nextTurn(this.#turn);
      this.#echoLater(deal, refusable ? indices : undefined);
      return false;
    }
    const cards = cardNames(PRESETS.course, deal.reading.cards(this.#number, indices) as CardSet);
    this.#request({ type: "move", cards, turn: this.#turn });
    return true;
  }

  /**
   * Some clients disable their buttons until a MOVE comes back, and others die of an illegal one. So
   * only a client that stays silent is sent one: a harmless one if it can be, else later its own.
   */
  #echoLater(deal: SeatDeal, own: Indices | undefined): void {
    const harmless = deal.harmlessMove;
    const indices = harmless ?? own;
    if (this.#retries || indices === undefined) return;
    this.#echo = setTimeout(() => {
      this.#echo = undefined;
      this.#notify("In case your client waits for its MOVE, here is one that it should refuse.");
      this.#write(Type.MOVE, this.#number, indices && { kind: "indices", indices });
    }, this.#services.echoMs * (harmless ? 1 : 2));
  }

  #switchOrder(order: DealOrder, how: "learn" | "guess", why: string): boolean {
    if (!this.#redealRate.take()) return false;
    const was = this.#profile.current.order;
    this.#profile[how]({ order });
    this.#notify(
      `${why} if your client deals ${order}, so I have switched to ${order} and will deal again. ` +
        `If that is wrong, type /deal ${was}`,
    );
    this.#redeal(`deals ${order}`);
    return true;
  }

  #receiveChat(line: string): void {
    this.#endsLines = line.endsWith("\n");
    if (!this.#chatRate.take()) return this.#notify(refuse("rate_limited").message);
    const text = cleanChat(line);
    const change = parseException(text, this.#profile.current);
    if (change) return this.#obey({ kind: "set", change });
    if ([...text].length > CHAT_LENGTH) return this.#notify(refuse("bad_chat").message);
    const command = parseCommand(text);
    if (command) this.#obey(command);
    else if (text && !this.#sees(parseSeenCards(text))) this.#request({ type: "msg", text });
  }

  /** Takes cards that the player names as those on their screen, if they show how it deals. */
  #sees(cards?: CardSet): boolean {
    const deal = this.#deal;
    if (!cards || !deal?.running || deal.relayed) return false;
    const { evidence } = this.#profile;
    const orders = ordersDealing(deal.deck, this.#number, cards);
    const fits = orders.includes(deal.reading.order);
    if (evidence.cleared && (fits || orders.length === 0)) return false;
    if (orders.length === 0) {
      this.#notify(
        "No way of dealing that I know gives you those. Check that start() does not shuffle, and " +
          "that your seat is the playerID of PLAYER_LIST.",
      );
    } else if (fits && orders.length > 1) this.#notify("Name a few more of your cards, please.");
    else if (fits) {
      this.#profile.confirm();
      this.#notify("Thank you: those are the right cards.");
    } else this.#switchOrder(orders[0], "learn", "You have those cards");
    return true;
  }

  #obey(command: ChatCommand): void {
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
        return this.#notify(`Your settings: ${describeProfile(this.#profile.current)}.`);
      case "forget":
        return this.#set(() => this.#profile.forget());
      case "set":
        return this.#set(() => this.#profile.tell(command.change), command.change);
    }
  }

  #set(apply: () => void, change: Partial<Profile> = {}): void {
    const before = this.#profile.current;
    apply();
    this.#declare();
    this.#adjusted = true;
    const { order, cardUid, deckUid } = this.#profile.current;
    this.#notify(`Your settings: ${describeProfile(this.#profile.current)}.`);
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
