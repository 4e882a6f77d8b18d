/** How long without a move counts as rest. */
const REST_MS = 5000;

const CALLS = {
  malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true },
} as const;

/**
 * Gives freed memory back to the system whenever the count of `moves` stands still. The GNU C library
 * would keep all that the busiest moment needed. With any other this does nothing.
 */
export function trimMemoryAtRest(moves: () => number): Disposable {
  let libc: Deno.DynamicLibrary<typeof CALLS> | undefined;
  let seen = 0;
  const timer = setInterval(() => {
    const before = seen;
    seen = moves();
    if (seen !== before || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return;
    try {
      (libc ??= Deno.dlopen("libc.so.6", CALLS)).symbols.malloc_trim(0n);
    } catch {
      clearInterval(timer);
    }
  }, REST_MS);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}
