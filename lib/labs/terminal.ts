import process from "node:process";
import { clearLine, createInterface, cursorTo } from "node:readline";
import { printable } from "../protocol/text.ts";

/** The keyboard and screen of a lab client. */
export interface Terminal {
  /** A person is typing, not a script. */
  interactive: boolean;
  /** The next line typed, or nothing once input has ended. */
  read(prompt: string): Promise<string | undefined>;
  /** Shows one line, with control characters made harmless, above whatever is being typed. */
  print(line: string): void;
  /** Ends input, so that `read` gives nothing. */
  close(): void;
}

/** The process's own terminal. Prompts and line editing appear only when a person is at it. */
export function openTerminal(): Terminal {
  const { stdin: input, stdout: output } = process;
  const interactive = Deno.stdin.isTerminal() && Deno.stdout.isTerminal();
  const editor = createInterface({
    input,
    output: interactive ? output : undefined,
    terminal: interactive,
    crlfDelay: Infinity,
  });
  const lines = editor[Symbol.asyncIterator]();
  let prompting = false;
  let open = true;

  function wipePrompt(): void {
    cursorTo(output, 0);
    clearLine(output, 0);
  }
  editor.on("SIGINT", () => editor.close());
  editor.on("close", () => {
    if (prompting) wipePrompt();
    prompting = open = false;
  });

  return {
    interactive,
    async read(prompt) {
      if (interactive && open) {
        editor.setPrompt(prompt);
        editor.prompt(true);
        prompting = true;
      }
      const line = await lines.next();
      prompting = false;
      return line.done ? undefined : line.value.replace(/^\uFEFF/, "");
    },
    print(line) {
      if (prompting) wipePrompt();
      output.write(`${printable(line)}\n`);
      if (prompting) editor.prompt(true);
    },
    close: () => editor.close(),
  };
}

/** The lines typed before `exit` or the end of input. */
export async function* linesUntilExit(terminal: Terminal, prompt = "> "): AsyncGenerator<string> {
  while (true) {
    const line = await terminal.read(prompt);
    if (line === undefined || line.trim() === "exit") return;
    yield line;
  }
}

/** The given name, or else one that is asked for until `problem` finds nothing wrong with it. */
export async function chooseName(
  terminal: Terminal,
  given: string | undefined,
  problem: (name: string) => string | undefined,
): Promise<string | undefined> {
  while (true) {
    const name = (given ?? await terminal.read("Your name: "))?.trim();
    const wrong = name === undefined ? undefined : problem(name);
    if (!wrong) return name;
    if (given !== undefined) throw new Error(wrong);
    terminal.print(wrong);
  }
}
