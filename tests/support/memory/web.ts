/**
 * `fetch` and `WebSocket` over `Deno.connect`, since Deno's own cannot reach a network in memory.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import { writeAll } from "../../../lib/labs/sockets.ts";
import { readAll } from "../../../lib/net/lines.ts";
import { closeQuietly } from "../../../lib/net/sockets.ts";
import { frame, upgradeRequest } from "../frames.ts";

const connectTo = ({ hostname, port }: URL) => Deno.connect({ hostname, port: Number(port) });

/** As `fetch`, in HTTP/1.0, where a body ends with its connection. */
export async function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
  const request = new Request(input, init);
  const url = new URL(request.url);
  const sent = await request.bytes();
  const fields = { host: url.host, ...Object.fromEntries(request.headers) };
  const lines = Object.entries({ ...fields, "content-length": sent.length })
    .map(([name, value]) => `${name}: ${value}\r\n`);
  const start = `${request.method} ${url.pathname}${url.search} HTTP/1.0\r\n${lines.join("")}\r\n`;
  using conn = await connectTo(url);
  const chunks: Uint8Array[] = [];
  writeAll(conn, Buffer.concat([Buffer.from(start, "latin1"), sent])).catch(() => {});
  await readAll(conn, (chunk) => chunks.push(chunk.slice()));

  const all = Buffer.concat(chunks), end = all.indexOf("\r\n\r\n");
  if (end < 0) throw new TypeError(`no answer from ${url}`);
  const [first, ...rest] = all.toString("latin1", 0, end).split("\r\n");
  const status = Number(first.split(" ")[1]);
  const headers = new Headers(rest.map((line) => line.split(/: (.*)/, 2) as [string, string]));
  const location = headers.get("location");
  if (location && request.redirect === "follow") {
    return fetch(new URL(location, url), { headers: init?.headers });
  }
  const body = new Uint8Array(all.subarray(end + 4));
  return new Response(body.length > 0 ? body : null, { status, headers });
}

/** As `WebSocket`, with its `on…` handlers alone. */
export class WebSocket {
  static readonly CLOSED = 3;
  readyState = 1;
  onopen?: () => void;
  onmessage?: (event: { data: string | ArrayBuffer }) => void;
  onclose?: (event: { code: number; wasClean: boolean }) => void;
  #conn?: Deno.Conn;
  #writing = Promise.resolve();
  #code = 1006;

  constructor(url: string | URL) {
    this.#run(new URL(url)).catch(() => {}).then(() => {
      this.readyState = WebSocket.CLOSED;
      this.onclose?.({ code: this.#code, wasClean: this.#code !== 1006 });
    });
  }

  send(data: string | Uint8Array) {
    this.#write(frame(typeof data === "string" ? 0x81 : 0x82, data));
  }

  close() {
    this.#write(frame(0x88, ""));
  }

  #write(bytes: Uint8Array<ArrayBuffer>) {
    this.#writing = this.#writing.then(() => writeAll(this.#conn!, bytes)).catch(() => {});
  }

  async #run(url: URL) {
    using conn = this.#conn = await connectTo(url);
    this.#write(Buffer.from(upgradeRequest(url.href, {}, url.pathname + url.search)));
    let input = Buffer.alloc(0), open = false;
    await readAll(conn, (chunk) => {
      input = Buffer.concat([input, chunk]);
      if (!open) {
        const end = input.indexOf("\r\n\r\n");
        if (end < 0) return;
        if (input.indexOf("HTTP/1.1 101") !== 0) return closeQuietly(conn);
        [open, input] = [true, input.subarray(end + 4)];
        this.onopen?.();
      }
      for (let used; (used = this.#readFrame(input));) input = input.subarray(used);
    });
  }

  /** Gives the bytes used, which are none until a whole frame has come. */
  #readFrame(input: Buffer) {
    const start = input[1] === 127 ? 10 : input[1] === 126 ? 4 : 2;
    if (input.length < start) return 0;
    const size = start === 2
      ? input[1]
      : input.readUIntBE(start === 4 ? 2 : 6, start === 4 ? 2 : 4);
    if (input.length < start + size) return 0;
    const [opcode, payload] = [input[0] & 15, input.subarray(start, start + size)];
    if (opcode === 1) this.onmessage?.({ data: payload.toString() });
    else if (opcode === 2) this.onmessage?.({ data: new Uint8Array(payload).buffer });
    else if (opcode === 9) this.#write(frame(0x8a, payload));
    else if (opcode === 8) {
      this.#code = payload.readUInt16BE();
      closeQuietly(this.#conn!);
    }
    return start + size;
  }
}
