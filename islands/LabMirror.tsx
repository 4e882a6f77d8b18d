import { useEffect, useRef } from "preact/hooks";
import { LabPanels } from "../components/labs/LabPanels.tsx";
import { useLabSocket, useLog } from "../components/labs/hooks.ts";
import { Composer, type Line, Transcript } from "../components/labs/Transcript.tsx";
import { decode, encode } from "../lib/labs/bytes.ts";
import { REPLY_MS } from "../lib/labs/mirror/protocol.ts";

/** A client of the mirror lab. */
export default function LabMirror() {
  const socket = useLabSocket();
  const [lines, addLine] = useLog<Line>();
  /** One timer for each request not yet answered, oldest first. */
  const waiting = useRef<ReturnType<typeof setTimeout>[]>([]);

  function connect(): void {
    socket.open("mirror/ws", (bytes) => {
      clearTimeout(waiting.current.shift());
      socket.note({
        bytes,
        meaning: `A datagram of ${bytes.length} bytes: the same text, reversed`,
      });
      addLine({ who: "Mirror", text: decode(bytes) });
    });
  }
  useEffect(connect, []);

  function send(text: string): void {
    const bytes = encode(text);
    socket.send({ bytes, meaning: `A datagram of ${bytes.length} bytes, which needs no framing` });
    addLine({ who: "You", text });
    waiting.current.push(setTimeout(() => {
      waiting.current.shift();
      addLine({ text: `No reply within ${REPLY_MS / 1000} s. UDP does not try again.` });
    }, REPLY_MS));
  }

  return (
    <LabPanels socket={socket}>
      <Transcript lines={lines} empty="Try some Chinese, or a flag: 鋤大D 🇭🇰" />
      <Composer label="Text to reverse" ready={socket.status === "open"} send={send} />
      {socket.status === "closed" && (
        <button type="button" class="button" onClick={connect}>Reconnect</button>
      )}
    </LabPanels>
  );
}
