/**
 * The floor: a bare relay that parses each message and sends it to the four sockets of its room.
 *
 * @module
 */
const rooms = new Map<string, WebSocket[]>();

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0]), onListen() {} }, (request) => {
  if (!request.headers.has("upgrade")) return new Response("ok");
  const { socket, response } = Deno.upgradeWebSocket(request);
  const room = rooms.get(request.url) ?? [];
  rooms.set(request.url, room);
  room.push(socket);
  socket.onmessage = ({ data }) => {
    const json = JSON.stringify(JSON.parse(data));
    for (const peer of room) peer.send(json);
  };
  return response;
});
