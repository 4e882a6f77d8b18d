import { setTimeout as sleep } from "node:timers/promises";
import { Type } from "../../lib/course/message.ts";
import type { CardSet } from "../../lib/game/cards.ts";
import type { Deal } from "../../lib/game/deal.ts";
import { legalPlays } from "../../lib/game/mod.ts";
import { OVER } from "../../lib/game/position.ts";
import type { Random } from "../../lib/game/random.ts";
import { Client, type JoinOptions } from "../../lib/net/client.ts";
import { overTcp } from "../../lib/net/tcp_transport.ts";
import { overWebSocket } from "../../lib/net/transport.ts";
import type { ServerMessage } from "../../lib/protocol/messages.ts";
import type { RefusalCode } from "../../lib/protocol/refusal.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { JavaPeer } from "../../tests/course/peers.ts";
import type { Ports } from "../../tests/support/server.ts";
import { dealtHand, type Ledger } from "./ledger.ts";

/** What the players share. */
export interface World {
  readonly ledger: Ledger;
  server: Ports;
  over: boolean;
  /** Counts something for the report. */
  count(what: string): void;
}

/** Someone who plays until the world is over. */
export interface SoakPlayer {
  readonly name: string;
  /** How often they have heard of a move. */
  heard: number;
  run(): Promise<void>;
}

/** How long a player waits for an answer before asking again. */
const AGAIN_MS = 1000;

/** Refusals that faults and crossed messages explain. */
const EXPECTED: readonly RefusalCode[] = [
  "bad_token",
  "unavailable",
  "delayed",
  "stale_move",
  "not_your_turn",
  "no_deal",
  "deal_running",
  "not_seated",
  "rate_limited",
];

/** A person on TCP or WebSocket who sleeps, quits, comes back and changes device. */
export class Person implements SoakPlayer {
  heard = 0;
  table?: string;
  /** Breaks the connection, unknown to the client. */
  drop?: () => void;

  #secret: string = crypto.randomUUID();
  #client?: Client;
  /** Whether they have been given a seat and kept it. A place in line may lapse, but no seat. */
  #seated = false;
  #asked = { what: "", at: 0 };

  /** Without a `host` they open the table, and never quit it. */
  constructor(
    private readonly world: World,
    private readonly random: Random,
    readonly name: string,
    private readonly host?: Person,
  ) {}

  async run(): Promise<void> {
    const { world, random, host } = this;
    while (host && !host.table && !world.over) await sleep(20);
    let client = this.#connect({});
    for (; !world.over; await sleep(10 + random(80))) {
      if (client.closedBy === "bad_token" && !this.#seated) client = this.#connect({});
      if (client.status === "closed") {
        return void world.ledger.faults.push(`${this.name} was shut out: ${client.closedBy}`);
      }
      if (client.status !== "live") continue;
      this.table = client.view.table ?? undefined;
      client = await this.#whim(client) ?? client;
      this.#play(client);
    }
    client.close();
  }

  /** Tries the server again now, if the connection is down. */
  wake(): void {
    this.#client?.wake();
  }

  #connect(fields: JoinOptions): Client {
    const { world, name, host } = this;
    const table = this.table ?? host?.table;
    const where = table ? { table, wait: true } : { table: "new", bots: "easy" as const };
    const tcp = this.random(2) === 0;
    return this.#client = new Client({
      join: { name, player: this.#secret, takeover: true, ...where, ...fields },
      connect: async (events) => {
        const { url, tcpPort: port } = world.server;
        const transport = await (tcp
          ? overTcp({ hostname: "127.0.0.1", port })
          : overWebSocket(`${url.replace("http", "ws")}/ws`))(events);
        this.drop = () => (transport.close(), events.close());
        return transport;
      },
      onMessage: (message, client) =>
        this.#hear(message, client),
    });
  }

  #hear(message: ServerMessage, { view: { deal, seat } }: Client): void {
    const { ledger } = this.world;
    if (message.type === "error" && !EXPECTED.includes(message.code)) {
      ledger.faults.push(`${this.name} was refused: ${message.code}`);
    }
    if (message.type === "player_list") this.#seated = seat !== null;
    if (message.type === "move") this.heard++;
    if (!deal || seat === null || !["start", "state", "move"].includes(message.type)) return;
    ledger.tell(dealtHand(seat, deal.hand, deal.moves), deal.moves);
  }

  #play(client: Client): void {
    const { view } = client;
    const waits = view.seat !== null && (!view.deal || view.result) && !view.ready[view.seat];
    const what = `${isMyTurn(view)} ${view.turn}`;
    if (!waits && !isMyTurn(view)) return;
    if (what === this.#asked.what && performance.now() < this.#asked.at + AGAIN_MS) return;
    this.#asked = { what, at: performance.now() };
    if (!isMyTurn(view)) return void client.send({ type: "ready" });
    // A lost move that was made again would so seldom be the same.
    const plays = legalPlays(view.deal.position, view.deal.hand);
    client.move(plays[this.random(plays.length || 1)]?.cards ?? 0);
  }

  /** Now and then does something else. Gives the new client, if that ends with one. */
  async #whim(client: Client): Promise<Client | undefined> {
    const { world, random } = this;
    const whim = random(400);
    const { token, seat } = client.view;
    if (whim === 0) client.send({ type: "msg", text: "再嚟一鋪" });
    if (whim === 1 && isMyTurn(client.view)) client.send({ type: "hint" });
    if (whim === 2 && token) {
      world.count("sleeps");
      client.close();
      await sleep(random(3000));
      return this.#connect({ token });
    }
    if (whim === 3 && this.host && seat !== null) {
      world.count("quits");
      this.#seated = false;
      client.quit();
      await sleep(500 + random(2000));
      client.close();
      return this.#connect({});
    }
    if (whim === 4) {
      client.close();
      if (await this.#linkDevice().catch(() => false)) world.count("new devices");
      return this.#connect({});
    }
  }

  async #linkDevice(): Promise<boolean> {
    const post = async (path: string, secret: string, body = {}): Promise<Record<string, string>> =>
      (await fetch(`${this.world.server.url}/api/me/${path}`, {
        method: "POST",
        headers: { authorization: `Bearer ${secret}` },
        body: JSON.stringify(body),
      })).json();
    const secret = crypto.randomUUID();
    const { code, url } = await post("link", this.#secret);
    if (!url || !(await post("redeem", secret, { code })).id) return false;
    this.#secret = secret;
    return true;
  }
}

/** A Java client at a course table of bots. It has no token, so each connection is a new game. */
export class Student implements SoakPlayer {
  heard = 0;

  constructor(
    private readonly world: World,
    private readonly random: Random,
    readonly name: string,
  ) {}

  async run(): Promise<void> {
    for (; !this.world.over; await sleep(200)) {
      const peer = await JavaPeer.connect(this.world.server).catch(() => undefined);
      if (peer) await this.#visit(peer).finally(() => peer.close());
    }
  }

  async #visit(peer: JavaPeer): Promise<void> {
    const { world, random } = this;
    let hand: CardSet | undefined;
    let known: Deal | undefined;
    /** How many notices had come when the latest request was sent. */
    let askedAt: number | undefined;
    let joined = false;
    for (let open = true; open; await sleep(10 + random(40))) {
      open = !peer.closed && !world.over;
      const { game, seat } = peer;
      const notices = peer.all(Type.MSG);
      if (game && game.deal !== known) {
        const { hands, moves } = game.deal;
        const dealt = dealtHand(seat, hands[seat], moves);
        if (known && dealt !== hand && known.position.next !== OVER) {
          world.ledger.faults.push(`${this.name} was dealt again: ${notices.at(-1)?.data}`);
        }
        world.ledger.tell(hand = dealt, moves);
        this.heard++;
        [known, askedAt] = [game.deal, undefined];
      }
      // With no turn numbers, a MOVE may be repeated only once a notice has refused it.
      if (!open || seat < 0 || askedAt === notices.length) continue;
      if (askedAt !== undefined && !/cannot save/.test(`${notices.at(-1)?.data}`)) continue;
      if (askedAt !== undefined) await sleep(AGAIN_MS);
      if (peer.game?.deal !== known) continue;
      askedAt = notices.length;
      if (!joined) peer.send(Type.JOIN, this.name);
      joined = true;
      if (!game || game.over) peer.send(Type.READY);
      else if (game.deal.position.next !== seat) continue;
      else if (random(100) > 0) peer.send(Type.MOVE, peer.choice());
      else {
        world.count("Java walk-outs");
        break;
      }
    }
    if (hand === undefined) return;
    // Its deal lasts until this socket closes or the server starts again, which both come later.
    world.ledger.audit();
    world.ledger.stop(hand);
  }
}
