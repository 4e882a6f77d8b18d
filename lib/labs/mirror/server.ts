import { getLogger } from "@logtape/logtape";
import { isLoopback, networkOf } from "../../net/address.ts";
import { TokenBucket } from "../../net/limits.ts";
import { closeQuietly } from "../../net/sockets.ts";
import type { Bytes } from "../bytes.ts";
import { LAB_LIMITS } from "../limits.ts";
import type { LabServer, ListenOptions } from "../listener.ts";
import { Monitor } from "../monitor.ts";
import { bindUdp, datagramsOf, hostOf, showAddress } from "../sockets.ts";
import { reflect, requestHint } from "./protocol.ts";

const log = getLogger(["bigtwo", "labs", "mirror"]);

interface Source {
  allowance: TokenBucket;
  monitor: Monitor;
  /** The senders whose replies wait for the allowance. */
  waiting: Set<string>;
  /** Whether a request has been ignored since the last reply that did not wait. */
  flooding: boolean;
}

/** Starts the UDP server that answers each datagram with its reverse. */
export function serveMirror({ host, port, trace }: ListenOptions): LabServer {
  const socket = bindUdp({ hostname: host, port });
  const bound = socket.addr as Deno.NetAddr;
  const sources = new Map<string, Source>();
  let seen = 0;
  let waiting = 0;
  let closed = false;

  /** The most recently seen sources are the ones remembered. */
  function sourceOf(host: string, address: string): Source {
    // Programs on this machine, and so all browsers, share an address: their ports tell them apart.
    const local = isLoopback(host) || host === bound.hostname;
    const key = local ? address : networkOf(host);
    const source = sources.get(key) ?? {
      allowance: new TokenBucket(local ? LAB_LIMITS.localMirrorReplies : LAB_LIMITS.mirrorReplies),
      monitor: new Monitor({
        side: "server",
        label: `#${++seen} mirror`,
        trace,
        warn: (hint) => log.warn("{address}: {hint}", { address, hint }),
      }),
      waiting: new Set(),
      flooding: false,
    };
    if (!sources.delete(key)) source.monitor.note(`first datagram from ${address}`);
    sources.set(key, source);
    const [oldest] = sources.keys();
    if (sources.size > LAB_LIMITS.mirrorSources) sources.delete(oldest);
    return source;
  }

  /** Over the rate a reply is late, not lost, because the lab's client would wait for it for ever. */
  async function answer(request: Bytes, from: Deno.NetAddr): Promise<void> {
    const address = showAddress(hostOf(from), from.port);
    const source = sourceOf(hostOf(from), address);
    const cost = Math.max(1, Math.ceil(request.length / 1024));
    const { perSource, inAll } = LAB_LIMITS.mirrorWaiting;
    if (!source.waiting.has(address) && source.allowance.take(cost)) source.flooding = false;
    else if (source.waiting.has(address) || source.waiting.size >= perSource || waiting >= inAll) {
      if (!source.flooding) log.warn("{address} is over the rate limit", { address });
      source.flooding = true;
      return;
    } else {
      source.waiting.add(address);
      waiting++;
      await source.allowance.wait(cost);
      source.waiting.delete(address);
      waiting--;
    }
    if (closed) return;
    log.info("{address} sent {bytes} bytes", { address, bytes: request.length });
    const reply = reflect(request);
    source.monitor.received(request);
    source.monitor.hint(requestHint(request));
    source.monitor.sent(reply);
    await socket.send(reply, from);
  }

  const serving = (async () => {
    for await (const [request, from] of datagramsOf(socket)) {
      answer(request, from).catch((error) =>
        log.warn("Could not answer {host}: {error}", { host: hostOf(from), error: String(error) })
      );
    }
  })();

  return {
    host: bound.hostname,
    port: bound.port,
    async close() {
      closed = true;
      closeQuietly(socket);
      await serving;
    },
  };
}
