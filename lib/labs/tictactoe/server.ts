import { getLogger } from "@logtape/logtape";
import { decode } from "../bytes.ts";
import { LAB_LIMITS } from "../limits.ts";
import {
  type FrameHandler,
  type LabPeer,
  type LabServer,
  listen,
  type ListenOptions,
} from "../listener.ts";
import { bestCells, EMPTY_BOARD, type Mark, other, outcome, turn } from "./board.ts";
import { type Edition, LINE_EDITION, UTF_EDITION } from "./editions.ts";
import { LINES, moveHint, parseCell } from "./protocol.ts";

/** How to run the tic-tac-toe server. */
export interface TicTacToeOptions extends ListenOptions {
  /** Every client is X, against an O that never loses. */
  perfect?: boolean;
  /** End "Invalid move, try again" and "Opponent moved" with a full stop. */
  fullStops?: boolean;
  /** Speak as the editions that use `writeUTF` and `writeInt` do. */
  writeUtf?: boolean;
}

interface Player {
  peer: LabPeer;
  /** Moves not yet answered, in order. Undefined stands for a line that named no cell. */
  moves: (number | undefined)[];
  /** Whether it has sent a message yet. */
  heard?: boolean;
}

const log = getLogger(["bigtwo", "labs", "tictactoe"]);
const MARKS = ["X", "O"] as const;

class Game {
  #board = EMPTY_BOARD;
  #players: Partial<Record<Mark, Player>> = {};
  #started = false;
  #over = false;
  readonly #stop: string;

  constructor(
    private readonly number: number,
    private readonly edition: Edition,
    private readonly options: TicTacToeOptions,
  ) {
    this.#stop = options.fullStops ? "." : "";
  }

  /** X is there, and O is not. */
  get wantsOpponent(): boolean {
    return !this.#started && !this.#players.X?.peer.outbox.ending && !this.#over;
  }

  seat(mark: Mark, peer: LabPeer): FrameHandler {
    const player: Player = this.#players[mark] = { peer, moves: [] };
    this.#log(`${peer.address} is ${mark}`);
    peer.send(this.edition.mark(mark));
    this.#tell(mark, ...mark === "X" ? [LINES.xConnected, LINES.waiting] : [LINES.oConnected]);
    if (mark === "O" || this.options.perfect) {
      this.#started = true;
      this.#tell("X", LINES.started);
      this.#awaitMove("X");
      this.#advance();
    }
    return {
      frame: ({ body, tooLong }) => {
        const line = decode(body);
        // The textbook reads with Scanner.nextInt, which passes over blank lines.
        if (this.#over || !tooLong && line.trim() === "") return;
        const cell = parseCell(line);
        player.heard = true;
        if (cell === undefined && !tooLong) peer.monitor.hint(moveHint(line));
        if (player.moves.push(cell) <= LAB_LIMITS.waitingMoves) return this.#advance();
        this.#tell(mark, `Game over. More than ${LAB_LIMITS.waitingMoves} moves were waiting.`);
        peer.outbox.close("it sent too many moves ahead");
        this.#leave(mark);
      },
      left: () => this.#leave(mark),
    };
  }

  #tell(mark: Mark, ...lines: string[]): void {
    this.#players[mark]?.peer.send(...lines.map((line) => this.edition.text(line)));
  }

  #log(text: string): void {
    log.info("Game {number}: {text}", { number: this.number, text });
  }

  /** A client of the other edition cannot read its mark, and so never sends anything. */
  #awaitMove(mark: Mark): void {
    const player = this.#players[mark];
    if (!player || player.heard) return;
    const hint = `${mark} has not made its first move. ${this.edition.otherEdition}`;
    player.peer.monitor.hintIfSilent(LAB_LIMITS.firstMoveMs, () => this.#over ? undefined : hint);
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
    if (cell === undefined || this.#board[cell]) {
      this.#log(
        `${mark} is refused: ${cell === undefined ? "no such cell" : `cell ${cell} is taken`}`,
      );
      this.#tell(mark, LINES.invalid + this.#stop);
    } else this.#play(mark, cell);
    return true;
  }

  #play(mark: Mark, cell: number): void {
    this.#board = this.#board.with(cell, mark);
    this.#tell(mark, LINES.valid);
    this.#tell(other(mark), LINES.moved + this.#stop);
    this.#players[other(mark)]?.peer.send(this.edition.cell(cell));
    this.#log(`${mark} takes cell ${cell}`);
    const result = outcome(this.#board);
    if (!result) return this.#awaitMove(other(mark));
    this.#tell(mark, result === "draw" ? LINES.draw : LINES.won);
    this.#tell(other(mark), result === "draw" ? LINES.draw : LINES.lost);
    this.#finish(result === "draw" ? "the game was drawn" : `${result} won`);
  }

  #leave(mark: Mark): void {
    if (this.#over) return;
    this.#over = true;
    this.#tell(other(mark), LINES.left);
    this.#release(other(mark), "its opponent left");
  }

  #finish(reason: string): void {
    this.#over = true;
    this.#log(reason);
    for (const mark of MARKS) this.#release(mark, reason);
  }

  /** The oldest clients read on for ever from a closed connection, so theirs stays open. */
  #release(mark: Mark, reason: string): void {
    if (!this.options.writeUtf) this.#players[mark]?.peer.outbox.close(reason);
  }
}

/** Starts a server that pairs clients in the order they connect. */
export function serveTicTacToe(options: TicTacToeOptions): LabServer {
  let newest: Game | undefined;
  let games = 0;
  const edition = options.writeUtf ? UTF_EDITION : LINE_EDITION;
  const server = listen(options, {
    name: "tictactoe",
    framer: edition.clientFramer,
    show: edition.show,
    unfinished: edition.unfinished,
    farewell: (text) => [edition.text(text)],
    open(peer) {
      if (newest?.wantsOpponent) return newest.seat("O", peer);
      newest = new Game(++games, edition, options);
      return newest.seat("X", peer);
    },
  });
  return { ...server, detail: edition.otherEdition };
}
