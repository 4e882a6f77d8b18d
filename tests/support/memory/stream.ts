import { Duplex } from "node:stream";
import { writeAll } from "../../../lib/labs/sockets.ts";
import { readAll } from "../../../lib/net/lines.ts";
import { closeQuietly } from "../../../lib/net/sockets.ts";

/** As `connect` of `node:net`, over `Deno.connect`. */
export function connectStream(port: number) {
  const connecting = Deno.connect({ hostname: "127.0.0.1", port });
  const stream = new Duplex({
    allowHalfOpen: false,
    read() {},
    write: (chunk, _, done) =>
      connecting.then((conn) => writeAll(conn, chunk)).then(() => done(), done),
    final: (done) => connecting.then((conn) => conn.closeWrite()).then(() => done(), done),
    destroy: (error, done) => connecting.then(closeQuietly).then(() => done(error), done),
  });
  connecting.then(async (conn) => {
    stream.emit("connect");
    await readAll(conn, (chunk) => stream.push(chunk.slice()));
    stream.push(null);
  }, (error) => stream.destroy(error));
  return stream;
}
