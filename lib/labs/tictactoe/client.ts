import { closeQuietly } from "../../net/sockets.ts";
import { decode } from "../bytes.ts";
import { lineFramer, toLines } from "../framing.ts";
import { chunksOf, connectTcp, type Target, writeAll } from "../sockets.ts";
import type { LabTerminal } from "../terminal.ts";
import type { Board } from "./board.ts";
import { LINES, mayMove, NEW_VIEW, parseCell, readServerLine, verdict } from "./protocol.ts";

function draw(terminal: LabTerminal, board: Board): void {
  const cells = board.map((mark, cell) => mark ?? cell);
  for (const row of [0, 3, 6]) {
    if (row > 0) terminal.print("---+---+---");
    terminal.print(` ${cells.slice(row, row + 3).join(" | ")}`);
  }
}

/** Plays one game at the terminal. Cells typed early are kept until it is our turn. */
export async function playTicTacToe(target: Target, terminal: LabTerminal): Promise<void> {
  const conn = await connectTcp(target);
  const typed: number[] = [];
  let view = NEW_VIEW;
  let inputEnded = false;
  let exitTyped = false;
  let quit = false;

  function leave(): void {
    quit = true;
    closeQuietly(conn);
  }

  async function move(): Promise<void> {
    if (exitTyped && typed.length === 0 && view.sent === undefined) return leave();
    if (!mayMove(view)) return;
    const cell = typed.shift();
    if (cell === undefined) return inputEnded ? leave() : undefined;
    view = { ...view, sent: cell };
    await writeAll(conn, toLines(String(cell))).catch(() => {});
  }

  async function type(): Promise<void> {
    for (let line; (line = await terminal.read("> ")) !== undefined;) {
      exitTyped = line.trim() === "exit";
      if (exitTyped) break;
      const cell = parseCell(line);
      if (cell === undefined) {
        terminal.print("Type a cell from 0 to 8, or exit.");
        continue;
      }
      typed.push(cell);
      if (terminal.interactive && !mayMove(view)) {
        terminal.print(`Cell ${cell} waits for your turn.`);
      }
      await move();
    }
    // A person has asked to leave; a script's moves are played out first.
    if (terminal.interactive) return leave();
    inputEnded = true;
    await move();
  }

  function show(line: string): void {
    const before = view;
    const [next, meaning] = readServerLine(view, line);
    view = next;
    if (!before.mark || before.cellFollows) terminal.print(`${meaning}.`);
    else if (!view.cellFollows && line !== LINES.left) terminal.print(line);
    if (view.board !== before.board || view.started !== before.started) draw(terminal, view.board);
    if (mayMove(view) && !mayMove(before) && typed.length === 0 && !inputEnded) {
      terminal.print("Your move: type a cell from 0 to 8.");
    }
  }

  type();
  try {
    const framer = lineFramer();
    for await (const chunk of chunksOf(conn)) {
      for (const { body } of framer(chunk)) {
        show(decode(body));
        const result = verdict(view);
        if (result) return terminal.print(result);
      }
      await move();
    }
    if (!quit) throw new Error("The server closed the connection before the game was over");
  } finally {
    closeQuietly(conn);
  }
}
