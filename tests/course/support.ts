import { Buffer } from "node:buffer";
import { JavaDecoder, SERVER_STREAM } from "../../lib/course/decoder.ts";
import { readMessage } from "../../lib/course/message.ts";
import fixtures from "../fixtures/course/recordings.json" with { type: "json" };

/** Each direction of connections between students' clients and the course's server. */
export const recordings = fixtures.map(({ name, base64, messages }) => ({
  name,
  bytes: new Uint8Array(Buffer.from(base64, "base64")),
  messages: messages as unknown[],
}));

export const recording = (name: string) => recordings.find((each) => each.name === name)!;

export function decode(chunks: Iterable<Uint8Array>, limits = SERVER_STREAM) {
  const decoder = new JavaDecoder(limits);
  return [...chunks].flatMap((chunk) => [...decoder.push(chunk)]);
}

export const messagesOf = (bytes: Uint8Array) => decode([bytes]).map(readMessage);

/** Joins bytes, where a string is hexadecimal with any "quoted text" as a Java `utf`. */
export function bytes(...parts: (string | Uint8Array)[]) {
  const utf = (_: string, text: string) =>
    text.length.toString(16).padStart(4, "0") + Buffer.from(text).toString("hex");
  return new Uint8Array(Buffer.concat(
    parts.map((part) =>
      typeof part === "string"
        ? Buffer.from(part.replace(/"(.*?)"/g, utf).replace(/\s/g, ""), "hex")
        : part
    ),
  ));
}
