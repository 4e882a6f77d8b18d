import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { STREAM_HEADER } from "../../lib/course/java.ts";
import { type CourseMessage, Type } from "../../lib/course/message.ts";
import { eventually, test } from "../support/test.ts";
import { JavaPeer } from "./peers.ts";
import { messagesOf, recording } from "./support.ts";

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));
const RECORDED = messagesOf(recording("game-2021/conn0.s2c").bytes) as CourseMessage[];

/** `bigtwo play` in a real terminal, at a scripted Java server that has heard its name. */
async function inTerminal(variable: string) {
  const folder = await Deno.makeTempDir({ prefix: "bigtwo-test-" });
  const tmux = async (...args: string[]) => {
    const all = ["-u", "-f", "/dev/null", "-S", `${folder}/tmux`, ...args];
    return new TextDecoder().decode(
      (await new Deno.Command("tmux", { args: all }).output()).stdout,
    );
  };
  const shows = (pattern: RegExp, ...flags: string[]) =>
    eventually(`${pattern} on the screen`, async () => {
      const screen = await tmux("capture-pane", "-p", ...flags);
      return pattern.test(screen) ? screen : undefined;
    });
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const play = [Deno.execPath(), "run", "-Aq", MAIN, "play", `127.0.0.1:${listener.addr.port}`];
  const env = ["env", "-u", "NO_COLOR", `XDG_CONFIG_HOME=${folder}`, variable];
  await tmux("new", "-d", "-x", "100", "-y", "30", ...env, ...play);
  await shows(/What is your name/);
  await tmux("send-keys", "Alice", "Enter");
  const server = new JavaPeer(await listener.accept());
  server.wire.write(STREAM_HEADER);
  let sent = 0;
  return {
    server,
    shows,
    type: (line: string) => tmux("send-keys", line, "Enter"),
    /** Plays the recording up to and including a message. */
    sendUpTo(last: number) {
      for (; sent <= last; sent++) {
        server.send(RECORDED[sent].type, RECORDED[sent].data, RECORDED[sent].playerID);
      }
    },
    async [Symbol.asyncDispose]() {
      await tmux("kill-server");
      await Deno.remove(folder, { recursive: true });
    },
  };
}

const START = RECORDED.findIndex(({ type }) => type === Type.START);

test("in a terminal, play does all that the assignment asks of a client", ["tmux"], async () => {
  await using terminal = await inTerminal("TERM=xterm-256color");
  const { server, shows, type, sendUpTo } = terminal;
  sendUpTo(0);
  assert.equal((await server.next(Type.JOIN)).data, "Alice");
  await server.next(Type.READY);
  sendUpTo(START);
  await shows(/陳大文 sits down\.\n陳大文 is ready\./);
  await shows(/38;5;160m[^ ]*4♥/, "-e");

  await type("good luck");
  await server.chat(/^good luck$/);
  server.send(Type.MSG, "Alice (/127.0.0.1:9394): good luck", 0);
  await shows(/<Alice> good luck\n[^]*\n>\s*$/);

  sendUpTo(RECORDED.findLastIndex(({ type }) => type === Type.MOVE));
  await shows(/陳大文 wins!\n +Alice +-3[^]*Press Enter/);
  assert.equal(server.all(Type.READY).length, 1);
  await type("");
  await server.next(Type.READY);
  await type("quit");
  await eventually("the close", () => server.closed);
});

test("with NO_COLOR a terminal gets no colour", ["tmux"], async () => {
  await using terminal = await inTerminal("NO_COLOR=1");
  terminal.sendUpTo(START);
  assert.ok(!(await terminal.shows(/Your cards: 3S 4H/, "-e")).includes("\x1b"));
});
