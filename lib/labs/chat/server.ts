import { type Bytes, encode } from "../bytes.ts";
import { lengthFramer, withLength } from "../framing.ts";
import { type LabPeer, type LabServer, listen, type ListenOptions } from "../listener.ts";
import { GOODBYE, HISTORY, messageHint, showMessage, unfinishedMessage } from "./protocol.ts";

/** Starts a chat room. Messages are passed on as bytes, whatever their encoding. */
export function serveChat(options: ListenOptions): LabServer {
  const members = new Set<LabPeer>();
  const history: Bytes[] = [];
  return listen(options, {
    name: "chat",
    framer: lengthFramer,
    show: showMessage,
    unfinished: unfinishedMessage,
    // The lab's client takes the end of the stream for a length of -1, unless a zero comes first.
    farewell: (text) => [withLength(encode(text)), GOODBYE],
    open(peer) {
      peer.send(...history);
      members.add(peer);
      return {
        frame({ body, wire }, following) {
          peer.monitor.hint(messageHint(body, following));
          if (body.length === 0) {
            peer.send(GOODBYE);
            peer.outbox.close("it said goodbye");
            peer.monitor.cancel();
            return;
          }
          if (history.push(wire) > HISTORY) history.shift();
          for (const member of members) member.send(wire);
        },
        left: () => void members.delete(peer),
      };
    },
  });
}
