import {
  jetstream,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstreamManager,
} from "@nats-io/jetstream";
import { connect, type NatsConnection, type NodeConnectionOptions } from "@nats-io/transport-node";
import { getLogger } from "@logtape/logtape";
import { setTimeout as sleep } from "node:timers/promises";
import { TaskPool } from "./task_pool.ts";

const log = getLogger(["bigtwo", "nats"]);

/** How long one request to JetStream may take. */
const REQUEST_MS = 2000;
/**
 * The most reads and writes that a node has under way. The rest wait here, where they cannot time out,
 * be repeated and so swamp a server that is slow; and a lease's renewal waits behind no more.
 */
const IN_FLIGHT = 48;
/** The pause before a request is made again. */
export const RETRY_MS = 200;
/** How long start-up waits for JetStream. NATS may take 9 s to begin electing a leader. */
const READY_MS = 20_000;

/** How often the streams are looked at, and how many times in a row one must be found lost. */
const WATCH_MS = 2000;
const LOSSES = 3;

const REPLICAS = 3;
const NOT_CLUSTERED = 10074;
const NO_PEERS = [10005, 10023];

// The NATS client strips a socket of its listeners as it closes it. A reset that arrives just then,
// as after a refused login, would end the process.
addEventListener("error", (event) => {
  if (event.error?.code === "ECONNRESET" && event.error.syscall === "read") event.preventDefault();
});

function parseServer(text: string): URL {
  const url = URL.parse(text.includes("://") ? text.trim() : `nats://${text.trim()}`);
  if (url?.hostname && /^(nats|tls):$/.test(url.protocol) && /^\/?$/.test(url.pathname)) {
    if (!url.search && !url.hash) return url;
  }
  // The text may hold a password, so it is not repeated.
  throw new Error(
    "--cluster takes nats://HOST[:PORT] or tls://HOST[:PORT], or several with commas between; " +
      "percent-encode the punctuation in a password",
  );
}

function credentials({ username, password }: URL): NodeConnectionOptions {
  const decode = (text: string): string =>
    text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => decodeURIComponent(escapes));
  return password
    ? { user: decode(username), pass: decode(password) }
    : { token: decode(username) };
}

/** The client's options for a `--cluster` value, and the value without its credentials. */
export function parseNatsUrl(text: string): { options: NodeConnectionOptions; shown: string } {
  const urls = text.split(",").map(parseServer);
  const login = urls.find(({ username, password }) => username || password);
  if (login && login !== urls[0]) {
    throw new Error("--cluster takes credentials in its first URL; percent-encode a comma in them");
  }
  const hostOf = ({ hostname, port }: URL): string => `${hostname}:${port || 4222}`;
  return {
    options: {
      servers: urls.map(hostOf),
      ...(login && credentials(login)),
      ...(urls.some(({ protocol }) => protocol === "tls:") && { tls: {} }),
    },
    shown: urls.map((url) => `${url.protocol}//${hostOf(url)}`).join(","),
  };
}

/** JetStream's own number for an error, if it gave an answer at all. */
export const apiCode = (error: unknown): number | undefined =>
  error instanceof JetStreamApiError ? error.code : undefined;

/** A connection to NATS that never gives up reconnecting. */
export class Nats {
  /** Whether a server is answering. */
  connected = true;
  readonly js: JetStreamClient;
  /** The streams that must last, each with the highest sequence number that it is known to have. */
  readonly streams = new Map<string, number>();

  readonly #failure = Promise.withResolvers<Error>();
  readonly #requests = new TaskPool(IN_FLIGHT);
  #closing = false;

  private constructor(
    readonly core: NatsConnection,
    readonly manager: JetStreamManager,
    /** The servers' addresses, safe to print. */
    readonly shown: string,
  ) {
    this.js = jetstream(core, { timeout: REQUEST_MS });
    this.#followStatus();
    this.#watchStreams();
    core.closed().then((error) =>
      this.#fail(`the connection to NATS at ${shown} has ended: ${error?.message ?? "closed"}`)
    );
  }

  /** Resolves with the cause if the connection ends unasked, or NATS loses what it had stored. */
  get failure(): Promise<Error> {
    return this.#failure.promise;
  }

  /** Connects, or throws an error of one plain line. */
  static async connect(url: string): Promise<Nats> {
    const { options, shown } = parseNatsUrl(url);
    const core = await connect({
      ...options,
      name: "bigtwo",
      timeout: REQUEST_MS,
      maxReconnectAttempts: -1,
      reconnectTimeWait: RETRY_MS,
      ignoreAuthErrorAbort: true,
      pingInterval: REQUEST_MS,
      // A server that pauses for under 6 s keeps its connections, and so loses no packet.
      maxPingOut: 4,
      noAsyncTraces: true,
    }).catch((error) => {
      throw new Error(`cannot connect to NATS at ${shown}: ${error.message || "no answer"}`);
    });
    if (!core.info?.jetstream) {
      await core.close();
      throw new Error(`NATS at ${shown} has no JetStream: start it with -js`);
    }
    const manager = await jetstreamManager(core, { timeout: REQUEST_MS, checkAPI: false });
    return new Nats(core, manager, shown);
  }

  /** Throws at once, rather than after a time-out, while no server is answering. */
  assertConnected(): void {
    if (!this.connected) throw new Error("NATS cannot be reached");
  }

  /** Makes a request in its turn. */
  request<T>(send: () => Promise<T>): Promise<T> {
    return this.#requests.run(() => (this.assertConnected(), send()));
  }

  /** Sets up a stream or bucket: with three replicas in a NATS cluster, and otherwise one. */
  async provision<T>(create: (replicas: number) => Promise<T>): Promise<T> {
    const deadline = performance.now() + READY_MS;
    let replicas = this.core.info?.cluster ? REPLICAS : 1;
    while (true) {
      try {
        return await create(replicas);
      } catch (error) {
        const code = apiCode(error) ?? 0;
        if (code === NOT_CLUSTERED) replicas = 1;
        if (performance.now() < deadline) await sleep(RETRY_MS);
        else {
          const advice = NO_PEERS.includes(code) ? "; a NATS cluster needs three servers up" : "";
          throw new Error(
            `cannot use JetStream at ${this.shown}: ${(error as Error).message}${advice}`,
          );
        }
      }
    }
  }

  /** The subjects in a stream that match a filter and have messages. */
  async subjects(stream: string, filter: string): Promise<string[]> {
    this.assertConnected();
    const { state } = await this.manager.streams.info(stream, { subjects_filter: filter });
    return Object.keys(state.subjects ?? {});
  }

  /** Sends what is waiting, if that can be done soon, and disconnects. */
  async close(): Promise<void> {
    this.#closing = true;
    if (this.connected) {
      await Promise.race([this.core.flush().catch(() => {}), sleep(REQUEST_MS, 0, { ref: false })]);
    }
    this.connected = false;
    await this.core.close();
  }

  #fail(cause: string): void {
    if (!this.#closing) this.#failure.resolve(new Error(cause));
  }

  /** The first stream that is gone, or has gone back. One that gives no answer is neither. */
  async #lostStream(): Promise<string | undefined> {
    for (const [name, known] of this.streams) {
      const lost = await this.manager.streams.info(name).then(
        ({ state }) => state.last_seq < known,
        (error) => apiCode(error) === JetStreamApiCodes.StreamNotFound,
      );
      if (lost) return name;
    }
  }

  /** What a node remembers is wrong for streams that have begun again, so it does not make them. */
  async #watchStreams(): Promise<void> {
    let lost: string | undefined;
    // A server that has just started, or a leader just elected, may lag for a moment.
    for (let losses = 0; losses < LOSSES; losses = lost ? losses + 1 : 0) {
      await sleep(WATCH_MS, undefined, { ref: false });
      if (this.#closing) return;
      lost = this.connected ? await this.#lostStream() : undefined;
    }
    this.#fail(
      `NATS at ${this.shown} has lost what it stored in ${lost}: give it back its store ` +
        "directory, or start bigtwo again to go on with what is left",
    );
  }

  async #followStatus(): Promise<void> {
    for await (const { type } of this.core.status()) {
      if (type === "disconnect" && this.connected) {
        this.connected = false;
        log.error("Lost NATS at {shown}. Play waits until it is back.", { shown: this.shown });
      } else if (type === "reconnect") {
        this.connected = true;
        log.info("NATS is back.");
      }
    }
  }
}
