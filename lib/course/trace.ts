import { cardName } from "../game/notation.ts";
import { traceLine, type TraceMark } from "../net/trace_line.ts";
import { type Received, Type } from "./message.ts";

const TYPE_NAMES = Object.keys(Type);
const SECRETS = /("(?:token|player)"\s*:\s*)"(?:[^"\\]|\\.)*"?/g;

/** A message type's name, or its number if it has none. */
export const typeName = (type: number): string => TYPE_NAMES[type] ?? `type ${type}`;

function describeData(data: Received["data"]): string {
  if (data === null || typeof data === "string") return JSON.stringify(data);
  switch (data.kind) {
    case "indices":
      return `[${data.indices.join(", ")}]`;
    case "names":
      return JSON.stringify(data.names);
    case "other":
      return `(${data.className})`;
    case "deck": {
      const { deckClass, cardClass, cards } = data;
      return `${deckClass.name} (UID ${deckClass.uid}) of ${cardClass.name} ` +
        `(UID ${cardClass.uid}): ${cards.map(cardName).join(" ")}`;
    }
  }
}

/** The lines of one connection. */
export interface ConnectionTrace {
  /** Shows a course message that came `in` from the client or went `out` to it. */
  message(direction: "in" | "out", message: Omit<Received, "className">, gloss?: string): void;
  /** Says how the client departs from the assignment. */
  remark(text: string): void;
  /** Says what else happened. */
  note(text: string): void;
  /** Labels later lines with a player's name. */
  rename(name: string): void;
}

const ARROWS = { in: "->", out: "<-" } as const;

/** Prints every message of every connection, for `--trace`. */
export class Tracer {
  readonly #print: (line: string) => void;
  #connections = 0;

  constructor(print: (line: string) => void = (line) => console.log("%s", line)) {
    this.#print = print;
  }

  #line(label: string, mark: TraceMark, text: string): void {
    this.#print(traceLine(label, mark, text));
  }

  /** Starts the trace of a connection that speaks JSON. Tokens are left out. */
  json = (address: string): (direction: "in" | "out", json: string) => void => {
    const label = `#${++this.#connections}`;
    this.#line(label, "--", `JSON client connected from ${address}`);
    return (direction, json) =>
      this.#line(label, ARROWS[direction], json.replace(SECRETS, '$1"(hidden)"'));
  };

  /** Starts the trace of a Java client's connection. */
  java(address: string): ConnectionTrace {
    const number = `#${++this.#connections}`;
    let label = number;
    this.#line(label, "--", `Java client connected from ${address}`);
    return {
      message: (direction, { type, playerID, data }, gloss) => {
        const text = `${typeName(type)} playerID=${playerID} data=${describeData(data)}`;
        this.#line(label, ARROWS[direction], gloss ? `${text} = ${gloss}` : text);
      },
      remark: (text) => this.#line(label, "!!", text),
      note: (text) => this.#line(label, "--", text),
      rename: (name) => label = `${number} ${name}`,
    };
  }
}
