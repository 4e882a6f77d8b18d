import { traceLine, type TraceMark } from "../net/trace_line.ts";
import { type Bytes, quote } from "./bytes.ts";
import type { Framer } from "./framing.ts";
import { LAB_LIMITS } from "./limits.ts";

/** Prints one line of `--trace`. */
export type Trace = (line: string) => void;

/** Prints it on standard output. */
export const printTrace: Trace = (line) => console.log("%s", line);

/** Whose messages a {@link Monitor} follows, and where it reports. */
export interface MonitorOptions {
  /** The half that we are. */
  side: "server" | "client";
  label: string;
  trace?: Trace;
  /** Shows a hint when there is no trace to put it in. */
  warn(text: string): void;
  /** One message, as the trace shows it. */
  show?(wire: Bytes): string;
}

/** Follows one peer: traces its messages, and gives each hint about them once. */
export class Monitor {
  readonly #options: MonitorOptions;
  readonly #hints = new Set<string>();
  #timer?: ReturnType<typeof setTimeout>;
  #overdue?: () => string | undefined;

  constructor(options: MonitorOptions) {
    this.#options = options;
  }

  /** Traces a message of ours. */
  sent(wire: Bytes): void {
    this.#message(this.#options.side === "client" ? "->" : "<-", wire);
  }

  /** Traces a message of the peer's. */
  received(wire: Bytes): void {
    this.#message(this.#options.side === "client" ? "<-" : "->", wire);
  }

  /** Traces any other event. */
  note(text: string): void {
    this.#options.trace?.(traceLine(this.#options.label, "--", text));
  }

  /** Says what the peer probably got wrong, if there is anything new to say. */
  hint(text: string | undefined): void {
    if (!text || this.#hints.has(text) || this.#hints.size >= LAB_LIMITS.hints) return;
    this.#hints.add(text);
    const { trace, warn, label } = this.#options;
    if (trace) trace(traceLine(label, "!!", text));
    else warn(text);
  }

  /** Gives a hint after some time or at the end, unless the peer first sends something. */
  hintIfSilent(ms: number, hint: () => string | undefined): void {
    this.cancel();
    this.#overdue = hint;
    this.#timer = setTimeout(() => this.flush(), ms);
  }

  /** Gives at once the hint that was waiting, if one was: for when the connection has ended. */
  flush(): void {
    const hint = this.#overdue?.();
    this.cancel();
    this.hint(hint);
  }

  /** The same framer, but traced, and with a hint about a message that is begun and never finished. */
  watch(framer: Framer, unfinished: (bytes: Bytes) => string): Framer {
    const push: Framer["push"] = (chunk) => {
      this.cancel();
      const frames = framer.push(chunk);
      for (const { wire, tooLong } of frames) {
        if (tooLong) this.hint(`A line is over ${LAB_LIMITS.lineBytes} bytes, and was skipped.`);
        else this.received(wire);
      }
      const rest = framer.pending();
      if (rest.length > 0) this.hintIfSilent(LAB_LIMITS.unfinishedMs, () => unfinished(rest));
      return frames;
    };
    return { ...framer, push };
  }

  /** Drops the hint that was waiting. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#overdue = undefined;
  }

  #message(mark: TraceMark, wire: Bytes): void {
    const { trace, label, show = quote } = this.#options;
    trace?.(traceLine(label, mark, show(wire)));
  }
}
