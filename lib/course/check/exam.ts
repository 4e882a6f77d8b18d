import { type Card, cardsOf, only } from "../../game/cards.ts";
import { cardName } from "../../game/notation.ts";
import { secureRandom } from "../../game/random.ts";
import { isLoopback } from "../../net/address.ts";
import { pause, within } from "../../net/sockets.ts";
import type { BuildSource } from "../classes.ts";
import { parseException, parseSeenCards } from "../commands.ts";
import { DEAL_ORDERS, type DealOrder, isFromEnd, layOut } from "../layout.ts";
import { indicesOf, type Received, Type } from "../message.ts";
import { CARD_UIDS, deckFor, type Profile, USUAL_PROFILE } from "../profile.ts";
import { chosen, type Indices, ordersDealing } from "../reading.ts";
import { type Connection, SEAT, textOf } from "./connection.ts";
import { HandsOnGame } from "./game.ts";
import { type Report, Results, summarise } from "./report.ts";
import {
  ILLEGAL_ENDING,
  LOWER_SINGLE,
  PLAIN,
  RULE_CASES,
  type RuleCase,
  type Script,
  WRONG_SIZE,
} from "./rules.ts";

/** How long the check waits, in milliseconds. */
export interface Timing {
  /** For the student to do something. */
  readonly personMs: number;
  /** For a reply that needs no person. One that comes in a fifth of this was not a person's. */
  readonly replyMs: number;
  /** For messages that should not come. */
  readonly quietMs: number;
}

/** What an exam needs. */
export interface ExamServices {
  readonly timing: Timing;
  readonly build?: BuildSource;
  /** The operator's word on what the classes would show. */
  readonly flags: Partial<Profile>;
  /** Hears each instruction to a student. */
  onStep?(name: string, text: string): void;
}

/** The longest that one exam may take. */
const LIMIT_MS = 15 * 60_000;

/** The seat that joins late, and later quits. */
const NEWCOMER = 3;

/**
 * How a game turned out. The client `ended` it; or it is `unfinished`, by the student's word or
 * because the client still took a QUIT as in mid-game; or the client is `dead`, by their word or
 * because it hung up; or nothing shows which, as the student was `late` or all was `silent`.
 */
type Outcome = "ended" | "unfinished" | "dead" | "late" | "silent";

/** The check cannot go on. */
class Stop extends Error {}

const is = (type: number) => (message: Received) => message.type === type;
const isNo = (text = "") => /^no?[.!]*$/i.test(text.normalize("NFKC"));
const saysNo = (message?: Received) => isNo(textOf(message));
const orNo = (type: number) => (message: Received) => message.type === type || saysNo(message);
const seconds = (ms: number) => `${Math.round(ms / 100) / 10} s`;

/** Takes a client's seat, and waits for its name. */
export async function greet(client: Connection, { personMs }: Timing): Promise<void> {
  const names = client.players.map((name, seat) => seat < SEAT ? name : null);
  client.send(Type.PLAYER_LIST, SEAT, { kind: "names", names });
  await client.next(is(Type.JOIN), personMs);
}

/**
 * Leads one student through the marking scheme and the rules exam. An item passes only on what
 * their client has sent. It fails only on that, on a missing reply that needs no person, or on the
 * student's word: that they did nothing is never held against the client.
 */
export class Exam {
  /** The name that a student restarts under, to say that Connect did nothing. */
  readonly #ticket = `restarted${100 + secureRandom(900)}`;
  readonly #services: ExamServices;
  readonly #results = new Results();
  readonly #began = new Date();
  readonly #name: string;
  #client: Connection;
  /** Set while the student has been asked to connect again, and settled once they have. */
  #return?: PromiseWithResolvers<Connection>;
  #known: Partial<Profile> = {};
  /** The deal orders that the client may have, likeliest first. */
  #orders: readonly DealOrder[] = DEAL_ORDERS;
  #attended = false;
  /** Whether the client's state can no longer be relied on. */
  #broken = false;
  #saidNo = false;
  #slowestClickMs = 0;
  #stopped?: string;

  /** Takes a client that has been greeted. */
  constructor(client: Connection, services: ExamServices) {
    this.#client = client;
    this.#services = services;
    this.#name = client.name ?? "";
  }

  /** Whether the student may be about to connect again. */
  get expecting(): boolean {
    return this.#return !== undefined || this.#client.ended;
  }

  /** Whether a new client is this exam's student, by address and name. */
  recognises({ ip, name }: Connection): boolean {
    return this.expecting && ip === this.#client.ip &&
      [this.#name, this.#ticket].includes(name ?? "");
  }

  /** Goes on with a new connection, which has been greeted. */
  resume(client: Connection): void {
    const waiting = this.#return ??= Promise.withResolvers();
    waiting.resolve(client);
    waiting.promise.then((first) => first === client || client.close());
  }

  /** Ends the exam early, for a reason that its report gives. */
  stop(reason: string): void {
    this.#stopped ??= reason;
    this.#client.close();
    this.#return?.resolve(this.#client);
  }

  /** Runs to the end, and never rejects for anything that the client does. */
  async run(): Promise<Report> {
    const limit = setTimeout(
      () => this.stop(`It took over ${LIMIT_MS / 60_000} minutes.`),
      LIMIT_MS,
    );
    try {
      await this.#joining();
      await this.#chat();
      const played = await this.#firstGame() && await this.#secondGame();
      const scripted = played && await this.#calibrate();
      await this.#quit(scripted);
      if (scripted) await this.#rules();
      else if (!played) this.#results.skipped = "The exam needs a client that can play two games.";
      await this.#full();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      this.#stopped ??= error.message;
    } finally {
      clearTimeout(limit);
    }
    this.#judgeStream();
    const { ip } = this.#client;
    const report = this.#results.report(
      { name: this.#name, ip, began: this.#began },
      this.#stopped,
    );
    for (const line of summarise(report)) this.#client.notify(line);
    this.#client.close();
    return report;
  }

  get #timing(): Timing {
    return this.#services.timing;
  }

  get #profile(): Profile {
    return { ...USUAL_PROFILE, ...this.#known, order: this.#orders[0] };
  }

  #say(text: string): void {
    this.#services.onStep?.(this.#name, text);
    this.#client.notify(text);
  }

  async #next(wanted: (message: Received) => boolean, ms: number): Promise<Received | undefined> {
    const message = await this.#client.next(wanted, ms);
    const { fault } = this.#client;
    if (fault) this.#stopped ??= `The client was cut off: ${fault}.`;
    if (this.#stopped) throw new Stop(this.#stopped);
    return message;
  }

  /** The next line that the student types. */
  async #typed(): Promise<string | undefined> {
    return textOf(await this.#next((message) => Boolean(textOf(message)), this.#timing.personMs));
  }

  #judgeStream(): void {
    const { fault, remarks, opened, name } = this.#client;
    const results = this.#results;
    if (fault && opened) results.fail("messages", `It was cut off: ${fault}.`);
    for (const [type, remark] of remarks) {
      results.fail("messages", remark);
      if (type === Type.MSG && !results.passed("chat")) results.fail("chat", remark);
    }
    if (name) results.pass("messages", "Every message that it sent was well formed.");
  }

  // Joining

  async #joining(): Promise<void> {
    const { opened, name, fault, ended, ip } = this.#client;
    const { personMs, replyMs } = this.#timing;
    const results = this.#results;
    const waited = ended ? "before it hung up" : `in ${seconds(personMs)}`;
    if (!opened) {
      results.fail("connect", fault ? `${fault}.` : `No stream header came ${waited}.`);
      throw new Stop("The caller did not open a Java object stream.");
    }
    results.pass("connect", `A stream header came from ${ip}.`);
    if (!name) {
      if (!fault) results.fail("join", `No JOIN followed PLAYER_LIST ${waited}.`);
      throw new Stop(fault ? `The client was cut off: ${fault}.` : "The client did not join.");
    }
    const remark = this.#client.remarks.get(Type.JOIN);
    if (remark) results.fail("join", remark);
    results.pass("join", `JOIN came with the name "${name}".`);
    const { order, ...classes } = (await this.#services.build?.())?.profile ?? {};
    this.#known = { ...isLoopback(ip) && { order }, ...classes, ...this.#services.flags };
    if (this.#known.order) this.#orders = [this.#known.order];
    if (await this.#seat()) results.pass("ready", "READY came after JOIN.");
    else if (this.#client.ended) throw new Stop("The client hung up.");
    else {results.fail(
        "ready",
        `No READY came in ${seconds(replyMs)} after its JOIN was sent back.`,
      );}
  }

  /** Completes the table round a client that has sent JOIN, and says whether READY followed. */
  async #seat(): Promise<boolean> {
    const client = this.#client;
    client.send(Type.JOIN, SEAT, client.name ?? "");
    const ready = await this.#next(is(Type.READY), this.#timing.replyMs);
    client.send(Type.JOIN, NEWCOMER, client.players[NEWCOMER]);
    for (const seat of [0, 1, 2, 3]) client.send(Type.READY, seat);
    return ready !== undefined;
  }

  /** Waits for the student's next connection, and says whether it came. */
  async #awaitReturn(): Promise<boolean> {
    const { promise } = this.#return ??= Promise.withResolvers();
    const came = !this.#stopped && await within(this.#timing.personMs, promise);
    this.#return = undefined;
    if (this.#stopped) throw new Stop(this.#stopped);
    if (!came) return false;
    this.#judgeStream();
    this.#client.close();
    this.#client = await promise;
    this.#broken = false;
    await this.#seat();
    return true;
  }

  /** Has the student restart a client that cannot go on as it is. */
  async #repair(): Promise<void> {
    if (!this.#broken && !this.#client.ended) return;
    this.#say(`Close your client and start it again, with the name ${this.#name}.`);
    if (await this.#awaitReturn()) return;
    const state = this.#client.ended ? "hung up" : "could not go on";
    throw new Stop(
      `The client ${state}, and did not come back in ${seconds(this.#timing.personMs)}.`,
    );
  }

  async #chat(): Promise<void> {
    const code = String(1000 + secureRandom(9000));
    const results = this.#results;
    this.#say(
      "Step 1 of 5, chat. Type the number from your chat area into your chat field, and press " +
        "Enter. If you see none, type no.",
    );
    this.#client.notify(`The number is ${code}`);
    for (let tries = 3; tries > 0; tries--) {
      const message = await this.#next(is(Type.MSG), this.#timing.personMs);
      const text = textOf(message);
      if (!message) break;
      if (text) {
        this.#attended = true;
        results.pass("chat", "What you typed came as MSG.");
      } else if (tries === 1 && !this.#attended) {
        results.fail("chat", "Three MSGs came with no text.");
      }
      if (text?.normalize("NFKC").includes(code)) {
        return results.pass("msg", `You typed ${code}, which only a MSG had told you.`);
      }
      if (saysNo(message)) {
        return results.fail("msg", "You said that your chat area showed no number.");
      }
      if (tries > 1) this.#say(`That was ${text ? "not the number" : "empty"}. Try again.`);
    }
    results.unknown("msg", "The number in its chat area was not typed back.");
    results.unknown("chat", "No MSG came. If you did type one, your chat field does not send it.");
  }

  // Games

  async #start(deck: readonly Card[]): Promise<void> {
    // A READY that is still on its way must not be taken for the end of this game.
    await pause(this.#timing.quietMs);
    this.#client.clear();
    this.#saidNo = false;
    this.#client.send(Type.START, -1, deckFor(this.#profile, deck));
  }

  #move(seat: number, indices: Indices): void {
    const asNull = !indices?.length && this.#profile.pass === "null";
    this.#client.send(Type.MOVE, seat, asNull ? null : { kind: "indices", indices: indices ?? [] });
  }

  /** Has a player leave and another come. In mid-game, the client owes a READY for that. */
  #replacePlayer(): void {
    this.#client.send(Type.QUIT, NEWCOMER, "/127.0.0.1:9394");
    this.#client.send(Type.JOIN, NEWCOMER, this.#client.players[NEWCOMER]);
    this.#client.send(Type.READY, NEWCOMER);
  }

  /** Stops a game that cannot have ended, and says whether the client still answers. */
  async #answersQuit(): Promise<boolean> {
    const { replyMs, personMs } = this.#timing;
    this.#client.clear();
    this.#replacePlayer();
    if (await this.#next(is(Type.READY), replyMs)) return true;
    if (!this.#client.ended) this.#say("If a dialog is open, click OK. If not, type no.");
    return (await this.#next(orNo(Type.READY), personMs))?.type === Type.READY;
  }

  /** Sends a game's last move, and finds out within `ms` or a little more whether it ended. */
  async #finish(seat: number, indices: Indices, ms: number): Promise<Outcome> {
    const { quietMs, replyMs, personMs } = this.#timing;
    // A client that is ready before the end proves nothing by being ready after it.
    const early = await this.#next(is(Type.READY), quietMs);
    this.#move(seat, indices);
    const sent = performance.now();
    let reply = early ? undefined : await this.#next(orNo(Type.READY), ms);
    if (reply?.type === Type.READY) {
      this.#slowestClickMs = Math.max(this.#slowestClickMs, performance.now() - sent);
      return "ended";
    }
    this.#saidNo = reply !== undefined;
    this.#broken = !this.#results.passed("quit");
    this.#replacePlayer();
    if (await this.#next(is(Type.READY), replyMs / 5) || early) return "unfinished";
    if (!reply && !this.#client.ended) this.#say("If a dialog is open, click OK. If not, type no.");
    reply = await this.#next(orNo(Type.READY), reply ? replyMs : personMs);
    if (reply?.type === Type.READY) {
      this.#broken = false;
      return this.#saidNo ? "unfinished" : "late";
    }
    this.#saidNo ||= reply !== undefined;
    this.#broken = true;
    return this.#saidNo || this.#client.ended ? "dead" : "silent";
  }

  /**
   * Plays a game with the student. If they say that they cannot move, the check moves for them,
   * which shows whether the fault is in a `button` or in the game behind it.
   */
  async #play(game: HandsOnGame): Promise<{ outcome: Outcome | "idle"; button?: "play" | "pass" }> {
    const results = this.#results;
    let button: "play" | "pass" | undefined;
    while (true) {
      const { next: seat, last, opening } = game.reading.deal.position;
      let indices: Indices = game.choose(seat === SEAT || "pass" in this.#known);
      // Whoever does not open is asked to beat 3D.
      const passing = last > only(0);
      const asked = seat === SEAT && !button;
      if (asked) {
        const action = passing
          ? "press Pass"
          : `select ${opening ? "3D" : "a card"} and press Play`;
        this.#say(`Your turn: ${action}. If you cannot, or nothing happens, type no.`);
        const reply = await this.#next(orNo(Type.MOVE), this.#timing.personMs);
        if (!reply) return { outcome: "idle" };
        const sent = reply.type === Type.MOVE ? indicesOf(reply) : undefined;
        if (sent === undefined) button = passing ? "pass" : "play";
        else indices = sent;
        // A client that is still at the end of its last game would show that dialog again.
        if (button && results.passed("move") && results.passed(button)) {
          this.#saidNo = true;
          return { outcome: "unfinished", button };
        }
      }
      const own = asked && !button;
      if (own && !indices?.length && last) this.#known.pass = indices ? "empty" : "null";
      const legal = game.play(seat, indices);
      if (own && legal) {
        const size = chosen(indices).length;
        if (indices && size < indices.length) {
          results.fail("play", `MOVE came with ${JSON.stringify(indices)}: -1 is no card's index.`);
        }
        results.pass(size ? "play" : "pass", `MOVE came with ${JSON.stringify(indices)}.`);
      }
      if (game.reading.over) {
        this.#say("The game is over: click OK in your dialog. If there is none, type no.");
        return { outcome: await this.#finish(seat, indices, this.#timing.personMs), button };
      }
      if (!legal) this.#say(`MOVE came with ${JSON.stringify(indices)}, which is not legal here.`);
      // Some clients wait for even an illegal move to come back, and some die of an empty one.
      if (legal || indices?.length) this.#move(seat, indices);
    }
  }

  /** Asks which cards the client shows. Says whether it shows any. */
  async #askCards(game: HandsOnGame): Promise<boolean> {
    const results = this.#results;
    for (let tries = 3, before; tries > 0; tries--) {
      const text = await this.#typed();
      if (!text) return true;
      const uids = parseException(text, this.#profile);
      Object.assign(this.#known, uids);
      if (uids || isNo(text)) return false;
      const cards = parseSeenCards(text);
      const dealing = (seat: number) => cards ? ordersDealing(game.deck, seat, cards) : [];
      const orders = dealing(SEAT);
      const names = cardsOf(cards ?? 0).map(cardName).join(" ");
      if (orders.length > 0) {
        game.assume(this.#orders = orders);
        results.pass("start", `It shows ${names}, as dealing ${orders.join(" or ")} gives.`);
        return true;
      }
      if (cards && cards === before) {
        const seat = [0, 1, 3].find((seat) => dealing(seat).some((order) => !isFromEnd(order)));
        if (seat === undefined) {
          results.fail(
            "start",
            `It shows ${names}, which no usual deal gives. Does start() shuffle?`,
          );
        } else {results.fail(
            "player_list",
            `It shows ${names}: player ${seat}'s cards, not ${SEAT}'s.`,
          );}
        throw new Stop("The client does not show its own cards, so no game can be played.");
      }
      before = cards;
      this.#say(
        `${
          cards ? "I did not expect those. Look again, and type" : "Type"
        } three cards, as in KS AH 2D.`,
      );
    }
    return true;
  }

  async #askNames(): Promise<void> {
    const { players } = this.#client;
    const results = this.#results;
    let typed = "";
    const missing = (...seats: number[]) =>
      seats.map((seat) => players[seat]).filter((name) => !typed.includes(name.toLowerCase()));
    for (let tries = 0; tries < 2 && missing(0, 1, NEWCOMER).length > 0; tries++) {
      this.#say(
        tries === 0
          ? "Type the names of the other three players, as your client shows them."
          : "I miss a name. Check the spelling and type it; if your client does not show it, type no.",
      );
      const text = await this.#typed();
      if (!text) return;
      typed += ` ${text.normalize("NFKC").toLowerCase()}`;
    }
    const items = [["player_list", "PLAYER_LIST", 0, 1], ["join_shown", "JOIN", NEWCOMER]] as const;
    for (const [item, type, ...seats] of items) {
      const [lost, all] = [missing(...seats), seats.map((seat) => players[seat])]
        .map((names) => names.join(" and "));
      if (!lost) results.pass(item, `You typed ${all}, which only ${type} had told you.`);
      else if (/ no?\W*$/.test(typed)) {
        results.fail(item, `You said that it does not show ${lost}.`);
      } else results.unknown(item, `You did not type ${lost}, which ${type} had named.`);
    }
  }

  /** Says whether the first game was played to its end. */
  async #firstGame(): Promise<boolean> {
    const results = this.#results;
    const certain = "cardUid" in this.#known && isLoopback(this.#client.ip);
    for (let tries = 0; tries < 3; tries++) {
      await this.#repair();
      const game = new HandsOnGame(this.#orders, false);
      const { cardUid, deckUid } = this.#profile;
      this.#say(
        "Step 2 of 5, a game." +
          (this.#attended
            ? " Type your three highest cards, as in KS AH 2D. If you see no cards, paste the " +
              "InvalidClassException line from your console, or type no."
            : ""),
      );
      await this.#start(game.deck);
      const shown = !this.#attended || await this.#askCards(game);
      if (results.passed("start")) await this.#askNames();
      const { outcome, button } = shown ? await this.#play(game) : { outcome: "idle" as const };
      const began = results.passed("start") || results.passed("play") || results.passed("pass");
      if (outcome !== "idle" || began) return await this.#judgeGame("move", outcome, button);

      this.#broken = true;
      if (this.#profile.cardUid !== cardUid || this.#profile.deckUid !== deckUid) continue;
      if (await this.#answersQuit()) {
        if (shown) throw new Stop(`No MOVE came in ${seconds(this.#timing.personMs)}.`);
        results.fail("start", "You saw no cards after START, though it went on reading.");
        return false;
      }
      if (certain) {
        if (!shown) results.fail("start", "You saw no cards after a START made for your classes.");
        if (this.#client.ended && shown) throw new Stop("The client hung up at START.");
        results.fail(
          "receive",
          "After START it answered nothing, not even a QUIT. See its console.",
        );
        return false;
      }
      this.#known.cardUid = cardUid === CARD_UIDS.javac ? CARD_UIDS.eclipse : CARD_UIDS.javac;
      results.unknown(
        "start",
        "It stopped reading at START, which may have had the wrong serialVersionUID for its build. " +
          "Run the check in your project's folder, or with --client.",
      );
    }
    throw new Stop("The client stopped reading at each START.");
  }

  async #secondGame(): Promise<boolean> {
    const game = new HandsOnGame(this.#orders, true);
    this.#say("Step 3 of 5, a second game.");
    await this.#start(game.deck);
    const { outcome, button } = await this.#play(game);
    return await this.#judgeGame("second_game", outcome, button);
  }

  /** Marks a game that the student has played, and says whether the client can be given another. */
  async #judgeGame(
    item: "move" | "second_game",
    outcome: Outcome | "idle",
    button?: "play" | "pass",
  ): Promise<boolean> {
    const results = this.#results;
    const waited = seconds(this.#timing.personMs);
    if (outcome === "ended") {
      const ended = "It followed a game to its end, and sent READY only then.";
      for (const it of [item, "start", "receive", "game_end"] as const) results.pass(it, ended);
      if (button) {
        results.fail(button, "It followed the game, but no proper MOVE came on its turn.");
      }
      return true;
    }
    this.#broken = true;
    if (outcome === "idle" && await this.#answersQuit()) {
      throw new Stop(`No MOVE came in ${waited}.`);
    }
    if (this.#client.ended && !this.#saidNo) results.unknown(item, "It hung up during the game.");
    else if (outcome === "late" || outcome === "silent") {
      results.unknown(
        item === "move" ? "game_end" : item,
        `No READY came in ${waited} after the end.`,
      );
    } else if (!("pass" in this.#known) && !button) {
      results.unknown(item, "It lost the game's thread, perhaps at a null pass: try --pass empty.");
    } else if (outcome === "idle" || outcome === "dead" && button) {
      results.fail(
        item === "move" ? "receive" : item,
        "In mid-game it did not move, or answer a QUIT.",
      );
    } else if (outcome === "dead" && !button && item === "move") {
      results.fail("game_end", "You saw no dialog after the last card, and no READY came.");
    } else {
      const sign = button ? "You could not move on your turn, and it" : "It";
      results.fail(item, `${sign} did not follow the game to its end.`);
    }
    return false;
  }

  // Scripted games

  async #attempt(script: Script): Promise<Outcome> {
    const { personMs, replyMs } = this.#timing;
    const clickMs = Math.min(personMs, Math.max(replyMs / 2, 3 * this.#slowestClickMs));
    let outcome: Outcome = "late";
    for (let tries = 0; tries < 3 && outcome === "late"; tries++) {
      await this.#repair();
      await this.#start(layOut(script.hands, this.#profile.order));
      for (const { seat, indices } of script.moves.slice(0, -1)) this.#move(seat, indices);
      const [{ seat, indices }] = script.moves.slice(-1);
      outcome = await this.#finish(seat, indices, tries === 0 ? clickMs : personMs);
    }
    return outcome;
  }

  /** Says whether scripted games work with this client, and settles its deal order. */
  async #calibrate(): Promise<boolean> {
    this.#say(
      "Step 4 of 5, the rules. I now play whole games for you, one after another. Touch no cards: " +
        "just click OK in each dialog. When one does not appear, wait, or type no.",
    );
    for (const order of [...this.#orders, this.#orders[0]]) {
      this.#orders = [order];
      const outcome = await this.#attempt(PLAIN);
      if (outcome === "ended") return true;
      // It has taken a QUIT, so the next order can be tried without a restart.
      if (outcome === "unfinished") this.#broken = false;
    }
    this.#broken = true;
    this.#results.skipped = "It did not finish a game in which the server also moved for its seat.";
    return false;
  }

  async #quit(scripted: boolean): Promise<void> {
    const results = this.#results;
    await this.#repair();
    await this.#start(layOut(PLAIN.hands, this.#profile.order));
    if (scripted) {
      for (const { seat, indices } of PLAIN.moves.slice(0, 6)) this.#move(seat, indices);
    }
    if (await this.#next(is(Type.READY), this.#timing.quietMs)) {
      return results.unknown("quit", "It sent READY in mid-game before any QUIT.");
    }
    if (!await this.#answersQuit()) {
      this.#broken = true;
      if (this.#client.ended) return results.unknown("quit", "It hung up.");
      if (results.failed("receive") || results.failed("start")) return;
      return results.fail("quit", "No READY followed a QUIT in mid-game.");
    }
    if (!scripted) {
      return results.unknown("quit", "READY followed QUIT, but no later game was tried.");
    }
    let outcome = await this.#attempt(PLAIN);
    if (outcome === "unfinished" && !this.#saidNo) {
      this.#broken = false;
      outcome = await this.#attempt(PLAIN);
    }
    if (outcome === "ended") {
      results.pass("quit", "READY followed QUIT, and the next game was clean.");
    } else if (outcome === "unfinished" || this.#saidNo) {
      results.fail(
        "quit",
        "READY followed QUIT, but it could not follow the next game to its end.",
      );
    }
  }

  /** Asks one question of the rules. Short of a dead client, a failure counts only if it recurs. */
  async #ask({ id, subject, legal, script, control }: RuleCase): Promise<void> {
    const results = this.#results;
    let outcome = await this.#attempt(script);
    const certain = outcome === "dead" && this.#saidNo;
    if (outcome === "unfinished" || outcome === "dead") {
      if (await this.#attempt(control) !== "ended") {
        if (await this.#attempt(PLAIN) !== "ended") {
          throw new Stop("Even a plain game did not end.");
        }
        if (!legal) return results.unknown(id, "It refused a legal play that this question needs.");
      }
      if (!certain) outcome = await this.#attempt(script);
    }
    if (outcome === "ended") results.pass(id, `It ${legal ? "accepted" : "refused"} ${subject}.`);
    else if (outcome === "dead" && results.passed("quit")) {
      results.fail(id, `Your client stopped reading at or after ${subject}.`);
    } else if (outcome === "late" || outcome === "silent") {
      results.unknown(id, `Nothing came after ${subject}.`);
    } else if (legal) results.fail(id, `Your client did not accept ${subject}.`);
    else results.fail(id, `Your client accepted ${subject}, or lost its place after refusing it.`);
  }

  async #rules(): Promise<void> {
    const results = this.#results;
    this.#say("The next game should not end, so expect no dialog. If one appears, click OK.");
    let outcome = await this.#attempt(ILLEGAL_ENDING);
    // A client whose threads race may still have had a dialog open from the game before.
    if (outcome === "ended") outcome = await this.#attempt(ILLEGAL_ENDING);
    const { id, subject } = LOWER_SINGLE;
    if (outcome === "ended") results.fail(id, `Your client accepted ${subject}.`);
    else if (outcome === "late" || outcome === "silent") {
      results.unknown(id, `Nothing came after ${subject}.`);
    } else {
      this.#say("Now each game should end. Click OK in each dialog.");
      await this.#ask(LOWER_SINGLE);
    }
    for (const [at, question] of RULE_CASES.entries()) {
      const needed = question.legal
        ? []
        : question === WRONG_SIZE
        ? [LOWER_SINGLE]
        : [LOWER_SINGLE, WRONG_SIZE];
      const unmet = needed.find(({ id }) => !results.passed(id));
      if (unmet) results.unknown(question.id, `It must first refuse ${unmet.subject}.`);
      else {
        this.#say(`Question ${at + 1} of ${RULE_CASES.length}.`);
        await this.#ask(question);
      }
    }
  }

  async #full(): Promise<void> {
    const results = this.#results;
    await this.#repair();
    this.#say(
      "Step 5 of 5. I now say FULL and hang up. Choose Connect from your menu, and keep your name. " +
        `If that does nothing, start your client again with the name ${this.#ticket}.`,
    );
    this.#return = Promise.withResolvers();
    this.#client.send(Type.FULL, -1);
    this.#client.close();
    if (!await this.#awaitReturn()) {
      results.unknown("full", "Nothing is sent. Look for a message that the server is full.");
      return results.unknown(
        "reconnect",
        "No connection came. If you chose Connect, it does not work.",
      );
    }
    const restarted = this.#client.name === this.#ticket;
    if (restarted) results.fail("reconnect", "You said that Connect did nothing after FULL.");
    else {results.pass(
        "reconnect",
        "After FULL you were asked to choose Connect, and it joined again.",
      );}
    if (!this.#attended) return;
    this.#say("Last question: did your client say that the server was full? Type yes or no.");
    const text = await this.#typed() ?? "";
    if (isNo(text)) results.fail("full", "You said that it showed no such message.");
    else results.unknown("full", "Nothing is sent, so only you can see that it says so.");
  }
}
