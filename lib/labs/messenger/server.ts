import { getLogger } from "@logtape/logtape";
import { TokenBucket } from "../../net/limits.ts";
import { closeQuietly } from "../../net/sockets.ts";
import { decode, quote } from "../bytes.ts";
import { type Frame, lineFramer, toLines } from "../framing.ts";
import { unfinishedLine } from "../hints.ts";
import { LAB_LIMITS } from "../limits.ts";
import { type LabPeer, type LabServer, listen, type ListenOptions } from "../listener.ts";
import { resolve, showAddress } from "../sockets.ts";
import { groupAddress, type GroupOptions, openSender } from "./multicast.ts";
import {
  DATAGRAM_BYTES,
  isDisconnect,
  messageHint,
  messagePieces,
  NAME_BYTES,
  parseMessage,
} from "./protocol.ts";

/** How to run the messenger's server. */
export interface MessengerOptions extends ListenOptions, GroupOptions {
  sourcePort?: number;
}

/** A running messenger. */
export interface MessengerServer extends LabServer {
  group: Deno.NetAddr;
  /** Where its datagrams come from. */
  source: Deno.NetAddr;
}

const log = getLogger(["bigtwo", "labs", "messenger"]);

/** Starts the server that takes lines over TCP and sends them to a multicast group. */
export async function serveMessenger(options: MessengerOptions): Promise<MessengerServer> {
  const group = groupAddress(options);
  const [host] = options.host ? await resolve(options.host) : ["0.0.0.0"];
  const sender = await openSender(options, host);
  // UDP has no flow control: an unpaced burst would overflow every listener's buffer.
  const pace = new TokenBucket(LAB_LIMITS.multicast);

  async function relay(peer: LabPeer, { body, tooLong }: Frame): Promise<void> {
    // The textbook's client never reads its connection, so a refusal there does it no harm.
    const refuse = (why: string) => peer.send(toLines(`Not sent: ${why}.`));
    if (tooLong) return refuse(`a line is at most ${LAB_LIMITS.lineBytes} bytes`);
    if (body.length === 0) return;
    if (isDisconnect(decode(body))) return void peer.outbox.close("it sent DISCONNECT");
    const message = parseMessage(body);
    if (!message) {
      peer.monitor.hint(messageHint(body));
      return refuse("a message is name>>>text");
    }
    if (message.name.length > NAME_BYTES) return refuse(`a name is at most ${NAME_BYTES} bytes`);
    try {
      for (const datagram of messagePieces(message.name, message.text, DATAGRAM_BYTES)) {
        await pace.wait();
        await sender.send(datagram, group);
        peer.monitor.note(`to the group: ${quote(datagram)}`);
      }
    } catch (error) {
      if (peer.outbox.ending) return;
      log.warn("Could not send to the group: {error}", { error: String(error) });
      refuse("the server cannot reach the multicast group");
    }
  }

  try {
    const server = listen(options, {
      name: "messenger",
      framer: lineFramer,
      unfinished: unfinishedLine,
      farewell: (text) => [toLines(text)],
      open: (peer) => ({ frame: (frame) => relay(peer, frame) }),
    });
    const source = sender.addr as Deno.NetAddr;
    const [to, from] = [group, source].map(({ hostname, port }) => showAddress(hostname, port));
    return {
      ...server,
      detail: `Messages go to ${to} from UDP ${from}, with TTL 1`,
      group,
      source,
      async close() {
        await server.close();
        closeQuietly(sender);
      },
    };
  } catch (error) {
    sender.close();
    throw error;
  }
}
