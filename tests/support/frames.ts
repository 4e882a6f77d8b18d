/** The text of a request for a WebSocket. */
export function upgradeRequest(url: string, headers: Record<string, string> = {}, path = "/ws") {
  const all = {
    "Host": new URL(url).host,
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": btoa("sixteen letters!"),
    ...headers,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `GET ${path} HTTP/1.1\r\n${lines.join("")}\r\n`;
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
