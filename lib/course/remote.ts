import type { ServerMessage } from "../protocol/messages.ts";
import type { Thinker } from "../table/ports.ts";
import { DEFAULT_CONFIG } from "../table/config.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { Client } from "../net/client.ts";
import { LIMITS } from "../net/limits.ts";
import type { CheckedMessage, ClientMessage } from "../protocol/schema.ts";
import { joinRequest, tableRequest } from "../net/requests.ts";
import type { Connect, Transport, TransportEvents } from "../net/transport.ts";
import { MAX_WAITING } from "../table/ports.ts";
import { BOT_NAMES } from "../table/seating.ts";
import { autoplay } from "../net/autoplay.ts";
import { SERVER_STREAM } from "./decoder.ts";
import { encodeMessage } from "./encoder.ts";
import { JavaStreamError } from "./java.ts";
import { dataOf, type Received, Type } from "./message.ts";
import { type Conventions, RemoteTable } from "./remote_table.ts";
import type { Wire } from "./wire.ts";

/** What a connection to a Java server needs. */
export interface RemoteOptions {
  readonly conventions: Conventions;
  readonly graceMs: number;
  /** Gives hints, and plays for bots that the player adds. */
  readonly thinker?: Thinker;
  readonly botDelayMs?: number;
  /** Opens a further connection to the same server, for such a bot. */
  readonly redial: Connect;
}

/** A connection to a Java server that takes and gives our own messages. */
export class Remote implements Transport {
  readonly #wire: Wire;
  readonly #events: TransportEvents;
  readonly #options: RemoteOptions;
  readonly #joined = Promise.withResolvers<string | undefined>();
  /** The player's bots, each with a connection of its own. */
  readonly #bots = new Set<Client>();
  /** A Java server gives a seat to whoever connects, so one who does not join must not keep it. */
  readonly #deadline = setTimeout(() => {
    this.#tell(refuse("join_timeout"));
    this.close();
  }, LIMITS.joinMs);
  #table?: RemoteTable;
  /** What the player has sent between `join` and the server's PLAYER_LIST. */
  #backlog?: ClientMessage[];

  constructor(wire: Wire, events: TransportEvents, options: RemoteOptions) {
    this.#wire = wire;
    this.#events = events;
    this.#options = options;
    this.#read();
  }

  send(message: ClientMessage): void {
    if (this.#backlog?.length === MAX_WAITING) return this.#tell(refuse("rate_limited"));
    if (this.#backlog) return void this.#backlog.push(message);
    const refusal = this.#serve(message as CheckedMessage);
    if (refusal) this.#tell(refusal);
  }

  close(): void {
    clearTimeout(this.#deadline);
    this.#joined.resolve(undefined);
    this.#wire.close();
    this.#table?.close();
    for (const bot of this.#bots) bot.close();
  }

  /** Never calls back from within `send`, as no socket would. */
  #tell = (message: ServerMessage): void => queueMicrotask(() => this.#events.message(message));

  async #read(): Promise<void> {
    try {
      for await (const message of this.#wire.messages(SERVER_STREAM)) {
        if (this.#table) this.#table.receive(message);
        else await this.#arrive(message);
      }
    } catch (error) {
      const cause = error instanceof JavaStreamError ? error.message : String(error);
      this.#tell(refuse("table_closed", `The Java server cannot be understood: ${cause}.`));
    }
    this.close();
    await this.#wire.finish();
    this.#events.close();
  }

  async #arrive(message: Received): Promise<void> {
    const { type, playerID: seat } = message;
    const names = dataOf(message, "names")?.names;
    const seated = type === Type.PLAYER_LIST && names && seat >= 0 && seat < 4;
    if (!seated && type !== Type.FULL) return;
    const name = await this.#joined.promise;
    if (name === undefined) return;
    if (!seated) {
      this.#tell({ type: "full" });
      return this.close();
    }
    clearTimeout(this.#deadline);
    this.#table = new RemoteTable(seat, names, name, {
      ...this.#options,
      toPlayer: this.#tell,
      toServer: (type, data) => this.#wire.write(encodeMessage({ type, playerID: -1, data })),
    });
    const backlog = this.#backlog ?? [];
    this.#backlog = undefined;
    for (const message of backlog) this.send(message);
  }

  #join(message: CheckedMessage & { type: "join" }): Refusal | undefined {
    if (this.#table) return refuse("already_joined");
    if (message.token) return refuse("bad_token", "A Java server holds no seats.");
    if (message.watch) return refuse("too_many_watchers", "A Java server has no spectators.");
    const request = joinRequest(message);
    if ("type" in request) return request;
    if (request.table !== "main") return refuse("unknown_table", "A Java server has one table.");
    this.#backlog = [];
    this.#joined.resolve(request.name);
  }

  #serve(message: CheckedMessage): Refusal | undefined {
    if (message.type === "ping") return void this.#tell({ type: "pong" });
    if (message.type === "join") return this.#join(message);
    const table = this.#table;
    if (!table) return refuse("not_joined");
    const request = tableRequest(message);
    switch (request.type) {
      case "error":
        return request;
      case "ready":
        return table.ready();
      case "move":
        return table.move(request.cards, request.turn);
      case "msg":
        return table.say(request.text);
      case "hint":
        return table.hint();
      case "add_bot":
        return this.#addBots(table, request.level ?? "normal", request.seat !== undefined);
      case "remove": {
        const bot = [...this.#bots].find(({ view }) => view.seat === request.seat);
        return bot ? void bot.close() : refuse("course_table");
      }
      case "quit":
        this.#tell({ type: "quit", seat: table.seat, reason: "quit", stopped: false });
        return void this.close();
      default:
        return refuse("course_table");
    }
  }

  /** The server picks the seats, so a bot may not land in the one that was asked for. */
  #addBots(table: RemoteTable, level: BotLevel, justOne: boolean): Refusal | undefined {
    const { thinker, redial, botDelayMs: delayMs = DEFAULT_CONFIG.botDelayMs } = this.#options;
    if (!thinker) return refuse("course_table");
    const arriving = [...this.#bots].filter(({ view }) => view.seat === null).length;
    const seats = table.free.slice(arriving).slice(0, justOne ? 1 : 3);
    if (seats.length === 0) return refuse("no_free_seat");
    for (const name of seats.map((seat) => BOT_NAMES[seat])) {
      const bot = new Client({
        connect: redial,
        join: { name },
        onMessage: autoplay({ level, thinker, delayMs }),
        onStatus: (status, bot) => {
          const { seat, players } = bot.view;
          if (status === "live") table.markBot(seat!, players[seat!]!, level);
          if (status === "reconnecting") bot.close();
          if (status === "closed") this.#bots.delete(bot);
        },
      });
      this.#bots.add(bot);
    }
  }
}
