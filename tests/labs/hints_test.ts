import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { encode } from "../../lib/labs/bytes.ts";
import { serveChat } from "../../lib/labs/chat/server.ts";
import { messageHint } from "../../lib/labs/messenger/protocol.ts";
import { replyHint, requestHint } from "../../lib/labs/mirror/protocol.ts";
import { playTicTacToe } from "../../lib/labs/tictactoe/client.ts";
import { lineHint, LINES } from "../../lib/labs/tictactoe/protocol.ts";
import { serveTicTacToe } from "../../lib/labs/tictactoe/server.ts";
import { listenTcp } from "../../lib/net/sockets.ts";
import { connect, framed, keyboard, LOCAL } from "./support.ts";

/** The hints that a server gives about a client that sends these bytes and leaves. */
async function hintsFor(serve: typeof serveChat, sent: string | Uint8Array, options = {}) {
  const lines: string[] = [];
  const server = serve({ ...LOCAL, ...options, trace: (line) => lines.push(line) });
  using client = await connect(server.port);
  client.socket.end(sent);
  await client.rest();
  await server.close();
  return lines.filter((line) => line.includes(" !! ")).join("\n");
}

Deno.test("a server names a client's near miss, and says nothing of a right message", async () => {
  const cases: [typeof serveChat, string | Uint8Array, RegExp, object?][] = [
    [serveTicTacToe, "4\r\n", /^$/],
    [serveTicTacToe, "4", /"4" has no line feed/],
    [serveTicTacToe, "4/n", /the two characters \/n/],
    [serveTicTacToe, "9\n9\n", /^.*cells count from 0.*$/],
    [serveTicTacToe, "1, 2\n", /a row and a column/],
    [serveTicTacToe, "Ada>>>hi\n", /for the messenger/],
    [serveTicTacToe, "\0\0\0\x04", /writeInt.*--write-utf/],
    [serveTicTacToe, Buffer.of(0xac, 0xed, 0, 5), /ObjectOutputStream/],
    [serveTicTacToe, "4\n", /a line of text.*without --write-utf/, { writeUtf: true }],
    [serveTicTacToe, "", /first move.*--write-utf/, { perfect: true }],
    [serveChat, Buffer.concat([framed("(明) 你好"), Buffer.of(0)]), /^$/],
    [serveChat, "(Ada) hello\n", /text with no length/],
    [serveChat, "\0\x02hi", /^.*writeInt and writeUTF begin.*$/],
    [serveChat, "\x03hi", /must not count itself/],
    [serveChat, framed(Buffer.from("(Ada) 你好").subarray(0, 8)), /bytes, not characters/],
  ];
  for (const [serve, sent, hint, options] of cases) {
    assert.match(await hintsFor(serve, sent, options), hint);
  }
});

Deno.test("our client names a server's near miss", async () => {
  using listener = listenTcp("127.0.0.1", 0);
  const terminal = keyboard();
  const rejected = assert.rejects(playTicTacToe({ ...LOCAL, port: listener.addr.port }, terminal));
  await new Response("O\nOpponent Moved 4\nYour").body!.pipeTo((await listener.accept()).writable);
  await rejected;
  terminal.close();
  assert.match(
    terminal.printed.join("\n"),
    /Hint: .*nearly "Opponent moved".*\nHint: "Your" has no/,
  );
  for (const line of Object.values(LINES)) assert.equal(lineHint(line), undefined);
});

Deno.test("a messenger's or a mirror's near miss is named", () => {
  assert.match(messageHint(encode("Ada>>hi")), /has >> where >>> belongs/);
  assert.match(messageHint(encode(">>DISCONNECT")), /nearly >>>DISCONNECT/);
  assert.match(requestHint(encode("hi\0\0\0"))!, /buffer's length/);
  assert.equal(requestHint(encode("hi")), undefined);
  const request = encode("中文ab");
  assert.equal(replyHint(request, encode("ba文中")), undefined);
  assert.match(replyHint(request, request)!, /the request itself/);
  assert.match(replyHint(request, request.toReversed())!, /by byte/);
  assert.match(replyHint(request, encode("\0\0ba文中"))!, /getLength/);
});
