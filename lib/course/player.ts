import { cardNames } from "../game/notation.ts";
import { PRESETS } from "../game/rules.ts";
import { refuse } from "../protocol/refusal.ts";
import { CHAT_LENGTH, cleanChat } from "../protocol/text.ts";
import { LIMITS, type Rate, TokenBucket } from "../net/limits.ts";
import { type Command, describeProfile, parseCommand } from "./commands.ts";
import type { Evidence } from "./detector.ts";
import { otherOrder } from "./layout.ts";
import { dataOf, type Received, Type } from "./message.ts";
import { usableName } from "./names.ts";
import type { HabitBook, Habits, Profile } from "./profile.ts";
import type { Indices } from "./reading.ts";
import type { JavaSeat } from "./seat.ts";

/** The most entries in a MOVE. */
const MAX_INDICES = 52;

/** How often one client may have everyone's deal thrown in. */
const REDEALS: Rate = { burst: 4, perSecond: 1 / 60 };

/** What a Java client asks for, turned into requests to its table. It also keeps its profile. */
export class JavaPlayer {
  readonly #seat: JavaSeat;
  readonly #book: HabitBook;
  readonly #ip: string;
  readonly #defaults: Profile;
  readonly #chatRate = new TokenBucket(LIMITS.chat);
  readonly #redealRate = new TokenBucket(REDEALS);
  #habits: Habits = { told: {}, learned: {} };
  /** Where the habits are remembered, once the client has a name. */
  #key?: string;
  /** Whether the table has been told that this client has a profile of its own. */
  #profiled = false;
  #passedWithNull = false;

  constructor(seat: JavaSeat, book: HabitBook, ip: string) {
    this.#seat = seat;
    this.#book = book;
    this.#ip = ip;
    this.#defaults = seat.profile;
  }

  /** Carries out a message. Returns true if it was a legal move, which no rate limit counts. */
  receive(message: Received): boolean {
    const { type, data } = message;
    if (type === Type.MOVE) return this.#move(message);
    if (type === Type.JOIN) this.#join(data);
    if (type === Type.READY) this.#seat.request({ type: "ready" });
    if (type === Type.MSG && typeof data === "string") this.#chat(data);
    return false;
  }

  /** Applies and remembers the habits, with any changes to them. */
  #update(told: Partial<Profile> = {}, learned: Partial<Profile> = {}): void {
    const habits = this.#habits;
    for (const name of Object.keys(told) as (keyof Profile)[]) delete habits.learned[name];
    Object.assign(habits.told, told);
    Object.assign(habits.learned, learned);
    this.#seat.profile = { ...this.#defaults, ...habits.told, ...habits.learned };
    if (this.#key) this.#book.keep(this.#key, habits);
    if (this.#profiled || Object.keys(habits.told).length === 0) return;
    this.#profiled = true;
    this.#seat.request({ type: "profile" });
  }

  #join(sent: unknown): void {
    const name = usableName(sent, this.#seat.number);
    const first = this.#key === undefined;
    // Names are anyone's to take, so habits are recalled only for the machine that had them.
    this.#key = `${this.#ip} ${name}`;
    const { told } = this.#habits;
    const remembered = first ? this.#book.recall(this.#key) : undefined;
    this.#habits = remembered ?? this.#habits;
    this.#update(remembered && told);
    this.#seat.request({ type: "rename", name });
    if (Object.keys(remembered?.told ?? {}).length > 0) {
      this.#seat.notify(`Welcome back. Your settings: ${describeProfile(this.#seat.profile)}.`);
    }
  }

  #move(message: Received): boolean {
    const seat = this.#seat;
    const indices = message.data === null ? null : dataOf(message, "indices")?.indices;
    if (indices === undefined || (indices?.length ?? 0) > MAX_INDICES) {
      seat.notify(`A MOVE carries an int[] of at most ${MAX_INDICES} indices, or null to pass.`);
      return false;
    }
    this.#learnPass(indices);
    const { deal } = seat;
    const fault = deal ? deal.fault(indices) : "no_deal";
    if (deal?.relayed) seat.request({ type: "relay", data: indices });
    else if (deal?.running && this.#switchOrder(deal.weigh(indices))) return false;
    else if (fault) seat.notify(`Move refused. ${refuse(fault).message}`);
    else {
      const cards = cardNames(PRESETS.course, deal!.reading.cards(seat.number, indices) as number);
      seat.request({ type: "move", cards, turn: seat.turn });
    }
    return !fault;
  }

  /** Some clients that pass with null send an empty array for Play with nothing selected. */
  #learnPass(indices: Indices): void {
    if (indices === null) this.#passedWithNull = true;
    else if (indices.length > 0 || this.#passedWithNull) return;
    const pass = indices ? "empty" : "null";
    if (pass !== this.#seat.profile.pass) this.#update({}, { pass });
  }

  #switchOrder(evidence: Evidence): boolean {
    const { suspicion } = this.#seat;
    if (!suspicion.add(evidence) || !this.#redealRate.take()) return false;
    const was = this.#seat.profile.order;
    const order = otherOrder(was);
    suspicion.restart(false);
    this.#update({}, { order });
    this.#seat.notify(
      `That move makes sense only if your client deals ${order}, so I have switched to ${order} ` +
        `and will deal again. If that is wrong, type /deal ${was}`,
    );
    this.#seat.redeal(`deals ${order}`);
    return true;
  }

  #chat(line: string): void {
    const seat = this.#seat;
    seat.endsLines = line.endsWith("\n");
    if (!this.#chatRate.take()) return seat.notify(refuse("rate_limited").message);
    const text = cleanChat(line);
    if ([...text].length > CHAT_LENGTH) return seat.notify(refuse("bad_chat").message);
    const command = parseCommand(text);
    if (command) this.#obey(command);
    else if (text) seat.request({ type: "msg", text });
  }

  #obey(command: Command): void {
    const seat = this.#seat;
    switch (command.kind) {
      case "reply":
        return command.lines.forEach((line) => seat.notify(line));
      case "bots":
        return seat.request({ type: "add_bot", level: command.level });
      case "cards":
        return seat.showCards();
      case "redeal":
        if (!seat.deal?.running) return seat.notify(refuse("no_deal").message);
        if (this.#redealRate.take()) return seat.redeal("has lost track of the game");
        return seat.notify("That is too many new deals at once. Wait a minute.");
      case "profile":
        return seat.notify(`Your settings: ${describeProfile(seat.profile)}.`);
      case "forget":
        this.#habits = { told: {}, learned: {} };
        return this.#set({});
      case "set":
        return this.#set(command.change);
    }
  }

  #set(change: Partial<Profile>): void {
    const seat = this.#seat;
    const before = seat.profile;
    this.#update(change);
    const { order, cardUid, deckUid } = seat.profile;
    if (change.order || order !== before.order) seat.suspicion.restart(Boolean(change.order));
    seat.notify(`Your settings: ${describeProfile(seat.profile)}.`);
    if (!seat.deal?.running) return;
    if (cardUid !== before.cardUid || deckUid !== before.deckUid) {
      // A client that was sent the wrong UID has stopped reading, so a new deal would not reach it.
      seat.notify("If you see no cards, restart your client with the same name.");
    } else if (order !== before.order || (change.order && seat.deal.relayed)) {
      if (this.#redealRate.take()) seat.redeal(`deals ${order}`);
      else seat.notify("That is too many new deals at once, so it applies from the next deal.");
    }
  }
}
