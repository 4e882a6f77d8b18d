import { LIMITS } from "../../lib/net/limits.ts";

/** Changes a limit for one test, where waiting for the real one would take too long. */
export function lower(name: string, value: number, limits: object = LIMITS) {
  const usual = Reflect.get(limits, name);
  if (usual === undefined) throw new Error(`There is no limit called ${name}`);
  Reflect.set(limits, name, value);
  return { [Symbol.dispose]: () => void Reflect.set(limits, name, usual) };
}

/** A client's WebSocket frame. `size` may promise more than the payload has. */
export function frame(first: number, payload: string | Uint8Array, size?: number) {
  const bytes = typeof payload === "string" ? new TextEncoder().encode(payload) : payload;
  size ??= bytes.length;
  const digits = size < 126 ? 0 : size < 65536 ? 2 : 8;
  const length = Array.from({ length: digits }, (_, i) => size / 256 ** (digits - 1 - i) & 255);
  const mask = [0x12, 0x34, 0x56, 0x78];
  const second = 0x80 | (digits === 0 ? size : digits === 2 ? 126 : 127);
  return Uint8Array.from([
    first,
    second,
    ...length,
    ...mask,
    ...bytes.map((b, i) => b ^ mask[i % 4]),
  ]);
}
