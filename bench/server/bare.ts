/**
 * A relay on nothing but a WebSocket server: Deno's own or, given a folder that has it, `ws`.
 *
 * @module
 */
import { relayJson } from "./relay.ts";

const [hostname, port, folder] = ["127.0.0.1", Number(Deno.args[0]), Deno.args[1]];
const seat = relayJson();

/** As much of a socket of `ws` as is used. */
interface WsSocket {
  send(json: string): void;
  on(event: "message", listener: (data: unknown) => void): void;
}

if (folder) {
  const { createRequire } = await import("node:module");
  const { WebSocketServer } = createRequire(`${folder}/`)("ws");
  new WebSocketServer({ host: hostname, port, maxPayload: 8192 })
    .on("connection", (socket: WsSocket, { url }: { url: string }) => {
      const receive = seat(url, socket);
      socket.on("message", (data) => receive(String(data)));
    });
} else {
  Deno.serve({ hostname, port, onListen() {} }, (request) => {
    if (!request.headers.has("upgrade")) return new Response("ok");
    const { socket, response } = Deno.upgradeWebSocket(request);
    const receive = seat(request.url, socket);
    socket.onmessage = ({ data }) => receive(data);
    return response;
  });
}
