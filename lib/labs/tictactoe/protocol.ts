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

/** Whether a line is one of {@link LINES}. A final full stop is optional, as editions differ. */
export const isLine = (text: string, known: string): boolean =>
  text.replace(/\.$/, "") === known.replace(/\.$/, "");

/** What is probably wrong with a client's line that names no cell. */
export function moveHint(line: string): string {
  const text = line.trim();
  const cause = text.includes(">>>")
    ? "is for the messenger, which has the same port"
    : text === "9"
    ? "is off the board: cells count from 0"
    : /^\D{0,1}[0-3]\D+[0-3]\D{0,1}$/.test(text)
    ? "looks like a row and a column: send row * 3 + column"
    : /\d/.test(text)
    ? "is not just a cell's number"
    : "has no number";
  return `${JSON.stringify(text.slice(0, 40))} ${cause}. A move is one cell, from 0 to 8.`;
}

/** The hint for a server's line that is nearly one of those that the book's client compares. */
export function lineHint(line: string): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");
  const compared = [LINES.valid, LINES.invalid, LINES.moved, LINES.started];
  if (compared.some((known) => isLine(line, known))) return undefined;
  const meant = compared.find((known) => letters(line).startsWith(letters(known).slice(0, 9)));
  if (!meant) return undefined;
  const cell = meant === LINES.moved && /\d/.test(line) ? ", and then the cell by itself" : "";
  return `${JSON.stringify(line.slice(0, 60))} is nearly "${meant}". Send just that${cell}.`;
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

/** The view after a line from the server, and what it meant. Throws if it cannot be part of a game. */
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
  const is = (known: string): boolean => isLine(text, known);
  if (is(LINES.valid) && sent !== undefined) {
    return [{ ...view, board: board.with(sent, mark), sent: undefined }, `Cell ${sent} is yours`];
  }
  if (is(LINES.invalid)) return [{ ...view, sent: undefined }, "Refused; it is still your move"];
  if (is(LINES.moved)) return [{ ...view, cellFollows: true }, "The next line names the cell"];
  if (is(LINES.started)) return [{ ...view, started: true }, "O has arrived, so X may move"];
  if (is(LINES.left)) return [{ ...view, abandoned: true }, "The other connection ended"];
  return [view, verdict(view) ? "The result" : "Text for the player to read"];
}
