import { easyMove } from "../../lib/bot/easy.ts";
import { type Deal, dealHands, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { formatRules, PRESETS, type Rules } from "../../lib/game/rules.ts";
import { LineReader, readAll } from "../../lib/net/lines.ts";
import { Outbox } from "../../lib/net/outbox.ts";
import { joinColyseus } from "./colyseus.ts";
import { sleep } from "./servers.ts";

/** What the load is aimed at. A relay checks nothing, so its games are dealt here. */
export interface Target {
  readonly wire: "ws" | "tcp" | "bare" | "colyseus";
  /** Seats take these loopback ports in turn. */
  readonly ports: readonly number[];
  readonly rules?: Rules;
  /** The secret under which each table's first seat has its games listed. */
  readonly player?: string;
}

interface Socket {
  send(message: object): void;
  close(): void;
}

/** Where the type begins in a message. Most are not parsed further, to keep the load light. */
const TYPE_AT = '{"type":"'.length;

const random = seededRandom(2396);

async function connect(
  wire: string,
  port: number,
  path: string,
  line: (text: string) => void,
): Promise<Socket> {
  if (wire === "tcp") {
    const conn = await Deno.connect({ hostname: "127.0.0.1", port });
    conn.setNoDelay(true);
    const [outbox, reader] = [new Outbox(conn), new LineReader(1 << 16, { line, fault() {} })];
    readAll(conn, (chunk) => reader.push(chunk));
    return {
      send: (message) => outbox.send(JSON.stringify(message)),
      close: () => outbox.destroy(),
    };
  }
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`);
  socket.onmessage = ({ data }) => line(data);
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = () => reject(new Error(`cannot connect to port ${port}`));
  });
  return { send: (message) => socket.send(JSON.stringify(message)), close: () => socket.close() };
}

/** One table of greedy players, who play real games one after another. */
class LoadTable {
  readonly #sockets: Socket[] = [];
  readonly #rules: Rules;
  /** By seat, the moves of this deal that it has been told of. */
  #heard: number[] = [];
  #hands: number[] = [];
  /** The hands that a relay is taken to have dealt. */
  #dealt?: number[];
  #deal?: Deal;
  #mover = -1;
  #sentAt = 0;
  /** Whether the pace allows the next move. */
  #allowed = false;
  #joined?: (table: string) => void;
  #left?: () => void;

  constructor(readonly load: Load) {
    this.#rules = load.target.rules ?? PRESETS.course;
  }

  get #refereed(): boolean {
    return this.load.target.wire === "ws" || this.load.target.wire === "tcp";
  }

  async open(index: number): Promise<void> {
    const { wire, ports, player } = this.load.target;
    let table: string | undefined;
    for (let seat = 0; seat < this.#rules.players; seat++) {
      const port = ports[(index + seat) % ports.length];
      if (wire === "colyseus") {
        const socket = await joinColyseus(port, table, (type) => this.#onMessage(seat, type));
        table = socket.room;
        this.#sockets.push(socket);
        continue;
      }
      const path = wire === "bare" ? `/${index}` : "/ws";
      const receive = (json: string): void =>
        this.#onMessage(seat, json.slice(TYPE_AT, json.indexOf('"', TYPE_AT)), json);
      this.#sockets.push(await connect(wire, port, path, receive));
      if (wire === "bare") continue;
      const opening = table ? { table } : { table: "new", rules: formatRules(this.#rules), player };
      this.#sockets[seat].send({ type: "join", name: `Player ${seat}`, ...opening });
      table = await new Promise((resolve) => this.#joined = resolve);
    }
    this.#nextDeal();
  }

  /** Lets the table make its next move, now or as soon as it can. */
  allow(): void {
    this.#allowed = true;
    this.#move();
  }

  /** Gives up the seats, so that the table closes. */
  async quit(): Promise<void> {
    this.#deal = undefined;
    for (const socket of this.#sockets) {
      socket.send({ type: "quit" });
      await new Promise<void>((resolve) => this.#left = resolve);
      socket.close();
    }
  }

  close(): void {
    for (const socket of this.#sockets) socket.close();
  }

  #nextDeal(): void {
    this.#hands = [];
    this.#dealt = this.#refereed ? undefined : dealHands(this.#rules, random);
    for (const socket of this.#sockets) socket.send({ type: "ready" });
  }

  #begin(hands: number[]): void {
    this.#deal = startDeal(this.#rules, hands);
    this.#heard = hands.map(() => 0);
    this.#move();
  }

  #onMessage(seat: number, type: string, json = "{}"): void {
    if (type === "move") return this.#onMove(seat);
    if (type === "ready" || type === "join" || type === "end") return;
    const message = JSON.parse(json);
    if (type === "player_list") this.#joined!(message.table);
    if (type === "quit" && message.seat === seat) this.#left!();
    if (type === "error") throw new Error(`the server refused: ${json}`);
    if (type !== "start") return;
    this.#hands[seat] = this.#dealt?.[seat] ?? cardSet(message.hand);
    if (this.#hands.filter(Boolean).length === this.#rules.players) this.#begin(this.#hands);
  }

  #onMove(seat: number): void {
    const deal = this.#deal;
    if (!deal) return;
    const made = deal.moves.length;
    if (++this.#heard[seat] < made) return;
    if (seat === this.#mover) {
      this.load.moves++;
      this.load.echoes?.push(performance.now() - this.#sentAt);
    }
    if (deal.position.next !== OVER) return this.#move();
    if (this.#heard.some((count) => count < made)) return;
    this.load.games++;
    this.#deal = undefined;
    if (this.load.games + this.load.tables.length <= this.load.gameLimit) this.#nextDeal();
  }

  #move(): void {
    const deal = this.#deal;
    if (!deal || deal.position.next === OVER || !(this.#allowed || this.load.flatOut)) return;
    const { position, hands, moves } = deal;
    const waiting = (seat: number): boolean => this.#heard[seat] < moves.length;
    if (waiting(position.next) || waiting(this.#mover)) return;
    const cards = easyMove(position, hands[position.next]);
    this.#deal = playMove(deal, cards);
    this.#allowed = false;
    this.#mover = position.next;
    this.#sentAt = performance.now();
    const last = !this.#refereed && this.#deal.position.next === OVER || undefined;
    this.#sockets[this.#mover].send({ type: "move", cards: cardNames(this.#rules, cards), last });
  }
}

/** Many tables at one server. */
export class Load implements Disposable {
  readonly tables: LoadTable[] = [];
  moves = 0;
  games = 0;
  /** While set, gathers each move's time until its echo, in milliseconds. */
  echoes?: number[];
  /** Whether each player moves as soon as it may. */
  flatOut = false;
  /** No deal begins that would take `games` past this. */
  gameLimit = Infinity;

  constructor(readonly target: Target) {}

  /** Opens tables and deals, without moving. */
  async open(count: number): Promise<void> {
    const opener = async (): Promise<void> => {
      while (this.tables.length < count) {
        const table = new LoadTable(this);
        await table.open(this.tables.push(table) - 1);
      }
    };
    await Promise.all(Array.from({ length: 25 }, opener));
  }

  /** Lets everyone move as soon as they may, until `stop` resolves. */
  async runFlatOut(stop: Promise<unknown>): Promise<void> {
    this.flatOut = true;
    for (const table of this.tables) table.allow();
    await stop;
    this.flatOut = false;
  }

  /** Makes `perSecond` moves a second, evenly spread over time and tables. */
  async runPaced(perSecond: number, seconds: number): Promise<void> {
    const began = performance.now();
    for (let given = 0; given < perSecond * seconds; await sleep(1)) {
      const due = (performance.now() - began) / 1000 * perSecond;
      for (; given < due; given++) this.tables[given % this.tables.length].allow();
    }
  }

  [Symbol.dispose](): void {
    for (const table of this.tables) table.close();
  }
}
