import { type Board, EMPTY_BOARD, type Mark, other, outcome, turn } from "./board.ts";

/** The server's lines. Those down to `moved` are the textbook's, which its client compares. */
export const LINES = {
  xConnected: "Player X connected",
  waiting: "Waiting for another player",
  oConnected: "Player O connected, please wait",
  started: "Other player connected. Your move.",
  valid: "Valid move.",
  invalid: "Invalid move, try again",
  moved: "Opponent moved",
  won: "Game over. You win.",
  lost: "Game over. You lose.",
  draw: "Game over. It is a draw.",
  left: "Game over. Your opponent left.",
} as const;

/** The cell that a line names, if it is a whole number from 0 to 8. */
export function parseCell(line: string): number | undefined {
  return /^\+?0*[0-8]$/.test(line.trim()) ? Number(line) : undefined;
}

/** What a client knows of its game. */
export interface View {
  mark?: Mark;
  board: Board;
  /** Both players are there. */
  started: boolean;
  /** The cell that was sent and not yet answered. */
  sent?: number;
  /** The next line is the opponent's cell. */
  cellFollows: boolean;
  abandoned: boolean;
}

/** A client's view before the server's first line. */
export const NEW_VIEW: View = {
  board: EMPTY_BOARD,
  started: false,
  cellFollows: false,
  abandoned: false,
};

/** How the game ended, judged from the board, since the textbook's server never says. */
export function verdict(view: View): string | undefined {
  const result = outcome(view.board);
  if (result === "draw") return LINES.draw;
  if (result) return result === view.mark ? LINES.won : LINES.lost;
  return view.abandoned ? LINES.left : undefined;
}

/** Whether the client should send a move now. */
export function mayMove(view: View): boolean {
  return view.started && view.sent === undefined && turn(view.board) === view.mark &&
    !verdict(view);
}

/**
 * The view after a line from the server, and what that line meant. A final full stop is optional,
 * as editions differ. Throws if the line cannot be part of a game.
 */
export function readServerLine(view: View, line: string): [View, string] {
  const { mark, board, sent } = view;
  const text = line.trim();
  if (!mark) {
    if (text !== "X" && text !== "O") {
      throw new Error(`Expected the mark X or O first, but the server sent "${line}"`);
    }
    return [{ ...view, mark: text, started: text === "O" }, `You play ${text}`];
  }
  if (view.cellFollows) {
    const cell = parseCell(text);
    if (cell === undefined || board[cell]) {
      throw new Error(`Expected a free cell after "${LINES.moved}", but the server sent "${line}"`);
    }
    const next = { ...view, board: board.with(cell, other(mark)), cellFollows: false };
    return [next, `${other(mark)} took cell ${cell}`];
  }
  const is = (known: string) => text.replace(/\.$/, "") === known.replace(/\.$/, "");
  if (is(LINES.valid) && sent !== undefined) {
    return [{ ...view, board: board.with(sent, mark), sent: undefined }, `Cell ${sent} is yours`];
  }
  if (is(LINES.invalid)) return [{ ...view, sent: undefined }, "Refused; it is still your move"];
  if (is(LINES.moved)) return [{ ...view, cellFollows: true }, "The next line names the cell"];
  if (is(LINES.started)) return [{ ...view, started: true }, "O has arrived, so X may move"];
  if (is(LINES.left)) return [{ ...view, abandoned: true }, "The other connection ended"];
  return [view, verdict(view) ? "The result" : "Text for the player to read"];
}
