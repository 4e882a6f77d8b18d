import { Monitor, type MonitorOptions } from "./monitor.ts";
import type { Target } from "./sockets.ts";

/** What every lab's client is given. */
export interface LabClientOptions extends Target {
  /** Whether to print each message. */
  trace?: boolean;
}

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

/** Follows a client's server, and prints the trace and the hints among its other lines. */
export function monitorServer(
  { trace }: LabClientOptions,
  terminal: LabTerminal,
  show?: MonitorOptions["show"],
): Monitor {
  return new Monitor({
    side: "client",
    label: "#1",
    trace: trace ? (line) => terminal.print(line) : undefined,
    warn: (hint) => terminal.print(`Hint: ${hint}`),
    show,
  });
}
