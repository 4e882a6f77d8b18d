import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { joinChat } from "../../lib/labs/chat/client.ts";
import { serveChat } from "../../lib/labs/chat/server.ts";
import { joinMessenger } from "../../lib/labs/messenger/client.ts";
import { serveMessenger } from "../../lib/labs/messenger/server.ts";
import { askMirror } from "../../lib/labs/mirror/client.ts";
import { serveMirror } from "../../lib/labs/mirror/server.ts";
import { startLabs } from "../../lib/labs/start.ts";
import {
  connect,
  framed,
  inbox,
  ip,
  isolatedTest,
  keyboard,
  running,
  spawnLab,
  udp,
} from "./support.ts";

async function member(group = "239.0.0.1", port = 5555, via = "0.0.0.0") {
  const socket = Deno.listenDatagram({
    transport: "udp",
    hostname: group,
    port,
    reuseAddress: true,
  });
  await socket.joinMulticastV4(group, via);
  const heard = inbox(socket);
  return { ...heard, text: async () => String((await heard.next()).bytes) };
}

/** Deno cannot see a datagram's TTL. Option 12 is Linux's IP_RECVTTL. */
const PRINT_TTL = `
import socket
s = socket.socket(type=socket.SOCK_DGRAM)
s.bind(("239.0.0.1", 5555))
s.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, bytes([239, 0, 0, 1, 0, 0, 0, 0]))
s.setsockopt(socket.IPPROTO_IP, 12, 1)
s.settimeout(30)
socket.create_connection(("127.0.0.1", 12345)).sendall(b"a>>>b\\n")
print(int.from_bytes(s.recvmsg(512, 64)[1][0][2], __import__("sys").byteorder))`;

async function messengerSteps(t: Deno.TestContext) {
  await using _server = running(await serveMessenger({ port: 12345 }));

  await t.step("datagrams have TTL 1", async () => {
    const { stdout } = await new Deno.Command("python3", { args: ["-c", PRINT_TTL] }).output();
    assert.equal(String(Buffer.from(stdout)), "1\n");
  });

  using group = await member();
  using client = await connect(12345);

  await t.step("a line goes to every member of 239.0.0.1:5555, from port 5554", async () => {
    using second = await member();
    for (const part of ["Ada>", ">>one\r", "\nAda>>>a >>> b>>>\nAda>>>DISCONNECT\n"]) {
      await client.send(part);
    }
    for (const each of [group, second]) {
      const { bytes, from } = await each.next();
      assert.deepEqual([String(bytes), from.port], ["Ada>>>one", 5554]);
      assert.equal(await each.text(), "Ada>>>a >>> b>>>");
      assert.equal(await each.text(), "Ada>>>DISCONNECT");
    }
  });

  await t.step("a long message becomes 512-byte datagrams, cut between characters", async () => {
    await client.send(`Bo>>>${"x".repeat(507)}\nAda>>>${"中".repeat(200)}\n`);
    assert.equal((await group.next()).bytes.length, 512);
    assert.equal(await group.text(), `Ada>>>${"中".repeat(168)}`);
    assert.equal(await group.text(), `Ada>>>${"中".repeat(32)}`);
  });

  await t.step("a bad line is refused with its cause, and the next one is sent", async () => {
    await client.send(`hi\n${"n".repeat(600)}>>>hi\nAda>>>${"x".repeat(100_000)}\nAda>>>fine\n`);
    assert.equal(await client.line(), "Not sent: a message is name>>>text.");
    assert.equal(await client.line(), "Not sent: a name is at most 256 bytes.");
    assert.equal(await client.line(), "Not sent: a line is at most 8192 bytes.");
    assert.equal(await group.text(), "Ada>>>fine");
  });

  await t.step("DISCONNECT ends a session, in the textbook's form or bare", async () => {
    for (const line of [">>>DISCONNECT", "DISCONNECT", ">>>disconnect"]) {
      using leaver = await connect(12345);
      await leaver.send(`Bo>>>bye\n${line}\nBo>>>ghost\n`);
      assert.equal(await leaver.rest(), "");
      assert.equal(await group.text(), "Bo>>>bye");
    }
  });

  await t.step("a burst arrives whole and in order", async () => {
    const lines = Array.from({ length: 150 }, (_, i) => `Ada>>>${i}`);
    await client.send(lines.join("\n") + "\n");
    for (const line of lines) assert.equal(await group.text(), line);
  });

  await t.step("our client sends, hears itself, and leaves", async () => {
    const terminal = keyboard("a>b", "Mei", "1 >>> 2", "exit");
    await joinMessenger({ host: "localhost", port: 12345 }, terminal);
    assert.deepEqual(terminal.printed.slice(1), [
      "A name cannot contain > or a line break.",
      "Mei> 1 >>> 2",
    ]);
    assert.equal(await group.text(), "Mei>>>1 >>> 2");
  });
}

isolatedTest(
  import.meta.url,
  "the labs work on a network of their own",
  { needs: ["python3"] },
  async (t) => {
    await t.step("the messenger", messengerSteps);

    await t.step("group, ports and interface are flags", async () => {
      const flags = [
        "--port",
        "7000",
        "--group",
        "239.1.2.3",
        "--group-port",
        "7001",
        "--interface",
        "lo",
      ];
      using group = await member("239.1.2.3", 7001);
      await using server = spawnLab("messenger", "serve", ...flags, "--source-port", "7002");
      await server.prints(/Messages go to 239.1.2.3:7001 from UDP 127.0.0.1:7002/);
      await using client = spawnLab("messenger", "connect", ...flags, "--name", "Ada");
      const { code, output } = await client.finish("hello\n");
      assert.deepEqual([code, output.split("\n").slice(1)], [0, ["Ada> hello", ""]]);
      assert.equal((await group.next()).from.port, 7002);
    });

    await t.step("a wrong group or interface is refused", async () => {
      await assert.rejects(
        serveMessenger({ port: 0, group: "127.0.0.1" }),
        /not a multicast group/,
      );
      await assert.rejects(serveMessenger({ port: 0, interface: "wifi" }), /this machine has lo/);
    });

    await t.step("one server answers IPv4, IPv6 and a host name", async () => {
      await using _chat = running(serveChat({ port: 9999 }));
      await using _mirror = running(serveMirror({ port: 9999 }));
      for (const host of ["127.0.0.1", "::1", "localhost"]) {
        const terminal = keyboard(host, "exit", "abc", "exit");
        await joinChat({ host, port: 9999, name: "Ada" }, terminal);
        await askMirror({ host, port: 9999, timeout: 30 }, terminal);
        assert.deepEqual(terminal.printed.slice(-2), [`(Ada) ${host}`, "Received reply: cba"]);
      }
    });

    await t.step("a remote address has 100 connections, and one mirror allowance", async () => {
      ip("address add 192.0.2.7/32 dev lo");
      await using _chat = running(serveChat({ port: 9999 }));
      await using _mirror = running(serveMirror({ port: 9999 }));
      const remote = () => connect(9999, { localAddress: "192.0.2.7" });
      for (let i = 0; i < 100; i++) await remote();
      const refusal = framed("Too many connections from your address.");
      assert.equal(await (await remote()).rest(), `${refusal}\0`);
      using local = await connect(9999);
      await local.send("\x02hi");
      await local.expect("\x02hi");

      using first = udp("192.0.2.7");
      using second = udp("192.0.2.7");
      using witness = udp();
      const start = performance.now();
      for (const each of [first, second, witness]) {
        await each.send(Buffer.alloc(64_000, 0xff), 9999);
      }
      await Promise.all([first.next(), witness.next()]);
      // Two such requests cost 126 of 100, and the rest takes 1.3 s to earn.
      assert.ok(second.received.length === 0 || performance.now() - start > 1300);
    });

    await t.step("all four start on distinct ports, or none does", async () => {
      const taken = serveMirror({ port: 9998 });
      await assert.rejects(
        startLabs(),
        /mirror lab: cannot listen on port 9998: it is already in use/,
      );
      await taken.close();
      await using labs = running(await startLabs());
      assert.equal(
        labs.summary,
        "tictactoe TCP 12345, messenger TCP 12346 (multicast 239.0.0.1:5555), " +
          "chat TCP 9999, mirror UDP 9998",
      );
    });

    await t.step("with no route for multicast, the messenger works over loopback", async () => {
      ip("route del 239.0.0.0/8");
      await using _server = running(await serveMessenger({ port: 12345 }));
      const terminal = keyboard("hello", "exit");
      await joinMessenger({ host: "127.0.0.1", port: 12345, name: "Ada" }, terminal);
      assert.deepEqual(terminal.printed.slice(1), ["Ada> hello"]);
    });
  },
);
