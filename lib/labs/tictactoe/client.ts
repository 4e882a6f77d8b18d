import { closeQuietly } from "../../net/sockets.ts";
import { decode } from "../bytes.ts";
import type { Framer } from "../framing.ts";
import { LAB_LIMITS } from "../limits.ts";
import { chunksOf, connectTcp, writeAll } from "../sockets.ts";
import { type LabClientOptions, type LabTerminal, monitorServer } from "../terminal.ts";
import type { Board } from "./board.ts";
import { editionOf, LINE_EDITION } from "./editions.ts";
import {
  lineHint,
  LINES,
  mayMove,
  NEW_VIEW,
  parseCell,
  readServerLine,
  verdict,
} from "./protocol.ts";

const NO_MARK =
  "The server has not sent the mark. Does it flush, or is it the messenger, which has the same port?";

function draw(terminal: LabTerminal, board: Board): void {
  const cells = board.map((mark, cell) => mark ?? cell);
  for (const row of [0, 3, 6]) {
    if (row > 0) terminal.print("---+---+---");
    terminal.print(` ${cells.slice(row, row + 3).join(" | ")}`);
  }
}

/** Plays one game at the terminal. Cells typed early are kept until it is our turn. */
export async function playTicTacToe(
  options: LabClientOptions,
  terminal: LabTerminal,
): Promise<void> {
  const conn = await connectTcp(options);
  let edition = LINE_EDITION;
  const monitor = monitorServer(options, terminal, (wire) => edition.show(wire));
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
    const message = edition.cell(cell);
    monitor.sent(message);
    await writeAll(conn, message).catch(() => {});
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
    monitor.hint(lineHint(line));
    if (view.board !== before.board || view.started !== before.started) draw(terminal, view.board);
    if (mayMove(view) && !mayMove(before) && typed.length === 0 && !inputEnded) {
      terminal.print("Your move: type a cell from 0 to 8.");
    }
  }

  let inputError: unknown;
  type().catch((error) => {
    inputError = error;
    leave();
  });
  monitor.hintIfSilent(LAB_LIMITS.unfinishedMs, () => quit ? undefined : NO_MARK);
  try {
    let framer: Framer | undefined;
    for await (const chunk of chunksOf(conn)) {
      if (!framer) edition = editionOf(chunk[0]);
      framer ??= monitor.watch(edition.serverFramer(), edition.unfinished);
      for (const { body } of framer.push(chunk)) {
        show(decode(body));
        const result = verdict(view);
        if (result) return terminal.print(result);
      }
      await move();
    }
    if (inputError) throw inputError;
    if (!quit) throw new Error("The server closed the connection before the game was over");
  } finally {
    monitor.flush();
    closeQuietly(conn);
  }
}
