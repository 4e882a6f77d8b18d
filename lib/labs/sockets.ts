import { lookup } from "node:dns/promises";
import { getLogger } from "@logtape/logtape";
import { formatAddress, plainIp } from "../net/address.ts";
import { bind } from "../net/sockets.ts";
import type { Bytes } from "./bytes.ts";

/** A server to reach. */
export interface Target {
  host: string;
  port: number;
}

const RECEIVE_RETRY_MS = 500;

/** The most that one UDP datagram carries over IPv4. */
export const MAX_DATAGRAM = 65_507;

/** A socket address's host, with an IPv4 address written as one even on an IPv6 socket. */
export function hostOf(address: Deno.Addr): string {
  return plainIp((address as Deno.NetAddr).hostname);
}

/** `host:port`, with brackets around an IPv6 address. */
export function showAddress(host: string, port: number): string {
  return formatAddress({ hostname: host, port });
}

/** Writes every byte, however many calls that takes. */
export async function writeAll(conn: Deno.Conn, bytes: Bytes): Promise<void> {
  for (let at = 0; at < bytes.length;) at += await conn.write(bytes.subarray(at));
}

/** What a connection receives, until it ends or breaks. */
export async function* chunksOf(conn: Deno.Conn): AsyncGenerator<Bytes> {
  const buffer = new Uint8Array(4096);
  while (true) {
    const count = await conn.read(buffer).catch(() => null);
    if (count === null) return;
    yield buffer.slice(0, count);
  }
}

/** What a UDP socket receives, and from whom, until it is closed. No other failure ends it. */
export async function* datagramsOf(
  socket: Deno.DatagramConn,
): AsyncGenerator<[Bytes, Deno.NetAddr]> {
  const buffer = new Uint8Array(65_536);
  while (true) {
    try {
      const [bytes, from] = await socket.receive(buffer);
      yield [bytes.slice(), from as Deno.NetAddr];
    } catch (error) {
      if (error instanceof Deno.errors.BadResource || error instanceof Deno.errors.Interrupted) {
        return;
      }
      // Windows reports here that an earlier datagram found no one listening.
      if (error instanceof Deno.errors.ConnectionReset) continue;
      getLogger(["bigtwo", "labs"]).warn("Cannot receive a datagram, and will try again: {error}", {
        error: String(error),
      });
      await new Promise((resolve) => setTimeout(resolve, RECEIVE_RETRY_MS));
    }
  }
}

/** Binds a UDP socket, by default on every interface, and names the cause if it cannot. */
export function bindUdp(options: Deno.UdpListenOptions & { port: number }): Deno.DatagramConn {
  const listen = (hostname: string) =>
    Deno.listenDatagram({ ...options, hostname, transport: "udp" });
  return bind(options.hostname, options.port, listen);
}

/** A host's addresses, IPv4 first. */
export async function resolve(host: string): Promise<string[]> {
  try {
    const found = await lookup(host, { all: true });
    return found.sort((a, b) => a.family - b.family).map(({ address }) => address);
  } catch (cause) {
    throw new Error(`Cannot find the host ${host}`, { cause });
  }
}

/** Connects to the first of a host's addresses that answers, and names the cause if none does. */
export async function connectTcp({ host, port }: Target): Promise<Deno.TcpConn> {
  let cause: unknown;
  for (const hostname of await resolve(host)) {
    try {
      const conn = await Deno.connect({ hostname, port, signal: AbortSignal.timeout(10_000) });
      conn.setNoDelay(true);
      return conn;
    } catch (error) {
      cause = error;
    }
  }
  const why = cause instanceof Deno.errors.ConnectionRefused
    ? "nothing is listening there"
    : cause instanceof DOMException
    ? "no answer in 10 s"
    : (cause as Error).message;
  throw new Error(`Cannot connect to ${showAddress(host, port)}: ${why}`, { cause });
}

/** A UDP socket on a free port, and the address to send to. */
export async function connectUdp(
  { host, port }: Target,
): Promise<[Deno.DatagramConn, Deno.NetAddr]> {
  const [hostname] = await resolve(host);
  const socket = bindUdp({ hostname: hostname.includes(":") ? "::" : "0.0.0.0", port: 0 });
  return [socket, { transport: "udp", hostname, port }];
}
