import { easyMove } from "../../lib/bot/easy.ts";
import type { SeatView } from "../../lib/game/deal.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { SERVER_STREAM } from "../../lib/course/decoder.ts";
import { encodeMessage } from "../../lib/course/encoder.ts";
import { STREAM_HEADER } from "../../lib/course/java.ts";
import type { DealOrder } from "../../lib/course/layout.ts";
import { dataOf, type Payload, type Received, Type } from "../../lib/course/message.ts";
import { type CourseOptions, CourseServer } from "../../lib/course/server.ts";
import { Tracer } from "../../lib/course/trace.ts";
import { Reading } from "../../lib/course/reading.ts";
import { Wire } from "../../lib/course/wire.ts";
import { Gate } from "../../lib/net/gate.ts";
import { serveTcp } from "../../lib/net/listener.ts";
import { testLobby } from "../table/lobby.ts";
import { platform } from "../support/server.ts";
import { eventually, tempFolder } from "../support/test.ts";

const greedy = ({ position, hand }: SeatView) => easyMove(position, hand);

/** Plays greedily, and so alike on every run. */
export const thinker = {
  move: (_: unknown, view: SeatView) => Promise.resolve(greedy(view)),
  hint: (view: SeatView) => Promise.resolve({ cards: greedy(view), reason: "only_move" }),
};

/** One end of a real socket that carries the course's messages, scripted by a test. */
export class JavaPeer {
  messages: Received[] = [];
  closed = false;
  seat = -1;
  address: string;
  wire: Wire;
  /** The deal as this client follows it, by its own `order`. */
  game?: Reading;
  order: DealOrder = "round-robin";
  /** While true it plays greedily whenever it believes that it is to move. */
  auto = false;
  #read = 0;
  #movedIn: unknown;

  constructor(conn: Deno.TcpConn, alreadyRead?: Uint8Array) {
    conn.setNoDelay(true);
    this.address = `/127.0.0.1:${conn.localAddr.port}`;
    this.wire = new Wire(conn, alreadyRead);
    this.#listen();
  }

  async #listen() {
    for await (const message of this.wire.messages(SERVER_STREAM)) this.#take(message);
    this.closed = true;
    await this.wire.finish();
  }

  /** Connects and sends the stream header. */
  static async connect({ tcpPort: port }: { tcpPort: number }) {
    const peer = new JavaPeer(await Deno.connect({ hostname: "127.0.0.1", port }));
    peer.wire.write(STREAM_HEADER);
    return peer;
  }

  /** Joins as in 2021, says each of `lines`, and is not yet ready. */
  static async join(server: { tcpPort: number }, name: string, ...lines: string[]) {
    const peer = await JavaPeer.connect(server);
    await peer.next(Type.PLAYER_LIST);
    peer.send(Type.JOIN, name);
    await peer.next(Type.JOIN, ({ playerID }) => playerID === peer.seat);
    for (const line of lines) await peer.command(line);
    return peer;
  }

  #take(message: Received) {
    this.messages.push(message);
    const deck = dataOf(message, "deck");
    if (message.type === Type.PLAYER_LIST) this.seat = message.playerID;
    if (deck) this.game = new Reading(deck.cards, this.order);
    if (message.type === Type.MOVE) this.game?.play(message.playerID, indicesOf(message));
    if (this.auto) this.play();
  }

  send(type: number, data: Payload | number[] = null, playerID = -1) {
    const payload = Array.isArray(data) ? { kind: "indices", indices: data } as const : data;
    this.wire.write(encodeMessage({ type, playerID, data: payload }));
  }

  /** Says a line, and gives the chat that comes next. */
  command(line: string) {
    this.#read = this.messages.length;
    this.send(Type.MSG, line);
    return this.chat(/./);
  }

  /** Waits for the next unread message of a type, passing over others. */
  async next(type: number, where = (_: Received) => true) {
    const find = () =>
      this.messages.findIndex((it, at) => at >= this.#read && it.type === type && where(it)) + 1;
    this.#read = await eventually(`type ${type}`, find).catch((error) => {
      throw new Error(`${error.message}; last got ${Deno.inspect(this.messages.slice(-3))}`);
    });
    return this.messages[this.#read - 1];
  }

  /** Waits for a line of chat that matches. */
  async chat(pattern: RegExp) {
    return String((await this.next(Type.MSG, ({ data }) => pattern.test(String(data)))).data);
  }

  all(type: number) {
    return this.messages.filter((message) => message.type === type);
  }

  /** The greedy move as indices, or null for a pass. */
  choice() {
    const { position, hands } = this.game!.deal;
    const cards = easyMove(position, hands[this.seat]);
    return cards ? this.game!.indices(this.seat, cards) : null;
  }

  play() {
    const deal = this.game?.deal;
    if (deal?.position.next !== this.seat || deal === this.#movedIn) return;
    this.#movedIn = deal;
    this.send(Type.MOVE, this.choice());
  }

  /** Plays until someone goes out. */
  async finish() {
    this.auto = true;
    this.play();
    await eventually("the game to end", () => this.game?.over);
    this.auto = false;
  }

  close() {
    this.wire.close();
  }
}

export const indicesOf = (message: Received) => dataOf(message, "indices")?.indices ?? null;

/** Readies everyone, and gives the deck that each is sent. */
export function start(...peers: JavaPeer[]) {
  for (const peer of peers) peer.send(Type.READY);
  return Promise.all(peers.map(async (peer) => dataOf(await peer.next(Type.START), "deck")!));
}

/** Seats Java clients with these names, in order. */
export async function joinAll(server: { tcpPort: number }, names = ["A", "B", "C", "D"]) {
  const peers = [];
  for (const name of names) peers.push(await JavaPeer.join(server, name));
  return peers;
}

/** The game's port with deals that depend on `seed` alone, and a trace. Use `await using`. */
export async function seededServer(
  options: CourseOptions & { seed?: number; bots?: number; tables?: number } = {},
) {
  const folder = await tempFolder();
  const journal = (await platform()).openStore(folder.path);
  const random = seededRandom(options.seed ?? 1);
  const tables = testLobby({ journal, thinker, random }, options);
  await tables.recover();
  const trace: string[] = [];
  const tracer = new Tracer((line) => trace.push(line));
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const stop = serveTcp(listener, {
    tables,
    gate: new Gate({ maxConnections: 99, maxPerAddress: 99, trustProxy: false }, tables),
    serveJava: new CourseServer(tables, { tracer, ...options }).serve,
    trace: tracer.json,
    siteFor: String,
  });
  return {
    url: "",
    tcpPort: listener.addr.port,
    journal,
    trace,
    remarks: () => trace.flatMap((line) => line.split(" !! ").slice(1)),
    async [Symbol.asyncDispose]() {
      stop();
      tables.close();
      await journal.close();
      await folder[Symbol.asyncDispose]();
    },
  };
}
