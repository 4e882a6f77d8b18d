import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { arch, tmpdir } from "node:os";
import { join } from "node:path";

/** Colyseus, the Node that it needs and `ws` are installed here, outside the project's dependencies. */
const FOLDER = join(tmpdir(), "bigtwo-bench-colyseus");
const NODE = join(FOLDER, "node_modules", "node-linux-" + arch(), "bin", "node");
const PACKAGES = [
  `node-linux-${arch()}@22.23.3`,
  "@colyseus/core@0.18.17",
  "@colyseus/ws-transport@0.18.4",
  "express@5",
  "ws@8",
];

const SERVER = `
import { Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { relayTable } from "${import.meta.resolve("./relay.ts")}";
class Relay extends Room {
  maxClients = 4;
  onCreate() {
    this.patchRate = null;
    const answer = relayTable((message, seat) =>
      seat === undefined
        ? this.broadcast(message.type, message)
        : this.clients[seat].send(message.type, message)
    );
    this.onMessage("m", (client, request) => answer(this.clients.indexOf(client), request));
  }
}
const server = new Server({ transport: new WebSocketTransport(), greet: false });
server.define("relay", Relay);
await server.listen(Number(process.argv[2]), "127.0.0.1");
`;

const JOIN_ROOM = 10;
const ROOM_DATA = 13;

/** Installs the packages if need be, and gives their folder. */
export async function packageFolder(): Promise<string> {
  if (!existsSync(NODE)) {
    await Deno.mkdir(FOLDER, { recursive: true });
    const args = ["install", "--prefix", FOLDER, "--loglevel=error", ...PACKAGES];
    const { success } = await new Deno.Command("npm", { args, stderr: "inherit" }).output();
    if (!success) throw new Error("cannot install Colyseus");
  }
  return FOLDER;
}

/** The command that starts a Colyseus relay. */
export async function colyseusCommand(port: number): Promise<string[]> {
  const script = join(await packageFolder(), "relay.mjs");
  await Deno.writeTextFile(script, SERVER);
  return [NODE, script, String(port)];
}

const decoder = new TextDecoder();
let pack: ((value: unknown) => Uint8Array) | undefined;

/** Takes a seat in a room, or in a new one. `receive` is given the type of each message. */
export async function joinColyseus(
  port: number,
  room: string | undefined,
  receive: (type: string) => void,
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
      const [code, typeHeader] = new Uint8Array(data);
      if (code === ROOM_DATA) receive(decoder.decode(new Uint8Array(data, 2, typeHeader & 31)));
      if (code === JOIN_ROOM) resolve(socket.send(Uint8Array.of(JOIN_ROOM)));
    };
  });
  const head = [ROOM_DATA, ...encode("m")];
  return {
    room: roomId,
    send: (message) => socket.send(Uint8Array.from([...head, ...encode(message)])),
    close: () => socket.close(),
  };
}
