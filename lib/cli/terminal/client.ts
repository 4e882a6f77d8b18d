import type { CardSet } from "../../game/cards.ts";
import { cardSet } from "../../game/notation.ts";
import { legalPlays, moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import type { Client, ClientStatus } from "../../net/client.ts";
import type { Details, ServerMessage } from "../../protocol/messages.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import { cleanName, printable } from "../../protocol/text.ts";
import { isIdle, isMyTurn } from "../../protocol/view.ts";
import { yesOrNo } from "../flags.ts";
import { type Account, linkedAs } from "./account.ts";
import { HELP } from "./commands.ts";
import { saveName } from "./config.ts";
import type { Destination } from "./destination.ts";
import { type Input, parseInput } from "./input.ts";
import { TablePrinter } from "./printer.ts";
import type { Terminal } from "./terminal.ts";

/** How long a script's next line waits for the answer to its last. */
const ANSWER_MS = 3000;

/** The message that answers each request, where that is not `table`. */
const ANSWERS: Partial<Record<ClientMessage["type"], ServerMessage["type"]>> = {
  move: "move",
  hint: "hint",
  undo: "state",
  msg: "msg",
  react: "msg",
};

/** A person, or a script, at a table: it shows what happens and carries out what they type. */
export class TerminalClient {
  readonly #terminal: Terminal;
  readonly #destination: Destination;
  readonly #account?: Account;
  #client: Client;
  #lastStatus = "";
  #lastDetails: Details | null = null;
  #scoreDue = false;
  #inLine = false;
  /** What a yes, or else Enter, would do on the next line, while the turn and the seats stay as they are. */
  #offer?: { input: Input; context: string; byEnter?: boolean };
  #answered?: (message: ServerMessage) => void;

  /** Begins with a client that has just arrived. There is no `account` at a Java server. */
  constructor(terminal: Terminal, client: Client, destination: Destination, account?: Account) {
    this.#terminal = terminal;
    this.#client = client;
    this.#destination = destination;
    this.#account = account;
    const { table, token, details } = client.view;
    terminal.print(this.#printer.welcome());
    if (token && !details?.course && (details?.kind ?? "friendly") === "friendly") {
      const how = "site" in destination
        ? `at ${destination.site}/t/${table}`
        : `with: bigtwo play ${destination.label} --table ${table}`;
      const here = /\b(localhost|127\.0\.0\.1)\b|\[::1\]/.exec(how)?.[0];
      const note = here ? ` (on another machine, with this one's address for ${here})` : "";
      terminal.print(printable(`Friends join ${how}${note}`));
    }
    terminal.print(terminal.style.text("dim", "Type help for the commands."));
    this.#arrive();
  }

  /** For the client's `onStatus`. */
  onStatus(status: ClientStatus, client: Client): void {
    this.#client = client;
    if (status === "reconnecting") this.#warn("The connection is lost. Trying again…");
    if (status !== "live") return;
    this.#terminal.print(this.#printer.welcome());
    this.#arrive();
  }

  /** For the client's `onMessage`. */
  onMessage(message: ServerMessage, client: Client): void {
    this.#client = client;
    const printer = this.#printer;
    const live = client.status === "live";
    this.#terminal.print(...printer.describe(message, live));
    const { seat, turn } = client.view;
    if (message.type === "quit" && message.stopped && seat !== null && seat !== message.seat) {
      client.send({ type: "ready" });
    }
    if (message.type === "end") this.#scoreDue = true;
    if (message.type === "table") {
      this.#terminal.print(...printer.changesSince(this.#lastDetails));
      this.#lastDetails = message;
      const { deals, over } = message.sheet;
      if (this.#scoreDue && (deals > 1 || over)) this.#terminal.print(...printer.score());
      this.#scoreDue = false;
      if (this.#inLine && seat !== null) this.#arrive();
    }
    if (live) this.#refresh();
    if (message.type === "hint" && message.turn === turn && this.#terminal.interactive) {
      const input = { kind: "move", cards: cardSet(message.cards) } as const;
      this.#offer = { input, context: this.#contextOf(input), byEnter: true };
      this.#terminal.print(this.#terminal.style.text("dim", "Enter plays it."));
    }
    this.#answered?.(message);
  }

  /** Carries out each line that is typed, and gives up the seat when input ends. */
  async readInput(): Promise<void> {
    const { interactive } = this.#terminal;
    for (let line; (line = await this.#terminal.read()) !== undefined;) {
      if (this.#client.status === "closed") return;
      const offer = this.#offer;
      this.#offer = undefined;
      const answer = offer && (offer.byEnter ? line.trim() === "" || undefined : yesOrNo(line));
      if (!offer || answer === undefined) {
        const input = parseInput(line, this.#client.view, !interactive);
        if (input.kind === "quit") return this.#quit();
        await this.#run(input);
      } else if (answer && offer.context === this.#contextOf(offer.input)) {
        await this.#run(offer.input);
      } else {this.#warn(
          answer ? "The table has moved on, so nothing was done." : "Nothing was done.",
        );}
    }
    if (interactive || this.#client.view.token !== null || this.#client.view.seat !== null) {
      this.#quit();
    }
  }

  get #printer(): TablePrinter {
    return new TablePrinter(this.#client.view, this.#terminal.style);
  }

  /** What must not change between a question about some input and its answer. */
  #contextOf(input: Input): string {
    const { turn, players } = this.#client.view;
    return JSON.stringify(input.kind === "move" ? turn : players);
  }

  #arrive(): void {
    const { seat, token, deal, result } = this.#client.view;
    const wasInLine = this.#inLine;
    this.#inLine = seat === null && token !== null;
    if (seat !== null && (wasInLine || !deal && !result)) this.#client.send({ type: "ready" });
    this.#refresh();
  }

  #warn(text: string): void {
    this.#terminal.print(this.#terminal.style.text("red", printable(text)));
  }

  /** Shows what the table waits for: to a person always, and to a script when it must act. */
  #refresh(): void {
    const { view } = this.#client;
    const printer = this.#printer;
    const status = printer.status();
    if (this.#terminal.interactive) {
      return this.#terminal.panel(["", printer.overview(), ...status]);
    }
    const due = isIdle(view) || typeof view.details?.startsIn === "number" ||
      (view.result ? view.seat !== null && !view.ready[view.seat] : isMyTurn(view));
    const key = due ? `${isIdle(view) || view.turn} ${status}` : "";
    if (due && key !== this.#lastStatus) this.#terminal.print(...status);
    this.#lastStatus = key;
  }

  #quit(): void {
    const client = this.#client;
    client.quit();
    Deno.unrefTimer(setTimeout(() => client.close(), ANSWER_MS));
  }

  /** Sends a request. A script then waits for its answer or refusal, so that it reads in order. */
  #send(message: ClientMessage | { type: "move"; set: CardSet }): Promise<void> | void {
    const client = this.#client;
    if (client.status !== "live") return this.#warn("Not connected, so that was not sent.");
    if ("set" in message) client.move(message.set);
    else client.send(message);
    if (message.type === "rename" && this.#terminal.interactive && cleanName(message.name)) {
      saveName(message.name);
    }
    if (this.#terminal.interactive) return;
    return new Promise((resolve) => {
      Deno.unrefTimer(setTimeout(resolve, ANSWER_MS));
      this.#answered = (answer) => {
        const mine = !("seat" in answer) || (answer.seat ?? -1) < 0 ||
          answer.seat === client.view.seat;
        const awaited = answer.type === (ANSWERS[message.type] ?? "table") && mine;
        if (awaited || answer.type === "error") resolve();
      };
    });
  }

  async #link(code?: string): Promise<void> {
    const account = this.#account;
    if (!account) {
      return this.#warn("This terminal has no secret at this server, so nothing to link.");
    }
    const say = (...lines: string[]): void => this.#terminal.print(...lines.map(printable));
    try {
      if (code) return say(linkedAs(await account.redeem(code)));
      const link = await account.linkCode();
      say(
        `Your code is ${link.code}. It is good once, for ten minutes, and is for nobody else.`,
        ...link.url ? [`In a browser, open ${link.url}`] : [],
        `In a terminal, run: bigtwo play ${this.#destination.label} --link ${link.code}`,
      );
    } catch (error) {
      this.#warn((error as Error).message);
    }
  }

  #run(input: Input): Promise<void> | void {
    const { view } = this.#client;
    const { seat, deal, result, ready, token } = view;
    const terminal = this.#terminal;
    const running = deal && !result;
    switch (input.kind) {
      case "help":
        return terminal.print(...HELP.map(([typed, does]) => `  ${typed.padEnd(15)} ${does}`));
      case "table": {
        const printer = this.#printer;
        const now = terminal.interactive ? [] : [printer.overview(), ...printer.status()];
        return terminal.print(printer.welcome(), ...printer.seats(), ...printer.score(), ...now);
      }
      case "moves":
        return terminal.print(...this.#printer.moves());
      case "mistake":
        return this.#warn(input.text);
      case "confirm":
        this.#offer = { input: input.then, context: this.#contextOf(input.then) };
        return terminal.print(terminal.style.text("yellow", printable(input.question)));
      case "link":
        return this.#link(input.code);
      case "detach":
        if (!token) return this.#warn("This server holds no seat for you. Type quit to leave.");
        terminal.print(
          printable(`Come back with: bigtwo play ${this.#destination.label} --token ${token}`),
        );
        return this.#client.close();
      case "enter":
        if (isIdle(view)) return this.#send({ type: "back" });
        if (!running) return this.#run({ kind: "ready" });
        if (!isMyTurn(view) || legalPlays(deal.position, deal.hand).length > 0) return;
        return this.#run({ kind: "move", cards: 0 });
      case "ready":
        return seat === null || ready[seat] ? undefined : this.#send({ type: "ready" });
      case "send":
        return this.#send(input.message);
      case "move": {
        const fault = running
          ? moveFault(deal.position, deal.seat, deal.hand, input.cards)
          : "no_deal";
        return fault
          ? this.#warn(MOVE_FAULTS[fault])
          : this.#send({ type: "move", set: input.cards });
      }
    }
  }
}
