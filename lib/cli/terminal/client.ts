import { legalPlays, moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import type { Client, ClientStatus } from "../../net/client.ts";
import { isMyTurn } from "../../protocol/view.ts";
import type { ServerMessage } from "../../protocol/messages.ts";
import { printable } from "../../protocol/text.ts";
import { yesOrNo } from "../flags.ts";
import { HELP, type Input, parseInput } from "./input.ts";
import { TablePrinter } from "./printer.ts";
import type { Terminal } from "./terminal.ts";

/** How long a script's next line waits for the answer to its last. */
const ANSWER_MS = 3000;

/** A person, or a script, at a table: it shows what happens and carries out what they type. */
export class TerminalClient {
  readonly #terminal: Terminal;
  readonly #address: string;
  #client?: Client;
  #lastStatus = "";
  #scoreDue = false;
  /** What a yes on the next line would do. */
  #offer?: { input: Input; turn: number };
  #answered?: (message: ServerMessage) => void;

  /** `address` is the server as it was typed, for commands that the player is told to run. */
  constructor(terminal: Terminal, address: string) {
    this.#terminal = terminal;
    this.#address = address;
    terminal.panel([`Connecting to ${printable(address)}…`]);
  }

  /** For the client's `onStatus`. */
  onStatus = (status: ClientStatus, client: Client): void => {
    const terminal = this.#terminal;
    const first = !this.#client;
    if (status === "closed") return;
    this.#client = client;
    if (status === "reconnecting") this.#warn("The connection is lost. Trying again…");
    else {
      const { table, seat, deal, details } = client.view;
      terminal.print(this.#printer.welcome());
      if (first && seat !== null && !details?.course) {
        terminal.print(
          printable(`Friends join with: bigtwo play ${this.#address} --table ${table}`),
        );
      }
      if (first) terminal.print(terminal.style.text("dim", "Type help for the commands."));
      if (seat !== null && !deal && !client.view.result) client.send({ type: "ready" });
    }
    if (first) this.#readInput();
    this.#refresh();
  };

  /** For the client's `onMessage`. */
  onMessage = (message: ServerMessage, client: Client): void => {
    const printer = new TablePrinter(client.view, this.#terminal.style);
    // A refused join ends the command, which says why; and the welcome shows who is there.
    if (client.status !== "live" && ["error", "join", "ready"].includes(message.type)) return;
    this.#terminal.print(...printer.describe(message));
    const { seat } = client.view;
    if (message.type === "quit" && message.stopped && seat !== null && seat !== message.seat) {
      client.send({ type: "ready" });
    }
    if (message.type === "end") this.#scoreDue = true;
    if (message.type === "table" && this.#scoreDue) {
      this.#scoreDue = false;
      const { deals, over } = message.sheet;
      if (deals > 1 || over) this.#terminal.print(...printer.score());
    }
    if (this.#client) this.#refresh();
    if (message.type === "hint" && message.turn === client.view.turn) {
      this.#terminal.suggest(printable(message.cards.join(" ")) || "pass");
    }
    this.#answered?.(message);
  };

  get #printer(): TablePrinter {
    return new TablePrinter(this.#client!.view, this.#terminal.style);
  }

  #warn(text: string): void {
    this.#terminal.print(this.#terminal.style.text("red", printable(text)));
  }

  /** Shows what the table waits for: to a person always, and to a script when it must act. */
  #refresh(): void {
    const { view } = this.#client!;
    const printer = this.#printer;
    const status = printer.status();
    if (this.#terminal.interactive) {
      return this.#terminal.panel(["", printer.overview(), ...status]);
    }
    const due = view.result ? view.seat !== null && !view.ready[view.seat] : isMyTurn(view);
    const key = due ? `${view.turn} ${status}` : "";
    if (due && key !== this.#lastStatus) this.#terminal.print(...status);
    this.#lastStatus = key;
  }

  async #readInput(): Promise<void> {
    for (let line; (line = await this.#terminal.read()) !== undefined;) {
      const { view, status } = this.#client!;
      if (status === "closed") return;
      const offer = this.#offer;
      this.#offer = undefined;
      const input = offer?.turn === view.turn && yesOrNo(line) !== undefined
        ? yesOrNo(line) ? offer.input : undefined
        : parseInput(line, view.result ? null : view.deal, !this.#terminal.interactive);
      if (!input) continue;
      if (input.kind === "quit") return this.#quit();
      const answer = this.#run(input);
      if (answer && !this.#terminal.interactive) await this.#answer(answer);
    }
    if (this.#terminal.interactive || this.#client!.view.seat !== null) this.#quit();
  }

  #quit(): void {
    const client = this.#client!;
    client.quit();
    Deno.unrefTimer(setTimeout(() => client.close(), ANSWER_MS));
  }

  /** Waits for a message of this type about the player, or a refusal. */
  #answer(type: ServerMessage["type"]): Promise<void> {
    return new Promise((resolve) => {
      Deno.unrefTimer(setTimeout(resolve, ANSWER_MS));
      this.#answered = (message) => {
        const mine = type === "join" || !("seat" in message) || message.seat! < 0 ||
          message.seat === this.#client!.view.seat;
        if (message.type === "error" || (message.type === type && mine)) resolve();
      };
    });
  }

  /** Carries out a line, and gives the type of the message that will answer it, if one will. */
  #run(input: Input): ServerMessage["type"] | undefined {
    const client = this.#client!;
    const { seat, deal, result, ready, token } = client.view;
    const terminal = this.#terminal;
    const running = deal && !result;
    switch (input.kind) {
      case "help":
        return void terminal.print(...HELP.map(([typed, does]) => `  ${typed.padEnd(13)} ${does}`));
      case "table": {
        const printer = this.#printer;
        const now = terminal.interactive ? [] : [printer.overview(), ...printer.status()];
        return void terminal.print(printer.welcome(), ...printer.score(), ...now);
      }
      case "moves":
        return void terminal.print(...this.#printer.moves());
      case "mistake":
        return void this.#warn(input.text);
      case "unsure": {
        const move = terminal.style.cards(client.view.rules, input.cards);
        this.#offer = { input: { kind: "move", cards: input.cards }, turn: client.view.turn };
        const chat = printable(`To chat, type: say ${input.text}`);
        return void terminal.print(`Type y to ${move ? `play ${move}` : "pass"}. ${chat}`);
      }
      case "detach":
        if (!token) {
          return void this.#warn("This server holds no seat for you. Type quit to leave.");
        }
        terminal.print(printable(`Come back with: bigtwo play ${this.#address} --token ${token}`));
        return void client.close();
    }
    if (client.status !== "live") return void this.#warn("Not connected, so that was not sent.");
    switch (input.kind) {
      case "enter":
        if (!running) return this.#run({ kind: "ready" });
        if (!isMyTurn(client.view) || legalPlays(deal.position, deal.hand).length > 0) return;
        return this.#run({ kind: "move", cards: 0 });
      case "ready":
        if (seat === null || ready[seat]) return;
        client.send({ type: "ready" });
        return "ready";
      case "hint":
        client.send({ type: "hint" });
        return "hint";
      case "bots":
        client.send({ type: "add_bot", level: input.level });
        return "join";
      case "say":
        client.send({ type: "msg", text: input.text });
        return "msg";
      case "move": {
        const fault = running
          ? moveFault(deal.position, deal.seat, deal.hand, input.cards)
          : "no_deal";
        if (fault) return void this.#warn(MOVE_FAULTS[fault]);
        client.move(input.cards);
        return "move";
      }
    }
  }
}
