import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import net from "node:net";
import { fileURLToPath } from "node:url";
import { datagramsOf } from "../../lib/labs/sockets.ts";
import { connectStream } from "../support/memory/stream.ts";
import { spawnBigtwo } from "../support/server.ts";
import { eventually, type Need, permitted, test, which } from "../support/test.ts";

export const LOCAL = { host: "127.0.0.1", port: 0 };

/** A TCP client that knows nothing of the labs' own framing. */
export async function connect(port: number, options: Partial<net.TcpNetConnectOpts> = {}) {
  const socket = permitted
    ? net.connect({ host: "127.0.0.1", port, noDelay: true, ...options })
    : connectStream(port);
  const chunks: Buffer[] = [];
  let unread = Buffer.alloc(0);
  let closed = false;
  const pending = () =>
    chunks.length ? unread = Buffer.concat([unread, ...chunks.splice(0)]) : unread;
  socket.on("data", (chunk: Buffer) => chunks.push(chunk));
  socket.on("close", () => closed = true).on("error", () => {});
  await once(socket, "connect");

  async function take(count: number) {
    await eventually(`${count} bytes`, () => pending().length >= count || closed);
    const taken = pending().subarray(0, count);
    unread = unread.subarray(count);
    return taken;
  }
  return {
    socket,
    take,
    send: (data: string | Uint8Array) => new Promise((resolve) => socket.write(data, resolve)),
    /** The next bytes are exactly these. */
    async expect(data: string | Uint8Array) {
      const wanted = Buffer.from(data);
      assert.equal((await take(wanted.length)).toString("latin1"), wanted.toString("latin1"));
    },
    async line() {
      await eventually("a line", () => pending().includes(10));
      return (await take(unread.indexOf(10) + 1)).toString().slice(0, -1);
    },
    /** Whatever is left when the server has closed the connection. */
    async rest() {
      await eventually("the connection to close", () => closed);
      return pending().toString();
    },
    [Symbol.dispose]: () => void socket.destroy(),
  };
}

/** A message of the chat lab. */
export function framed(data: string | Uint8Array) {
  const body = Buffer.from(data);
  return Buffer.concat([Buffer.of(body.length), body]);
}

/** Collects what a UDP socket receives. */
export function inbox(socket: Deno.DatagramConn) {
  const received: { bytes: Buffer; from: Deno.NetAddr }[] = [];
  (async () => {
    for await (const [bytes, from] of datagramsOf(socket)) {
      received.push({ bytes: Buffer.from(bytes), from });
    }
  })();
  return {
    received,
    port: (socket.addr as Deno.NetAddr).port,
    next: () => eventually("a datagram", () => received.shift()),
    send: (data: string | Uint8Array, port: number, hostname = "127.0.0.1") =>
      socket.send(Buffer.from(data), { transport: "udp", hostname, port }),
    [Symbol.dispose]: () => socket.close(),
  };
}

/** A UDP socket on a free port. */
export function udp(hostname = "127.0.0.1") {
  return inbox(Deno.listenDatagram({ transport: "udp", hostname, port: 0 }));
}

/** A server that closes at the end of its block. */
export function running<S extends { close(): Promise<void> }>(server: S) {
  return { ...server, [Symbol.asyncDispose]: () => server.close() };
}

/** A terminal at which a test types. */
export function keyboard(...lines: string[]) {
  const printed: string[] = [];
  let ended = false;
  let wake = () => {};
  return {
    printed,
    interactive: false,
    type: (...more: string[]) => (lines.push(...more), wake()),
    async read() {
      while (lines.length === 0 && !ended) await new Promise<void>((resolve) => wake = resolve);
      return lines.shift();
    },
    print: (line: string) => void printed.push(line),
    close: () => (ended = true, wake()),
    shows: (line: string) => eventually(`"${line}"`, () => printed.includes(line)),
  };
}

/** Starts `bigtwo lab`, with its input piped. */
export const spawnLab = (...args: string[]) => spawnBigtwo(["lab", ...args], { stdin: "piped" });

const INSIDE = "BIGTWO_TEST_NAMESPACE";
const UNSHARE = ["--map-root-user", "--net"];
const SET_UP = 'ip link set lo up multicast on && ip route add 239.0.0.0/8 dev lo && exec "$@"';

const namespaces: Need = () =>
  which("unshare") &&
    new Deno.Command("unshare", { args: [...UNSHARE, "true"] }).outputSync().success
    ? undefined
    : "needs Linux network namespaces";

/**
 * Registers a test to run in a network namespace of its own, where multicast cannot
 * leave the machine and every port is free. The file runs itself again in there, after `prepare`
 * has done whatever needs the real network.
 */
export function isolatedTest(
  file: string,
  name: string,
  { needs, prepare }: { needs: Need[]; prepare?: () => unknown },
  fn: (t: Deno.TestContext) => unknown,
) {
  test(name, ["ip", namespaces, ...needs], async (t) => {
    const outer = Deno.env.get(INSIDE);
    const current = Deno.readLinkSync("/proc/self/ns/net");
    if (outer) {
      assert.notEqual(current, outer);
      assert.deepEqual(Deno.networkInterfaces().filter(({ name }) => name !== "lo"), []);
      return await fn(t);
    }
    await prepare?.();
    const again = [
      Deno.execPath(),
      "test",
      "-A",
      "--no-check",
      "--filter",
      name,
      fileURLToPath(file),
    ];
    const { success, stdout, stderr } = await new Deno.Command("unshare", {
      args: [...UNSHARE, "sh", "-c", SET_UP, "sh", ...again],
      env: { [INSIDE]: current, NO_COLOR: "1" },
    }).output();
    const report = Buffer.concat([stdout, stderr]).toString();
    assert.ok(success && /\b1 passed/.test(report), report);
  });
}

/** Runs `ip`, inside `isolatedTest`. */
export function ip(command: string) {
  assert.ok(Deno.env.get(INSIDE));
  const { success, stderr } = new Deno.Command("ip", { args: command.split(" ") }).outputSync();
  assert.ok(success, Buffer.from(stderr).toString());
}
