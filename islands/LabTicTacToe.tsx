import { useEffect, useRef, useState } from "preact/hooks";
import { LabPanels } from "../components/labs/LabPanels.tsx";
import { type LabSocket, useLabSocket } from "../components/labs/hooks.ts";
import { decode } from "../lib/labs/bytes.ts";
import { lineFramer, toLines } from "../lib/labs/framing.ts";
import { winningCells } from "../lib/labs/tictactoe/board.ts";
import {
  mayMove,
  NEW_VIEW,
  readServerLine,
  verdict,
  type View,
} from "../lib/labs/tictactoe/protocol.ts";

function statusText(view: View, status: LabSocket["status"]): string {
  const result = verdict(view);
  if (result) return result;
  if (status === "idle") return "Choose an opponent.";
  if (status === "closed") return "Not connected.";
  if (!view.mark) return "Connecting…";
  if (!view.started) return "You are X. Waiting for another player…";
  return `You are ${view.mark}. ${mayMove(view) ? "Your move." : "Please wait."}`;
}

/** A client of the tic-tac-toe lab. */
export default function LabTicTacToe() {
  const socket = useLabSocket();
  const [view, setView] = useState(NEW_VIEW);
  // Several lines can arrive before the next render.
  const latest = useRef(view);
  const update = (next: View) => setView(latest.current = next);
  // Until the script has loaded, a press would do nothing.
  const [loading, setLoading] = useState(true);
  useEffect(() => setLoading(false), []);
  const myMove = socket.status === "open" && mayMove(view);
  const three = winningCells(view.board);

  function start(query: string): void {
    const framer = lineFramer();
    update(NEW_VIEW);
    socket.open(`tictactoe/ws${query}`, (chunk) => {
      for (const { body, wire } of framer.push(chunk)) {
        const line = decode(body);
        const [next, sense] = readServerLine(latest.current, line);
        const meaning = `“${line}” · ${sense}`;
        update(next);
        socket.note({ bytes: wire, framing: [body.length, wire.length], meaning });
      }
    });
  }

  function play(cell: number): void {
    if (!myMove || !mayMove(latest.current) || view.board[cell]) return;
    update({ ...latest.current, sent: cell });
    socket.send({
      bytes: toLines(String(cell)),
      framing: [1, 2],
      meaning: `“${cell}” · Your move`,
    });
  }

  return (
    <LabPanels socket={socket}>
      <div class="lab-bar lab-choices">
        <button type="button" class="button primary" disabled={loading} onClick={() => start("")}>
          Play a person
        </button>
        <button type="button" class="button" disabled={loading} onClick={() => start("?perfect")}>
          Play the computer
        </button>
      </div>
      <p class="lab-status" role="status">{statusText(view, socket.status)}</p>
      <div class="felt lab-board" role="group" aria-label="Board">
        {view.board.map((mark, cell) => (
          <button
            key={cell}
            type="button"
            class={three?.includes(cell) ? "lab-winning" : undefined}
            data-mark={mark ?? undefined}
            aria-label={`Cell ${cell}, ${mark ?? "empty"}`}
            aria-disabled={!myMove || mark !== null}
            onClick={() => play(cell)}
          >
            {mark ?? cell}
          </button>
        ))}
      </div>
    </LabPanels>
  );
}
