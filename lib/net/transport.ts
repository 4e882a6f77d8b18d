import type { ServerMessage } from "../protocol/messages.ts";
import type { ClientMessage } from "../protocol/schema.ts";

/** A client's end of one connection. */
export interface Transport {
  /** Sends one message. */
  send(message: ClientMessage): void;
  /** Ends the connection. */
  close(): void;
}

/** What a transport tells its client. */
export interface TransportEvents {
  /** A message has come. */
  message(message: ServerMessage): void;
  /** The connection has ended, for whatever reason. */
  close(): void;
}

/** Opens a connection, or rejects. */
export type Connect = (events: TransportEvents) => Promise<Transport>;

/** Connects to a site's `/ws`. */
export function overWebSocket(url: string | URL): Connect {
  return (events) =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(url);
      socket.onclose = () => reject(new Error(`cannot connect to ${url}`));
      socket.onmessage = ({ data }) => events.message(JSON.parse(data));
      socket.onopen = () => {
        socket.onclose = () => events.close();
        resolve({
          send: (message) => socket.send(JSON.stringify(message)),
          close: () => socket.close(),
        });
      };
    });
}
