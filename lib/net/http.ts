import { getLogger } from "@logtape/logtape";
import { Buffer } from "node:buffer";
import { formatAddress, plainIp } from "./address.ts";
import { LIMITS } from "./limits.ts";
import { closeQuietly, within } from "./sockets.ts";
import { hangUp } from "./system.ts";

const log = getLogger(["bigtwo", "net"]);

const REQUEST_LINE = /^([A-Z-]+) ([^\0- \x7f]+) HTTP\/1\.([01])$/;
const FIELD = /^([\w!#$%&'*+.^`|~-]+):([^\0\r]*)$/;
const HOST = /^(\[[\da-f:.]+\]|[\w.~%-]+)(:\d*)?$/i;
/** The most bytes of a response that must be accepted within {@link LIMITS.requestMs}. */
const PIECE_BYTES = 1 << 14;

const REASONS: Record<number, string> = {
  101: "Switching Protocols",
  200: "OK",
  204: "No Content",
  302: "Found",
  303: "See Other",
  304: "Not Modified",
  400: "Bad Request",
  403: "Forbidden",
  404: "Not Found",
  413: "Content Too Large",
  429: "Too Many Requests",
  431: "Request Header Fields Too Large",
  500: "Internal Server Error",
  503: "Service Unavailable",
};

/** A request that cannot be read. It is answered, and its connection closed. */
export class BadRequest extends Error {
  constructor(message: string, readonly status = 400) {
    super(message);
  }
}

const tooLong = (): BadRequest =>
  new BadRequest(`A body may have at most ${LIMITS.bodyBytes} bytes.`, 413);

/** Whether a header that is a list has a word in it. */
export const lists = (headers: Headers, name: string, word: string): boolean =>
  (headers.get(name) ?? "").toLowerCase().split(/\s*,\s*/).includes(word);

/**
 * One HTTP/1 connection, with a bound on every size and wait, which `Deno.serve` does not have. It
 * takes only requests that can be read in one way, so that no proxy can disagree about their ends.
 */
export class HttpConnection {
  /** Whether another request may follow the present one. */
  keepAlive = false;

  readonly #scheme: "http" | "https";
  /** What has come and is not yet used, a character for each byte. */
  #input = "";
  #isOldClient = false;
  #deadline?: ReturnType<typeof setTimeout>;
  /** The connection, until its TLS handshake has ended. */
  #handshaking?: Deno.TlsConn;

  constructor(readonly conn: Deno.Conn) {
    this.#scheme = "handshake" in conn ? "https" : "http";
    if (this.#scheme === "https") this.#handshaking = conn as Deno.TlsConn;
    this.#allow(LIMITS.requestMs);
  }

  /** Reads a whole request. Rejects with a {@link BadRequest}, or otherwise if the client is gone. */
  async read(): Promise<Request> {
    await this.#handshaking?.handshake().finally(() => this.#handshaking = undefined);
    if (this.keepAlive && !this.#input) await this.#fill();
    if (this.keepAlive) this.#allow(LIMITS.requestMs);
    this.keepAlive = false;
    const [line, ...fields] = await this.#head();
    const [, method, target, minor] = REQUEST_LINE.exec(line) ?? [];
    if (!method) throw new BadRequest("That is not an HTTP/1.0 or HTTP/1.1 request.");
    this.#isOldClient = minor === "0";
    const headers = readFields(fields);
    const url = this.#url(target, headers);
    const sent = await this.#body(headers);
    clearTimeout(this.#deadline);
    const body = sent && method !== "GET" && method !== "HEAD" ? Buffer.from(sent, "latin1") : null;
    try {
      const request = new Request(url, { method, headers, body });
      this.keepAlive = !this.#isOldClient && !lists(headers, "connection", "close");
      return request;
    } catch (error) {
      throw new BadRequest((error as Error).message);
    }
  }

  /** Writes a response, without its body if `method` is HEAD. Rejects if the client is gone. */
  async write(response: Response, method: string): Promise<void> {
    const { status } = response;
    const body = response.body?.getReader();
    const fields = [...response.headers].filter(([name]) => name !== "content-length");
    const read = () =>
      body?.read().catch((error) => {
        log.error("A response failed: {error}", { error });
        throw error;
      });
    try {
      let piece = (await read())?.value;
      let next = read();
      // A body that is all here goes out in one write, with its length.
      const whole = !next || await within(0, next) && (await next).done;
      const chunked = !whole && !this.#isOldClient;
      const hasLength = whole && status >= 200 && status !== 204 && status !== 304;
      if (chunked) fields.push(["transfer-encoding", "chunked"]);
      if (hasLength && (body || method !== "HEAD")) {
        fields.push(["content-length", String(piece?.length ?? 0)]);
      }
      if (!this.keepAlive && status !== 101) fields.push(["connection", "close"]);
      let head = `HTTP/1.1 ${status} ${REASONS[status] ?? ""}\r\n`;
      for (const [name, value] of fields) head += `${name}: ${value}\r\n`;
      head += `date: ${new Date().toUTCString()}\r\n\r\n`;
      if (method === "HEAD" || !piece) return await this.#send(head);
      for (; piece; head = "", piece = (await (next ?? read()))?.value, next = undefined) {
        if (!chunked) await this.#send(head, piece);
        else if (piece.length === 0) await this.#send(head);
        else await this.#send(`${head}${piece.length.toString(16)}\r\n`, piece, "\r\n");
      }
      if (chunked) await this.#send("0\r\n\r\n");
    } finally {
      body?.cancel().catch(() => {});
      this.#allow(LIMITS.keepAliveMs);
    }
  }

  /** Gives up the socket to another protocol, with the bytes that followed the request. */
  detach(): Uint8Array {
    clearTimeout(this.#deadline);
    return new Uint8Array(Buffer.from(this.#input, "latin1"));
  }

  /** Ends the output and waits a little for the client's end, since a reset could lose the output. */
  async finish(): Promise<void> {
    this.#allow(LIMITS.lingerMs);
    await this.conn.closeWrite();
    for (const unwanted = new Uint8Array(PIECE_BYTES); await this.conn.read(unwanted););
  }

  /** Closes the socket at once. */
  close(): void {
    clearTimeout(this.#deadline);
    if (this.#handshaking) hangUp(this.#handshaking);
    this.#handshaking = undefined;
    closeQuietly(this.conn);
  }

  #allow(ms: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.close(), ms);
  }

  async #fill(): Promise<void> {
    const buffer = Buffer.alloc(2048);
    const size = await this.conn.read(buffer);
    if (size === null) throw new Deno.errors.UnexpectedEof();
    this.#input += buffer.toString("latin1", 0, size);
  }

  async #take(size: number): Promise<string> {
    while (this.#input.length < size) await this.#fill();
    const taken = this.#input.slice(0, size);
    this.#input = this.#input.slice(size);
    return taken;
  }

  /** The input up to and including a match, which must end within the limit on a head. */
  async #takeThrough(end: RegExp): Promise<string> {
    for (;; await this.#fill()) {
      const match = end.exec(this.#input);
      const size = match ? match.index + match[0].length : this.#input.length;
      if (size > LIMITS.headBytes) {
        throw new BadRequest(`Headers may have at most ${LIMITS.headBytes} bytes in all.`, 431);
      }
      if (match) return this.#take(size);
    }
  }

  async #head(): Promise<string[]> {
    // What does not begin as a request, such as TLS or a line of JSON, is refused without waiting.
    const head = await this.#takeThrough(/^\s*[^\sA-Z]|[^\r\n]\r?\n\r?\n/);
    return head.replace(/^(\r?\n)+/, "").split(/\r?\n/).filter(Boolean);
  }

  #url(target: string, headers: Headers): string {
    const { hostname, port } = this.conn.localAddr as Deno.NetAddr;
    const host = headers.get("host") || formatAddress({ hostname: plainIp(hostname), port });
    if (!HOST.test(host)) throw new BadRequest("The Host header does not name a host.");
    const path = target.replace(/^https?:\/\/[^/]*\/?/i, "/")
      .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
    if (!path.startsWith("/")) throw new BadRequest("A path begins with a slash.");
    return `${this.#scheme}://${host}${path}`;
  }

  async #body(headers: Headers): Promise<string> {
    const [length, coding] = [headers.get("content-length"), headers.get("transfer-encoding")];
    const isClear = coding === null
      ? /^\d+$/.test(length ?? "0")
      : length === null && coding.toLowerCase() === "chunked" && !this.#isOldClient;
    if (!isClear) throw new BadRequest("Give a body one Content-Length, or send it chunked.");
    if (Number(length) > LIMITS.bodyBytes) throw tooLong();
    if (lists(headers, "expect", "100-continue") && !this.#isOldClient) {
      await this.conn.write(Buffer.from("HTTP/1.1 100 Continue\r\n\r\n"));
    }
    return coding === null ? this.#take(Number(length)) : this.#chunks();
  }

  async #chunks(): Promise<string> {
    for (let body = "";;) {
      const [, digits] = /^([\da-f]+)(;.*)?\r\n$/i.exec(await this.#takeThrough(/\n/)) ?? [];
      if (!digits) throw new BadRequest("A chunk begins with its size.");
      const size = parseInt(digits, 16);
      if (body.length + size > LIMITS.bodyBytes) throw tooLong();
      body += await this.#take(size);
      if (await this.#take(2) !== "\r\n") throw new BadRequest("A chunk ends with CR LF.");
      if (size === 0) return body;
    }
  }

  async #send(before: string, bytes: Uint8Array = new Uint8Array(), after = ""): Promise<void> {
    // Only a small body is copied, so that many slow readers of one file share it.
    const parts = [Buffer.from(before, "latin1"), bytes, Buffer.from(after)];
    for (const part of bytes.length > PIECE_BYTES ? parts : [Buffer.concat(parts)]) {
      for (let sent = 0; sent < part.length;) {
        this.#allow(LIMITS.requestMs);
        sent += await this.conn.write(part.subarray(sent, sent + PIECE_BYTES));
      }
    }
    clearTimeout(this.#deadline);
  }
}

/** `Headers` takes time by the square of their number, and of the length of a run of blanks. */
function readFields(lines: string[]): Headers {
  if (lines.length > LIMITS.headers) {
    throw new BadRequest(`A request may have at most ${LIMITS.headers} headers.`, 431);
  }
  return new Headers(lines.map((line): [string, string] => {
    const [, name, value] = FIELD.exec(line) ?? [];
    if (!name) throw new BadRequest("A header is a name, a colon and a value, on one line.");
    return [name, value.replace(/[ \t]+/g, " ")];
  }));
}
