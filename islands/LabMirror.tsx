import { useEffect, useRef } from "preact/hooks";
import { Bench } from "../components/labs/Bench.tsx";
import { useLink, useLog } from "../components/labs/link.ts";
import { Composer, type Line, Transcript } from "../components/labs/Talk.tsx";
import { decode, encode } from "../lib/labs/bytes.ts";
import { REPLY_MS } from "../lib/labs/mirror/protocol.ts";

/** A client of the mirror lab. */
export default function LabMirror() {
  const link = useLink();
  const [lines, addLine] = useLog<Line>();
  /** One timer for each request not yet answered, oldest first. */
  const waiting = useRef<ReturnType<typeof setTimeout>[]>([]);

  function connect(): void {
    link.open("mirror/ws", (bytes) => {
      clearTimeout(waiting.current.shift());
      link.note({ bytes, meaning: `A datagram of ${bytes.length} bytes: the same text, reversed` });
      addLine({ who: "Mirror", text: decode(bytes) });
    });
  }
  useEffect(connect, []);

  function send(text: string): void {
    const bytes = encode(text);
    link.send({ bytes, meaning: `A datagram of ${bytes.length} bytes, which needs no framing` });
    addLine({ who: "You", text });
    waiting.current.push(setTimeout(() => {
      waiting.current.shift();
      addLine({ text: `No reply within ${REPLY_MS / 1000} s. UDP does not try again.` });
    }, REPLY_MS));
  }

  return (
    <Bench link={link}>
      <Transcript lines={lines} empty="Try some Chinese, or a flag: 鋤大D 🇭🇰" />
      <Composer label="Text to reverse" ready={link.status === "open"} send={send} />
      {link.status === "closed" && (
        <button type="button" class="button" onClick={connect}>Reconnect</button>
      )}
    </Bench>
  );
}
