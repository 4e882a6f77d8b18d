import type { CardSet } from "../../game/cards.ts";
import type { Deal, SeatView } from "../../game/deal.ts";
import { cardNames, parseCards } from "../../game/notation.ts";
import { canPass, legalPlays, moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import { scoreDeal } from "../../game/score.ts";
import { BOT_LEVELS } from "../../protocol/settings.ts";

/** The longest line that a program may write, in characters. */
const LONGEST_REPLY = 4096;

/** Parts a command at spaces, except inside quotes. No shell is involved. */
export function commandWords(command: string): string[] {
  return (command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function spawn(command: string): Deno.ChildProcess {
  const [program = "", ...args] = commandWords(command);
  try {
    return new Deno.Command(program, { args, stdin: "piped", stdout: "piped" }).spawn();
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound
      ? "not found"
      : error instanceof Deno.errors.PermissionDenied
      ? `it is not executable; for a script, name its interpreter, as in "python3 ${program}"`
      : (error as Error).message;
    const levels = BOT_LEVELS.join(", ");
    throw new Error(`"${command}" is neither a level (${levels}) nor a program to run: ${cause}`);
  }
}

function cardsIn(line: string): string[] | undefined {
  try {
    const { cards } = JSON.parse(line);
    if (Array.isArray(cards) && cards.every((card) => typeof card === "string")) return cards;
  } catch {
    return undefined;
  }
}

/** An outside program in one seat, spoken to in JSON lines on its standard input and output. */
export class Program {
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: ReadableStreamDefaultReader<string>;
  #unread = "";

  /** Starts the program, which then has `timeout` seconds for each reply. */
  constructor(private readonly command: string, private readonly timeout: number) {
    this.#child = spawn(command);
    this.#input = this.#child.stdin.getWriter();
    this.#output = this.#child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  }

  /** Asks for a move. Throws unless a legal one comes in time. */
  async move(view: SeatView, game: number): Promise<CardSet> {
    const { position, seat, hand, moves } = view;
    const { rules, counts, last } = position;
    const names = (cards: CardSet): string[] => cardNames(rules, cards);
    const legal = legalPlays(position, hand).map((play) => names(play.cards));
    if (canPass(position, hand)) legal.push([]);
    this.#send({
      type: "turn",
      game,
      seat,
      hand: names(hand),
      counts,
      lead: last === 0,
      last: names(last),
      legal,
      moves: moves.map(({ seat, cards }) => ({ seat, cards: names(cards) })),
      rules,
    });

    const line = await this.#reply();
    const fail = (why: string): never => {
      throw new Error(`"${this.command}" answered ${line.slice(0, 80)} in game ${game}. ${why}`);
    };
    const cards = parseCards(
      cardsIn(line) ?? fail('Expected a line like {"cards":["3D"]}; print logs to standard error.'),
    );
    if (typeof cards !== "number") {
      return fail(cards.code === "bad_card" ? "One of those is no card." : "A card appears twice.");
    }
    const fault = moveFault(position, seat, hand, cards);
    if (!fault) return cards;
    const beat = last ? `, to beat ${names(last).join(" ")}` : "";
    const advice = moves.length < counts.length && game > 0
      ? ' Does it answer "end"? Only "turn" takes an answer.'
      : "";
    return fail(`${MOVE_FAULTS[fault]} It held ${names(hand).join(" ")}${beat}.${advice}`);
  }

  /** Tells how a game ended. */
  end({ position, hands }: Deal, seat: number, game: number): void {
    const { winner, scores } = scoreDeal(position, hands);
    const left = hands.map((hand) => cardNames(position.rules, hand));
    this.#send({ type: "end", game, seat, winner, hands: left, scores });
  }

  /** Closes the program's input, and ends it unless it has left within a second. */
  async close(): Promise<void> {
    this.#input.close().catch(() => {});
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), 1000);
    await this.#child.status;
    clearTimeout(timer);
    await this.#output.cancel();
  }

  /** A program that has left is reported when its reply is missed. */
  #send(message: object): void {
    this.#input.write(new TextEncoder().encode(JSON.stringify(message) + "\n")).catch(() => {});
  }

  async #reply(): Promise<string> {
    const { promise: late, reject } = Promise.withResolvers<never>();
    const timer = setTimeout(() => {
      const advice = "Does it end each reply with a newline and flush its output?";
      reject(new Error(`"${this.command}" gave no move in ${this.timeout} s. ${advice}`));
    }, this.timeout * 1000);
    try {
      return await Promise.race([this.#line(), late]);
    } finally {
      clearTimeout(timer);
    }
  }

  async #line(): Promise<string> {
    while (true) {
      this.#unread = this.#unread.trimStart();
      const end = this.#unread.indexOf("\n");
      if ((end < 0 ? this.#unread.length : end) > LONGEST_REPLY) {
        throw new Error(`"${this.command}" wrote a line of over ${LONGEST_REPLY} characters.`);
      }
      if (end >= 0) {
        const line = this.#unread.slice(0, end).trimEnd();
        this.#unread = this.#unread.slice(end + 1);
        return line;
      }
      const { done, value } = await this.#output.read();
      if (done) throw new Error(`"${this.command}" ended before it gave its move.`);
      this.#unread += value;
    }
  }
}
