/** A player's mark. X moves first. */
export type Mark = "X" | "O";

/** Nine cells, row by row. */
export type Board = readonly (Mark | null)[];

/** The board before the first move. */
export const EMPTY_BOARD: Board = Array(9).fill(null);

const THREES = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
  [0, 4, 8],
  [2, 4, 6],
];

/** The opponent's mark. */
export function other(mark: Mark): Mark {
  return mark === "X" ? "O" : "X";
}

/** The cells that are still empty. */
export function freeCells(board: Board): number[] {
  return board.flatMap((mark, cell) => mark ? [] : [cell]);
}

/** Whose move it is. */
export function turn(board: Board): Mark {
  return freeCells(board).length % 2 === 1 ? "X" : "O";
}

/** Three cells in a row with one mark, if there are any. */
export function winningCells(board: Board): number[] | undefined {
  return THREES.find(([a, b, c]) => board[a] && board[a] === board[b] && board[a] === board[c]);
}

/** How the game ended, if it has. */
export function outcome(board: Board): Mark | "draw" | undefined {
  const three = winningCells(board);
  if (three) return board[three[0]]!;
  return board.includes(null) ? undefined : "draw";
}

const values = new Map<string, number>();

/** What playing `cell` is worth to the mover under best play. Quicker wins are worth more. */
function value(board: Board, cell: number): number {
  const next = board.with(cell, turn(board));
  const key = next.join();
  let known = values.get(key);
  if (known === undefined) {
    const free = freeCells(next);
    if (winningCells(next)) known = 1 + free.length;
    else if (free.length === 0) known = 0;
    else known = -Math.max(...free.map((reply) => value(next, reply)));
    values.set(key, known);
  }
  return known;
}

/** Every move that a perfect player might make in an unfinished game. */
export function bestCells(board: Board): number[] {
  const free = freeCells(board);
  const best = Math.max(...free.map((cell) => value(board, cell)));
  return free.filter((cell) => value(board, cell) === best);
}
