import { type Bytes, decode } from "../../lib/labs/bytes.ts";
import { chatFrames, GOODBYE, nickProblem } from "../../lib/labs/chat/protocol.ts";
import { lengthFramer, toLines } from "../../lib/labs/framing.ts";
import {
  DISCONNECT,
  messageLines,
  nameProblem,
  parseMessage,
  readDatagram,
  SEPARATOR,
} from "../../lib/labs/messenger/protocol.ts";
import type { Packet } from "./hooks.ts";
import type { Line } from "./Transcript.tsx";

type Explained = Omit<Packet, "direction">;

/** How one of the two chats puts a conversation on the wire. */
export interface ChatFormat {
  nameProblem(name: string): string | undefined;
  say(name: string, text: string): Explained[];
  goodbye: Explained;
  /** Makes a reader for one connection. */
  reader(): (bytes: Bytes) => [Explained, Line | undefined][];
}

function chatPacket(bytes: Bytes): Explained {
  const meaning = bytes[0] === 0
    ? "Length 0: the session is over"
    : `Length ${bytes[0]}, then that many bytes of text`;
  return { bytes, framing: [0, 1], meaning };
}

function chatLine(text: string): Line {
  const [, who, said] = text.match(/^\((.+?)\) (.*)$/s) ?? [];
  return who ? { who, text: said } : { text };
}

function messengerPacket(bytes: Bytes, carrier: string): Explained {
  const at = parseMessage(bytes)?.name.length;
  if (!at) return { bytes, meaning: `${carrier} with no name${SEPARATOR}, which clients ignore` };
  const meaning = `${carrier} of ${bytes.length} bytes: name, separator, text`;
  return { bytes, framing: [at, at + SEPARATOR.length], meaning };
}

/** The two chats. */
export const CHAT_FORMATS: Record<"chat" | "messenger", ChatFormat> = {
  chat: {
    nameProblem: nickProblem,
    say: (name, text) => chatFrames(name, text).map(chatPacket),
    goodbye: chatPacket(GOODBYE),
    reader() {
      const framer = lengthFramer();
      return (bytes) =>
        framer.push(bytes).map(({ body, wire }) => [
          chatPacket(wire),
          body.length > 0 ? chatLine(decode(body)) : undefined,
        ]);
    },
  },
  messenger: {
    nameProblem,
    say: (name, text) =>
      messageLines(name, text).map((line) => messengerPacket(line, "A TCP line")),
    goodbye: {
      bytes: toLines(DISCONNECT),
      framing: [0, SEPARATOR.length],
      meaning: "No name, then DISCONNECT: the session is over",
    },
    reader: () => (bytes) => {
      const message = readDatagram(bytes);
      const line = message && { who: message.name, text: message.text };
      return [[messengerPacket(bytes, "A multicast datagram"), line]];
    },
  },
};
