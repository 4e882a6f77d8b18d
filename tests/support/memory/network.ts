/**
 * A loopback network in memory, with as much of Deno's socket API as the program uses.
 *
 * @module
 */
import { setImmediate } from "node:timers";
import { chunksOf, writeAll } from "../../../lib/labs/sockets.ts";

/** What a connection holds unread before its writer must wait, as the kernel's buffers would. */
const BUFFER_BYTES = 1 << 16;

const { AddrInUse, BadResource, BrokenPipe, ConnectionRefused } = Deno.errors;

const listeners = new Map<number, Queue<Conn>>();
const mailboxes = new Map<number, Queue<[Uint8Array, Deno.NetAddr]>>();
let lastPort = 40_000;

/** Things on their way from one side to the other. Whoever waits wakes in a later turn of the loop. */
class Queue<T> {
  items: T[] = [];
  /** Set when nothing more will be added, and when nothing more will be taken. */
  ended = false;
  abandoned = false;
  #waiting: (() => void)[] = [];

  async until(isReady: () => unknown) {
    while (!isReady()) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  /** Makes a change, and wakes whoever waits for one. */
  change(make: () => unknown) {
    make();
    for (const wake of this.#waiting.splice(0)) setImmediate(wake);
  }

  async take() {
    await this.until(() => this.items.length > 0 || this.abandoned);
    if (this.abandoned) throw new BadResource("the socket is closed");
    return this.items.shift()!;
  }
}

function addressOf(transport: "tcp" | "udp", hostname = "0.0.0.0", port = 0): Deno.NetAddr {
  return { transport, hostname, port: port || ++lastPort };
}

const sourceFor = (hostname: string) => hostname.includes(":") ? "::1" : "127.0.0.1";
const sizeOf = (chunks: Uint8Array[]) => chunks.reduce((sum, { length }) => sum + length, 0);

/** One end of a connection. */
class Conn {
  constructor(
    readonly localAddr: Deno.NetAddr,
    readonly remoteAddr: Deno.NetAddr,
    private readonly input: Queue<Uint8Array>,
    private readonly output: Queue<Uint8Array>,
  ) {}

  async read(buffer: Uint8Array) {
    const { input } = this, { items } = input;
    await input.until(() => items.length > 0 || input.ended || input.abandoned);
    if (input.abandoned) throw new BadResource("the socket is closed");
    let size = 0;
    input.change(() => {
      while (items.length > 0 && size < buffer.length) {
        const piece = items[0].subarray(0, buffer.length - size);
        buffer.set(piece, size);
        size += piece.length;
        if (piece.length === items[0].length) items.shift();
        else items[0] = items[0].subarray(piece.length);
      }
    });
    return size || null;
  }

  async write(bytes: Uint8Array) {
    const { output } = this;
    const room = () => BUFFER_BYTES - sizeOf(output.items);
    const isBroken = () => output.ended || output.abandoned;
    if (room() === 0) await output.until(() => room() > 0 || isBroken());
    if (this.input.abandoned) throw new BadResource("the socket is closed");
    if (isBroken()) throw new BrokenPipe("the other end has closed");
    const piece = new Uint8Array(bytes.subarray(0, room()));
    if (piece.length > 0) output.change(() => output.items.push(piece));
    return piece.length;
  }

  closeWrite() {
    return Promise.resolve(this.output.change(() => this.output.ended = true));
  }

  close() {
    if (this.input.abandoned) throw new BadResource("the socket is closed");
    this.input.change(() => this.input.abandoned = true);
    this.closeWrite();
  }

  get readable() {
    return ReadableStream.from(chunksOf(this as never));
  }

  get writable() {
    const write = (bytes: Uint8Array<ArrayBuffer>) => writeAll(this as never, bytes);
    return new WritableStream({ write, close: () => this[Symbol.dispose]() });
  }

  setNoDelay() {}
  setKeepAlive() {}

  [Symbol.dispose]() {
    if (!this.input.abandoned) this.close();
  }
}

function bind<T>(ports: Map<number, Queue<T>>, addr: Deno.NetAddr, drop?: (item: T) => void) {
  if (ports.has(addr.port)) throw new AddrInUse("Address already in use");
  const queue = new Queue<T>();
  ports.set(addr.port, queue);
  const close = () => {
    if (queue.abandoned) throw new BadResource("the socket is closed");
    ports.delete(addr.port);
    queue.change(() => queue.abandoned = true);
    for (const item of queue.items.splice(0)) drop?.(item);
  };
  return { addr, queue, close, [Symbol.dispose]: () => void (queue.abandoned || close()) };
}

/** As `Deno.listen`. */
export function listen({ hostname, port }: Deno.TcpListenOptions) {
  const socket = bind(listeners, addressOf("tcp", hostname, port), (conn) => conn.close());
  return {
    ...socket,
    accept: () => socket.queue.take(),
    async *[Symbol.asyncIterator]() {
      for (let conn; (conn = await socket.queue.take().catch(() => undefined));) yield conn;
    },
  };
}

/** As `Deno.connect`. */
export async function connect({ hostname = "127.0.0.1", port }: Deno.ConnectOptions) {
  await new Promise((resolve) => setImmediate(resolve));
  const listener = listeners.get(port);
  if (!listener) throw new ConnectionRefused("Connection refused");
  const source = sourceFor(hostname);
  const [near, far] = [addressOf("tcp", source), addressOf("tcp", source, port)];
  const [there, back] = [new Queue<Uint8Array>(), new Queue<Uint8Array>()];
  listener.change(() => listener.items.push(new Conn(far, near, there, back)));
  return new Conn(near, far, back, there);
}

/** As `Deno.listenDatagram`. */
export function listenDatagram({ hostname, port }: Deno.ListenOptions) {
  const socket = bind(mailboxes, addressOf("udp", hostname, port));
  return {
    ...socket,
    receive: () => socket.queue.take(),
    send(bytes: Uint8Array, to: Deno.NetAddr) {
      const from = { ...socket.addr, hostname: sourceFor(to.hostname) };
      const mailbox = mailboxes.get(to.port);
      mailbox?.change(() => mailbox.items.push([new Uint8Array(bytes), from]));
      return Promise.resolve(bytes.length);
    },
  };
}
