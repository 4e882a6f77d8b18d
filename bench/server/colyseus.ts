import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Colyseus and the Node that it needs are installed here, outside the project's dependencies. */
const FOLDER = join(tmpdir(), "bigtwo-bench-colyseus");
const PACKAGES = [
  "node@22.23.3",
  "@colyseus/core@0.18.17",
  "@colyseus/ws-transport@0.18.4",
  "express@5",
];

const SERVER = `
import { Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
class Relay extends Room {
  maxClients = 4;
  onCreate() {
    this.patchRate = null;
    this.onMessage("move", (_, message) => this.broadcast("move", message));
  }
}
const server = new Server({ transport: new WebSocketTransport(), greet: false });
server.define("relay", Relay);
await server.listen(Number(process.argv[2]), "127.0.0.1");
`;

const JOIN_ROOM = 10;
const ROOM_DATA = 13;

/** Installs Colyseus if need be, and gives the command that starts its empty relay. */
export async function colyseusCommand(port: number): Promise<string[]> {
  const node = join(FOLDER, "node_modules", "node", "bin", "node");
  if (!existsSync(node)) {
    await Deno.mkdir(FOLDER, { recursive: true });
    const args = ["install", "--prefix", FOLDER, "--loglevel=error", ...PACKAGES];
    const { success } = await new Deno.Command("npm", { args, stderr: "inherit" }).output();
    if (!success) throw new Error("cannot install Colyseus");
  }
  await Deno.writeTextFile(join(FOLDER, "relay.mjs"), SERVER);
  return [node, join(FOLDER, "relay.mjs"), String(port)];
}

let pack: ((value: unknown) => Uint8Array) | undefined;

/** Takes a seat in a room, or in a new one. `onMove` is called for each broadcast. */
export async function joinColyseus(
  port: number,
  room: string | undefined,
  onMove: () => void,
): Promise<{ room: string; send(message: object): void; close(): void }> {
  const encode = pack ??= createRequire(join(FOLDER, "relay.mjs"))("msgpackr").pack;
  const response = await fetch(
    `http://127.0.0.1:${port}/matchmake/${room ? `joinById/${room}` : "create/relay"}`,
    { method: "POST", body: "{}", headers: { "content-type": "application/json" } },
  );
  const { processId, roomId, sessionId } = await response.json();
  const socket = new WebSocket(
    `ws://127.0.0.1:${port}/${processId}/${roomId}?sessionId=${sessionId}`,
  );
  socket.binaryType = "arraybuffer";
  await new Promise<void>((resolve, reject) => {
    socket.onerror = () => reject(new Error("cannot join a Colyseus room"));
    socket.onmessage = ({ data }) => {
      const [code] = new Uint8Array(data);
      if (code === ROOM_DATA) onMove();
      if (code === JOIN_ROOM) resolve(socket.send(Uint8Array.of(JOIN_ROOM)));
    };
  });
  const head = [ROOM_DATA, ...encode("move")];
  return {
    room: roomId,
    send: (message) => socket.send(Uint8Array.from([...head, ...encode(message)])),
    close: () => socket.close(),
  };
}
