import { getLogger } from "@logtape/logtape";
import type { Outbox } from "../../net/outbox.ts";
import { type Bytes, encode } from "../bytes.ts";
import { lengthFramer, withLength } from "../framing.ts";
import { type LabServer, listen, type ListenOptions } from "../listener.ts";
import { GOODBYE, HISTORY } from "./protocol.ts";

/** Starts a chat room. Messages are passed on as bytes, whatever their encoding. */
export function serveChat(options: ListenOptions): LabServer {
  const room = new Set<Outbox>();
  const history: Bytes[] = [];
  return listen(options, {
    log: getLogger(["bigtwo", "labs", "chat"]),
    framer: lengthFramer,
    notice: (text) => Uint8Array.of(...withLength(encode(text)), ...GOODBYE),
    open(peer) {
      for (const message of history) peer.write(message);
      room.add(peer);
      return {
        frame({ body, wire }) {
          if (body.length === 0) {
            peer.write(GOODBYE);
            peer.close("it said goodbye");
            return;
          }
          if (history.push(wire) > HISTORY) history.shift();
          for (const member of room) member.write(wire);
        },
        left: () => void room.delete(peer),
      };
    },
  });
}
