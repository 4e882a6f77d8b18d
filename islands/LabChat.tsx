import { useEffect, useState } from "preact/hooks";
import { Bench } from "../components/labs/Bench.tsx";
import { useLink, useLog } from "../components/labs/link.ts";
import { ROOMS } from "../components/labs/rooms.ts";
import { Composer, type Line, Transcript } from "../components/labs/Talk.tsx";

/** A client of the chat lab or of the messenger. */
export default function LabChat({ lab }: { lab: "chat" | "messenger" }) {
  const room = ROOMS[lab];
  const link = useLink();
  const [lines, addLine, clearLines] = useLog<Line>(200);
  const [name, setName] = useState("Guest");
  const problem = room.nameProblem(name.trim());
  const open = link.status === "open";

  function join(): void {
    const read = room.reader();
    clearLines();
    link.open(`${lab}/ws`, (bytes) => {
      for (const [packet, line] of read(bytes)) {
        link.note(packet);
        if (line) addLine(line);
      }
    });
  }
  useEffect(join, []);

  return (
    <Bench link={link}>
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
          disabled={!open && link.status !== "closed"}
          onClick={open ? () => link.send(room.goodbye) : join}
        >
          {link.status === "closed" ? "Join" : "Leave"}
        </button>
      </div>
      <p class="lab-notice" role="alert">{problem}</p>
      <Transcript lines={lines} empty={open ? "No messages yet." : "Not connected."} />
      <Composer
        label="Message"
        ready={open && !problem}
        send={(text) => room.say(name.trim(), text).forEach(link.send)}
      />
    </Bench>
  );
}
