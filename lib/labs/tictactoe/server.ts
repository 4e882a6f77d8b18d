import { getLogger } from "@logtape/logtape";
import type { Outbox } from "../../net/outbox.ts";
import { decode } from "../bytes.ts";
import { lineFramer, toLines } from "../framing.ts";
import { LAB_LIMITS } from "../limits.ts";
import { type FrameHandler, type LabServer, listen, type ListenOptions } from "../listener.ts";
import { bestCells, EMPTY_BOARD, type Mark, other, outcome, turn } from "./board.ts";
import { LINES, parseCell } from "./protocol.ts";

/** How to run the tic-tac-toe server. */
export interface TicTacToeOptions extends ListenOptions {
  /** Every client is X, against an O that never loses. */
  perfect?: boolean;
  /** End "Invalid move, try again" and "Opponent moved" with a full stop. */
  fullStops?: boolean;
}

interface Player {
  peer: Outbox;
  /** Moves not yet answered, in order. Undefined stands for a line that named no cell. */
  moves: (number | undefined)[];
}

const log = getLogger(["bigtwo", "labs", "tictactoe"]);
const MARKS = ["X", "O"] as const;

class Game {
  #board = EMPTY_BOARD;
  #players: Partial<Record<Mark, Player>> = {};
  #started = false;
  #over = false;
  readonly #stop: string;

  constructor(private readonly options: TicTacToeOptions) {
    this.#stop = options.fullStops ? "." : "";
  }

  /** X is there, and O is not. */
  get wantsOpponent(): boolean {
    return !this.#started && !this.#players.X?.peer.ending && !this.#over;
  }

  seat(mark: Mark, peer: Outbox): FrameHandler {
    const player: Player = this.#players[mark] = { peer, moves: [] };
    if (mark === "X") this.#tell("X", "X", LINES.xConnected, LINES.waiting);
    else this.#tell("O", "O", LINES.oConnected);
    if (mark === "O" || this.options.perfect) {
      this.#started = true;
      this.#tell("X", LINES.started);
      this.#advance();
    }
    return {
      frame: ({ body, tooLong }) => {
        const line = decode(body);
        // The textbook reads with Scanner.nextInt, which passes over blank lines.
        if (!tooLong && line.trim() === "") return;
        if (player.moves.push(parseCell(line)) <= LAB_LIMITS.waitingMoves) return this.#advance();
        this.#tell(mark, `Game over. More than ${LAB_LIMITS.waitingMoves} moves were waiting.`);
        peer.close("it sent too many moves ahead");
        this.#leave(mark);
      },
      left: () => this.#leave(mark),
    };
  }

  #tell(mark: Mark, ...lines: string[]): void {
    this.#players[mark]?.peer.write(toLines(...lines));
  }

  /** Answers every waiting move that can be answered by now. */
  #advance(): void {
    while (!this.#over && MARKS.some((mark) => this.#step(mark)));
  }

  #step(mark: Mark): boolean {
    const onTurn = this.#started && turn(this.#board) === mark;
    const moves = this.#players[mark]?.moves;
    if (!moves) {
      if (!onTurn) return false;
      const best = bestCells(this.#board);
      this.#play(mark, best[Math.floor(Math.random() * best.length)]);
      return true;
    }
    if (moves.length === 0 || (!onTurn && moves[0] !== undefined)) return false;
    const cell = moves.shift();
    if (cell === undefined || this.#board[cell]) this.#tell(mark, LINES.invalid + this.#stop);
    else this.#play(mark, cell);
    return true;
  }

  #play(mark: Mark, cell: number): void {
    this.#board = this.#board.with(cell, mark);
    this.#tell(mark, LINES.valid);
    this.#tell(other(mark), LINES.moved + this.#stop, String(cell));
    const result = outcome(this.#board);
    if (!result) return;
    this.#tell(mark, result === "draw" ? LINES.draw : LINES.won);
    this.#tell(other(mark), result === "draw" ? LINES.draw : LINES.lost);
    this.#finish(result === "draw" ? "the game was drawn" : `${result} won`);
  }

  #leave(mark: Mark): void {
    if (this.#over) return;
    this.#over = true;
    this.#tell(other(mark), LINES.left);
    this.#players[other(mark)]?.peer.close("its opponent left");
  }

  #finish(reason: string): void {
    this.#over = true;
    for (const mark of MARKS) this.#players[mark]?.peer.close(reason);
  }
}

/** Starts a server that pairs clients in the order they connect. */
export function serveTicTacToe(options: TicTacToeOptions): LabServer {
  let newest: Game | undefined;
  return listen(options, {
    log,
    framer: lineFramer,
    notice: toLines,
    open(peer) {
      if (newest?.wantsOpponent) return newest.seat("O", peer);
      newest = new Game(options);
      return newest.seat("X", peer);
    },
  });
}
