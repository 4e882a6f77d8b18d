/** The keyboard and screen of a lab client. */
export interface LabTerminal {
  /** A person is typing, not a script. */
  interactive: boolean;
  /** The next line typed, or nothing once input has ended. */
  read(prompt: string): Promise<string | undefined>;
  /** Shows one line, with control characters made harmless, above whatever is being typed. */
  print(line: string): void;
  /** Ends input, so that `read` gives nothing. */
  close(): void;
}

/** The lines typed before `exit` or the end of input. */
export async function* linesUntilExit(
  terminal: LabTerminal,
  prompt = "> ",
): AsyncGenerator<string> {
  while (true) {
    const line = await terminal.read(prompt);
    if (line === undefined || line.trim() === "exit") return;
    yield line;
  }
}

/** The given name, or else one that is asked for until `problem` finds nothing wrong with it. */
export async function chooseName(
  terminal: LabTerminal,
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
