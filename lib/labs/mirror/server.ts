import { getLogger } from "@logtape/logtape";
import { isLoopback, networkOf } from "../../net/address.ts";
import { TokenBucket } from "../../net/limits.ts";
import { closeQuietly } from "../../net/sockets.ts";
import { LAB_LIMITS } from "../limits.ts";
import type { LabServer, ListenOptions } from "../listener.ts";
import { bindUdp, datagramsOf, hostOf, showAddress } from "../sockets.ts";
import { reflect } from "./protocol.ts";

const log = getLogger(["bigtwo", "labs", "mirror"]);

interface Source {
  allowance: TokenBucket;
  /** Requests ignored since the last reply. */
  ignored: number;
}

/** Starts the UDP server that answers each datagram with its reverse. */
export function serveMirror(options: ListenOptions): LabServer {
  const socket = bindUdp({ hostname: options.host, port: options.port });
  const bound = socket.addr as Deno.NetAddr;
  const sources = new Map<string, Source>();

  /** The most recently seen sources are the ones remembered. */
  function sourceFor(key: string): Source {
    const source = sources.get(key) ??
      { allowance: new TokenBucket(LAB_LIMITS.mirrorReplies), ignored: 0 };
    sources.delete(key);
    sources.set(key, source);
    if (sources.size > LAB_LIMITS.mirrorSources) sources.delete(sources.keys().next().value!);
    return source;
  }

  const serving = (async () => {
    for await (const [request, from] of datagramsOf(socket)) {
      const host = hostOf(from);
      const address = showAddress(host, from.port);
      // Programs on this machine, and so all browsers, share an address: their ports tell them apart.
      const source = sourceFor(
        isLoopback(host) || host === bound.hostname ? address : networkOf(host),
      );
      if (!source.allowance.take(Math.max(1, Math.ceil(request.length / 1024)))) {
        if (source.ignored++ === 0) log.warn("{address} is over the rate limit", { address });
        continue;
      }
      source.ignored = 0;
      log.info("{address} sent {bytes} bytes", { address, bytes: request.length });
      await socket.send(reflect(request), from).catch((error) =>
        log.warn("Could not answer {address}: {error}", { address, error: String(error) })
      );
    }
  })();

  return {
    host: bound.hostname,
    port: bound.port,
    async close() {
      closeQuietly(socket);
      await serving;
    },
  };
}
