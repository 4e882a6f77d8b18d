import assert from "node:assert/strict";
import {
  bestCells,
  type Board,
  EMPTY_BOARD,
  freeCells,
  outcome,
  turn,
} from "../../lib/labs/tictactoe/board.ts";
import { playTicTacToe } from "../../lib/labs/tictactoe/client.ts";
import { serveTicTacToe } from "../../lib/labs/tictactoe/server.ts";
import { listenTcp } from "../../lib/net/sockets.ts";
import { connect, keyboard, LOCAL, running } from "./support.ts";

const X_ARRIVES = "X\nPlayer X connected\nWaiting for another player\n";
const X_STARTS = "Other player connected. Your move.\n";
const O_ARRIVES = "O\nPlayer O connected, please wait\n";
const VALID = "Valid move.\n";
const INVALID = "Invalid move, try again\n";
const moved = (cell: number) => `Opponent moved\n${cell}\n`;

async function pair(port: number) {
  const x = await connect(port);
  await x.expect(X_ARRIVES);
  const o = await connect(port);
  await o.expect(O_ARRIVES);
  await x.expect(X_STARTS);
  return [x, o];
}

async function play(players: Awaited<ReturnType<typeof pair>>, cells: number[]) {
  for (const [i, cell] of cells.entries()) {
    await players[i % 2].send(`${cell}\n`);
    await players[i % 2].expect(VALID);
    await players[1 - i % 2].expect(moved(cell));
  }
  return Promise.all(players.map((player) => player.rest()));
}

Deno.test("the board has the 255,168 known games, with the known results", () => {
  const results = { X: 0, O: 0, draw: 0 };
  (function visit(board: Board) {
    const result = outcome(board);
    if (result) results[result]++;
    else for (const cell of freeCells(board)) visit(board.with(cell, turn(board)));
  })(EMPTY_BOARD);
  assert.deepEqual(results, { X: 131_184, O: 77_904, draw: 46_080 });
});

Deno.test("the perfect player loses no game, whatever either side chooses", () => {
  for (const perfect of ["X", "O"]) {
    const results = new Set();
    (function visit(board: Board) {
      const result = outcome(board);
      if (result) return void results.add(result);
      const choices = turn(board) === perfect ? bestCells(board) : freeCells(board);
      assert.notEqual(choices.length, 0);
      for (const cell of choices) visit(board.with(cell, turn(board)));
    })(EMPTY_BOARD);
    assert.deepEqual(results, new Set([perfect, "draw"]));
  }
});

Deno.test("games run side by side in the textbook's lines, to a win or a draw", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  const games = [];
  for (let i = 0; i < 3; i++) games.push(await pair(server.port));
  assert.deepEqual(
    await Promise.all([
      play(games[0], [0, 3, 1, 4, 2]),
      play(games[1], [0, 2, 1, 4, 8, 6]),
      play(games[2], [0, 1, 2, 4, 3, 5, 7, 6, 8]),
    ]),
    [
      ["Game over. You win.\n", "Game over. You lose.\n"],
      ["Game over. You lose.\n", "Game over. You win.\n"],
      ["Game over. It is a draw.\n", "Game over. It is a draw.\n"],
    ],
  );
});

Deno.test("a move made out of turn waits, and is judged when its turn comes", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  using x = await connect(server.port);
  // The refusal shows that the server has read the move sent with it.
  await x.send("?\n4\n");
  await x.expect(X_ARRIVES + INVALID);
  using o = await connect(server.port);
  await x.expect(X_STARTS + VALID);
  await o.send("0\n8\n2\n");
  await o.expect(O_ARRIVES + moved(4) + VALID);
  await x.send("8\n");
  await o.expect(moved(8) + INVALID + VALID);
  await x.expect(moved(0) + VALID + moved(2));
});

Deno.test("a move that is out of range, not a number, too long or taken is refused", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  const [x, o] = await pair(server.port);
  for (const bad of ["9", "-1", "four", "4.0", "0x4", "1e0", "4 5", "４", "0".repeat(100_000)]) {
    await x.send(`${bad}\n`);
    await x.expect(INVALID);
  }
  for (const part of ["\r\n ", "4", "\r", "\n"]) await x.send(part);
  await x.expect(VALID);
  await o.send("4\n5\n");
  await o.expect(moved(4) + INVALID + VALID);
});

Deno.test("a leaver is reported, and an X who left is paired with no one", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  const early = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
  await early.closeWrite();
  assert.equal(await new Response(early.readable).text(), X_ARRIVES);
  const [x, o] = await pair(server.port);
  await o.send("3\n");
  o.socket.destroy();
  assert.equal(await x.rest(), "Game over. Your opponent left.\n");
});

Deno.test("a player who floods the server with early moves is told so and dropped", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  const [x, o] = await pair(server.port);
  await o.send("1\n".repeat(50_000));
  assert.equal(await o.rest(), "Game over. More than 32 moves were waiting.\n");
  assert.equal(await x.rest(), "Game over. Your opponent left.\n");
});

Deno.test("the perfect opponent takes the centre, blocks and wins, with full stops", async () => {
  await using server = running(serveTicTacToe({ ...LOCAL, perfect: true, fullStops: true }));
  using x = await connect(server.port);
  await x.send("0\n4\n1\n3\n");
  assert.equal(
    await x.rest(),
    `${X_ARRIVES}${X_STARTS}${VALID}Opponent moved.\n4\nInvalid move, try again.\n` +
      `${VALID}Opponent moved.\n2\n${VALID}Opponent moved.\n6\nGame over. You lose.\n`,
  );
});

for (const fullStops of [false, true]) {
  Deno.test(
    `two of our clients play a game ${fullStops ? "with" : "without"} full stops`,
    async () => {
      await using server = running(serveTicTacToe({ ...LOCAL, fullStops }));
      const [x, o] = [keyboard("0", "nine", "1", "2"), keyboard("0", "3", "4")];
      const first = playTicTacToe(server, x);
      await x.shows("You play X.");
      await Promise.all([first, playTicTacToe(server, o)]);
      [x, o].forEach((terminal) => terminal.close());
      assert.ok(x.printed.includes("Type a cell from 0 to 8, or exit."));
      assert.deepEqual(o.printed.slice(-6), [
        " X | X | X",
        "---+---+---",
        " O | O | 5",
        "---+---+---",
        " 6 | 7 | 8",
        "Game over. You lose.",
      ]);
      assert.equal(x.printed.at(-1), "Game over. You win.");
    },
  );
}

Deno.test("exit leaves the game, after a script's earlier moves", async () => {
  await using server = running(serveTicTacToe(LOCAL));
  const terminal = keyboard("4", "exit");
  const playing = playTicTacToe(server, terminal);
  await terminal.shows("You play X.");
  using o = await connect(server.port);
  assert.equal(await o.rest(), `${O_ARRIVES}${moved(4)}Game over. Your opponent left.\n`);
  await playing;
});

Deno.test("our client names what a faulty server got wrong", async () => {
  for (
    const [sent, complaint] of [
      ["Welcome\n", /Expected the mark X or O first, but the server sent "Welcome"/],
      ["O\nOpponent moved\n9\n", /Expected a free cell after "Opponent moved"/],
      ["X\n", /closed the connection before the game was over/],
    ] as const
  ) {
    using listener = listenTcp("127.0.0.1", 0);
    const terminal = keyboard();
    const playing = playTicTacToe({ host: "127.0.0.1", port: listener.addr.port }, terminal);
    const rejected = assert.rejects(playing, complaint);
    await new Response(sent).body!.pipeTo((await listener.accept()).writable);
    await rejected;
    terminal.close();
  }
});

Deno.test("the writeUTF edition has the book's bytes, and stays open after the game", async () => {
  await using server = running(serveTicTacToe({ ...LOCAL, writeUtf: true }));
  const utf = (text: string) => `\0${String.fromCharCode(text.length)}${text}`;
  using x = await connect(server.port);
  await x.expect(`\0X${utf("Player X connected\n")}${utf("Waiting for another player")}`);
  using o = await connect(server.port);
  await o.expect(`\0O${utf("Player O connected, please wait\n")}`);
  await x.expect(utf("Other player connected. Your move."));
  await x.send(Uint8Array.of(255, 255, 255, 255, 0, 0));
  await x.expect(utf("Invalid move, try again"));
  await x.send("\0\x04");
  await x.expect(utf("Valid move."));
  await o.expect(`${utf("Opponent moved")}\0\0\0\x04`);
  x.socket.end();
  await o.expect(utf("Game over. Your opponent left."));
  await x.rest();
  assert.ok(!o.socket.readableEnded);
});
