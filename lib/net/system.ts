/**
 * What the server needs of the operating system and Deno does not offer, through the C library.
 * Where that cannot be had, each function does nothing.
 *
 * @module
 */
import { canonicalIp } from "./address.ts";
import { LIMITS } from "./limits.ts";

const CALLS = {
  getrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  getsockname: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  getpeername: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  setsockopt: { parameters: ["i32", "i32", "i32", "buffer", "u32"], result: "i32" },
  shutdown: { parameters: ["i32", "i32"], result: "i32" },
  malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true, optional: true },
} as const;

/** Linux's numbers. */
const [RLIMIT_NOFILE, AF_INET, AF_INET6, SHUT_RDWR] = [7, 2, 10, 2];
const [SOL_SOCKET, SO_KEEPALIVE] = [1, 9];
const [IPPROTO_TCP, TCP_NODELAY, TCP_KEEPIDLE, TCP_KEEPINTVL, TCP_USER_TIMEOUT] = [6, 1, 4, 5, 18];

/** Deno does not tell a socket's descriptor, so it is looked for by address among so many. */
const SEARCHED_FILES = 1 << 16;
/** How long connections to hang up are gathered, so that one search finds many. */
const GATHER_MS = 50;

let library: Deno.DynamicLibrary<typeof CALLS> | undefined;

function libc(): NonNullable<typeof library>["symbols"] | undefined {
  if (library || Deno.build.os !== "linux") return library?.symbols;
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return undefined;
  try {
    return (library = Deno.dlopen("libc.so.6", CALLS)).symbols;
  } catch {
    return undefined;
  }
}

const name = new Uint8Array(128);
const nameView = new DataView(name.buffer);
const nameLength = new Uint32Array(1);

/** The port at one end of a descriptor, if it is an IP socket. Its address is left in `name`. */
function portOf(file: number, end: "getsockname" | "getpeername"): number | undefined {
  nameLength[0] = name.length;
  if (libc()?.[end](file, name, nameLength) !== 0) return undefined;
  return name[0] === AF_INET || name[0] === AF_INET6 ? nameView.getUint16(2) : undefined;
}

function ipInName(): string {
  if (name[0] === AF_INET) return name.subarray(4, 8).join(".");
  return Array.from({ length: 8 }, (_, i) => nameView.getUint16(8 + 2 * i).toString(16)).join(":");
}

/** The most files, sockets included, that this process may have open. Infinity if unknown. */
export function openFileLimit(): number {
  const limits = new BigUint64Array(2);
  return libc()?.getrlimit(RLIMIT_NOFILE, limits) === 0 ? Number(limits[0]) : Infinity;
}

/** Gives freed memory back, since the GNU C library would keep all that the busiest moment needed. */
export function trimMemory(): void {
  libc()?.malloc_trim?.(0n);
}

/**
 * Makes every connection that a port accepts end once its peer's machine has vanished, whether or
 * not data is on its way there. They inherit this from the listener.
 */
export function dropVanishedPeers(port: number): void {
  const seconds = LIMITS.unreachableSeconds;
  const options = [
    // A TLS connection has no method for this one.
    [IPPROTO_TCP, TCP_NODELAY, 1],
    [IPPROTO_TCP, TCP_KEEPIDLE, Math.ceil(seconds / 2)],
    [IPPROTO_TCP, TCP_KEEPINTVL, Math.ceil(seconds / 5)],
    [IPPROTO_TCP, TCP_USER_TIMEOUT, seconds * 1000],
    [SOL_SOCKET, SO_KEEPALIVE, 1],
  ];
  for (let file = 0; file < SEARCHED_FILES && libc(); file++) {
    if (portOf(file, "getsockname") !== port || portOf(file, "getpeername")) continue;
    const failures = options.filter(([level, option, value]) =>
      libc()?.setsockopt(file, level, option, Int32Array.of(value), 4)
    );
    // A UDP socket may have the same port.
    if (failures.length === 0) return;
  }
}

const toHangUp = new Set<string>();

const connectionKey = (local: number | undefined, ip: string, remote: number): string =>
  `${local} ${canonicalIp(ip)} ${remote}`;

/** Ends a TLS connection that is still in its handshake, which closing it leaves open for ever. */
export function hangUp({ localAddr, remoteAddr }: Deno.TlsConn): void {
  if (!libc()) return;
  if (toHangUp.size === 0) Deno.unrefTimer(setTimeout(hangUpGathered, GATHER_MS));
  toHangUp.add(connectionKey(localAddr.port, remoteAddr.hostname, remoteAddr.port));
}

function hangUpGathered(): void {
  const ports = new Set(toHangUp.values().map((key) => Number(key.split(" ")[2])));
  for (let file = 0; file < SEARCHED_FILES && toHangUp.size > 0; file++) {
    const remote = portOf(file, "getpeername");
    if (!remote || !ports.has(remote)) continue;
    const ip = ipInName();
    const key = connectionKey(portOf(file, "getsockname"), ip, remote);
    if (toHangUp.delete(key)) libc()?.shutdown(file, SHUT_RDWR);
  }
  toHangUp.clear();
}
