/**
 * What the listeners need of the operating system and Deno does not offer, through the C library.
 * Where that cannot be had, each function does nothing.
 *
 * @module
 */
import { LIMITS } from "./limits.ts";

const CALLS = {
  getrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  getsockname: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  setsockopt: { parameters: ["i32", "i32", "i32", "buffer", "u32"], result: "i32" },
} as const;

const LIBRARIES: Partial<Record<typeof Deno.build.os, string>> = {
  linux: "libc.so.6",
  darwin: "libSystem.B.dylib",
};

/** Linux's numbers. */
const [SOL_SOCKET, IPPROTO_TCP, AF_INET, AF_INET6] = [1, 6, 2, 10];
const [SO_KEEPALIVE, TCP_NODELAY, TCP_USER_TIMEOUT] = [9, 1, 18];
const [TCP_KEEPIDLE, TCP_KEEPINTVL] = [4, 5];
/** Deno does not tell a listener's descriptor, so it is looked for among so many. */
const SEARCHED_FILES = 4096;

function withLibc<T>(
  use: (libc: Deno.DynamicLibrary<typeof CALLS>["symbols"]) => T,
): T | undefined {
  const path = LIBRARIES[Deno.build.os];
  if (!path || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return undefined;
  let library;
  try {
    library = Deno.dlopen(path, CALLS);
    return use(library.symbols);
  } catch {
    return undefined;
  } finally {
    library?.close();
  }
}

/** The most files, sockets included, that this process may have open. Infinity if unknown. */
export function openFileLimit(): number {
  const RLIMIT_NOFILE = Deno.build.os === "linux" ? 7 : 8;
  const limits = new BigUint64Array(2);
  const known = withLibc((libc) => libc.getrlimit(RLIMIT_NOFILE, limits) === 0);
  return known ? Number(limits[0]) : Infinity;
}

/**
 * On Linux, makes every connection that a port accepts end once its peer's machine has vanished,
 * whether or not data is on its way there. They inherit this from the listener.
 */
export function dropVanishedPeers(port: number): void {
  if (Deno.build.os !== "linux") return;
  const seconds = LIMITS.unreachableSeconds;
  const options = [
    [SOL_SOCKET, SO_KEEPALIVE, 1],
    [IPPROTO_TCP, TCP_KEEPIDLE, Math.ceil(seconds / 2)],
    [IPPROTO_TCP, TCP_KEEPINTVL, Math.ceil(seconds / 5)],
    [IPPROTO_TCP, TCP_USER_TIMEOUT, seconds * 1000],
    // A TLS connection has no method for this.
    [IPPROTO_TCP, TCP_NODELAY, 1],
  ];
  withLibc((libc) => {
    const name = new Uint8Array(128);
    for (let file = 0; file < SEARCHED_FILES; file++) {
      if (libc.getsockname(file, name, Uint32Array.of(name.length)) !== 0) continue;
      if (![AF_INET, AF_INET6].includes(name[0]) || name[2] * 256 + name[3] !== port) continue;
      for (const [level, option, value] of options) {
        libc.setsockopt(file, level, option, Int32Array.of(value), 4);
      }
    }
  });
}
