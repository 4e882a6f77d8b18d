import process from "node:process";
import { clearScreenDown, createInterface, cursorTo, moveCursor } from "node:readline";
import { Style, widthOf, wrap } from "./style.ts";

const columns = (): number => process.stdout.columns || 80;
const fitted = (lines: readonly string[]): readonly string[] =>
  Deno.stdout.isTerminal() ? lines.map((line) => wrap(line, columns())) : lines;

/** A log that scrolls and, when a person is at it, a panel and a line editor that stay below. */
export class Terminal {
  /** Whether a person is typing and watching, rather than a script. */
  readonly interactive: boolean = Deno.stdin.isTerminal() && Deno.stdout.isTerminal() &&
    Deno.env.get("TERM") !== "dumb";
  readonly style: Style = new Style(
    Deno.stdout.isTerminal() && !Deno.noColor && Deno.env.get("TERM") !== "dumb",
  );

  readonly #editor = createInterface({
    input: process.stdin,
    output: this.interactive ? process.stdout : undefined,
    terminal: this.interactive,
    prompt: "",
    crlfDelay: Infinity,
  });
  readonly #lines = this.#editor[Symbol.asyncIterator]();
  #panel: readonly string[] = [];
  #prompt = "> ";
  #shown = false;
  #open = true;

  constructor() {
    // A reader that has gone, as `head` does, ends the program as the end of input would.
    process.stdout.on("error", () => this.close());
    this.#editor.on("SIGINT", () => this.close());
    this.#editor.on("close", () => {
      this.#erase();
      this.#open = false;
    });
    this.#editor.on("line", (line) => {
      this.#erase(1 + Math.floor((widthOf(this.#prompt) + widthOf(line)) / columns()));
      this.#draw();
    });
  }

  /** The next line typed, or undefined once input has ended. */
  async read(prompt = this.#prompt): Promise<string | undefined> {
    this.#prompt = prompt;
    this.panel(this.#panel);
    const { done, value } = await this.#lines.next();
    return done ? undefined : value.replace(/^\uFEFF/, "");
  }

  /** Adds lines to the log. They must already be safe to print. */
  print(...lines: string[]): void {
    if (lines.length === 0) return;
    this.#erase();
    process.stdout.write(fitted(lines).join("\n") + "\n");
    this.#draw();
  }

  /** Replaces the lines that stay above what is being typed. */
  panel(lines: readonly string[]): void {
    if (!this.interactive) return;
    this.#erase();
    this.#editor.setPrompt([...fitted(this.#panel = lines), this.#prompt].join("\n"));
    this.#draw();
  }

  /** Ends input. */
  close(): void {
    if (this.#open) this.#editor.close();
  }

  #erase(rowsBelow = 0): void {
    if (!this.#shown) return;
    this.#shown = false;
    moveCursor(process.stdout, 0, -this.#editor.getCursorPos().rows - rowsBelow);
    cursorTo(process.stdout, 0);
    clearScreenDown(process.stdout);
    // Or the editor would climb over the rows of its last prompt once more.
    Object.assign(this.#editor, { prevRows: 0 });
  }

  #draw(): void {
    if (!this.interactive || !this.#open) return;
    this.#shown = true;
    this.#editor.prompt(true);
  }
}
