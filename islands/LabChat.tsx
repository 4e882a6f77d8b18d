import { useEffect, useState } from "preact/hooks";
import { LabPanels } from "../components/labs/LabPanels.tsx";
import { useLabSocket, useLog } from "../components/labs/hooks.ts";
import { CHAT_FORMATS } from "../components/labs/chat_formats.ts";
import { Composer, type Line, Transcript } from "../components/labs/Transcript.tsx";

/** A client of the chat lab or of the messenger. */
export default function LabChat({ lab }: { lab: "chat" | "messenger" }) {
  const format = CHAT_FORMATS[lab];
  const socket = useLabSocket();
  const [lines, addLine, clearLines] = useLog<Line>(200);
  const [name, setName] = useState("Guest");
  const problem = format.nameProblem(name.trim());
  const open = socket.status === "open";

  function join(): void {
    const read = format.reader();
    clearLines();
    socket.open(`${lab}/ws`, (bytes) => {
      for (const [packet, line] of read(bytes)) {
        socket.note(packet);
        if (line) addLine(line);
      }
    });
  }
  useEffect(join, []);

  return (
    <LabPanels socket={socket}>
      <div class="lab-bar">
        <label for="lab-name">Name</label>
        <input
          id="lab-name"
          type="text"
          autocomplete="nickname"
          value={name}
          aria-invalid={Boolean(problem)}
          onInput={(event) => setName(event.currentTarget.value)}
        />
        <button
          type="button"
          class="button"
          disabled={!open && socket.status !== "closed"}
          onClick={open ? () => socket.send(format.goodbye) : join}
        >
          {socket.status === "closed" ? "Join" : "Leave"}
        </button>
      </div>
      <p class="lab-notice" role="alert">{problem}</p>
      <Transcript lines={lines} empty={open ? "No messages yet." : "Not connected."} />
      <Composer
        label="Message"
        ready={open && !problem}
        send={(text) => format.say(name.trim(), text).forEach(socket.send)}
      />
    </LabPanels>
  );
}
