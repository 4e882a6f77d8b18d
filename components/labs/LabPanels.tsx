import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type LabSocket, type Packet, useFollow } from "./hooks.ts";

const SHOWN_BYTES = 96;
const ESCAPES: Record<number, string> = { 10: "\\n", 13: "\\r", 32: "␣" };

function glyph(byte: number): string {
  return ESCAPES[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : "·");
}

const hex = (byte: number): string => byte.toString(16).padStart(2, "0");

function PacketRow({ direction, bytes, framing = [0, 0], meaning }: Packet) {
  const shown = [...bytes.subarray(0, SHOWN_BYTES)];
  return (
    <li class={`lab-packet lab-${direction}`}>
      <p>
        <b>{direction === "sent" ? "Sent" : "Received"}</b> <span>{meaning}</span>
      </p>
      <code>
        {shown.map((byte, at) => (
          <span
            key={at}
            class={at >= framing[0] && at < framing[1] ? "lab-framing" : undefined}
            data-glyph={glyph(byte)}
          >
            {`${hex(byte)} `}
          </span>
        ))}
        {bytes.length > SHOWN_BYTES && <i>and {bytes.length - SHOWN_BYTES} more</i>}
      </code>
    </li>
  );
}

function Packets({ packets }: Pick<LabSocket, "packets">) {
  const list = useFollow(packets);
  return (
    <div class="lab-scroll" {...list} tabIndex={0} role="group" aria-label="Messages, as bytes">
      {packets.length === 0 && <p class="lab-empty">Nothing has crossed the wire yet.</p>}
      <ol>{packets.map(({ key, ...packet }) => <PacketRow key={key} {...packet} />)}</ol>
    </div>
  );
}

/** A lab's client, beside the bytes that it sends and receives. */
export function LabPanels(
  { socket, children }: { socket: LabSocket; children: ComponentChildren },
) {
  const [showing, setShowing] = useState(true);
  return (
    <div class="lab-panels">
      <section class="panel lab-panel" aria-label="Client">
        {children}
        <p class="lab-notice" role="alert">{socket.notice}</p>
      </section>
      <section class="panel lab-panel lab-wire" aria-labelledby="lab-wire">
        <div class="lab-bar">
          <h2 id="lab-wire">On the wire</h2>
          <label>
            <input
              type="checkbox"
              role="switch"
              class="switch"
              checked={showing}
              onChange={() => setShowing(!showing)}
            />
            Show bytes
          </label>
        </div>
        {showing && <Packets packets={socket.packets} />}
      </section>
    </div>
  );
}
