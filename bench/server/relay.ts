/**
 * What every relay does: it checks and stores nothing, but answers each request with as many
 * messages as bigtwo does, of the same shapes and sizes. It runs under Deno and under Node.
 *
 * @module
 */

/** A request from the load. `last` marks a deal's last move, which a relay cannot work out. */
export interface Request {
  readonly type: "ready" | "move";
  readonly cards?: string[];
  readonly last?: boolean;
}

/** Sends a message to one seat, or to all. */
export type Send = (message: { type: string; [field: string]: unknown }, seat?: number) => void;

const SEATS = [0, 1, 2, 3];
const HAND = "3S 4D 4H 5S 7D 8S 9C JH QC KD KC AC 2H".split(" ");
const HASH = "0".repeat(64);
const END = {
  type: "end",
  game: "0".repeat(16),
  winner: 0,
  hands: [0, 5, 3, 3].map((count) => HAND.slice(0, count)),
  scores: [11, -5, -3, -3],
  penalties: [0, 5, 3, 3].map((total) => ({ base: total, factors: [], total })),
  players: SEATS.map((seat) => `Player ${seat}`),
  out: [0],
  dragon: false,
  matchOver: false,
  shuffle: { algorithm: 1, commit: HASH, seed: HASH, entropy: SEATS.map(() => "") },
  commit: HASH,
};

/** Makes the function that answers the requests of one table. */
export function relayTable(send: Send): (seat: number, request: Request) => void {
  let [readies, turn] = [0, 0];
  return (seat, { type, cards, last }) => {
    if (type === "move") {
      send({ type, seat, cards, next: (seat + 1) % 4, lead: false, turn: ++turn });
      if (last) send(END);
      return;
    }
    send({ type, seat });
    if (++readies % SEATS.length > 0) return;
    for (const to of SEATS) {
      send({ type: "start", hand: HAND, next: 0, opening: true, turn, openDeck: false }, to);
    }
  };
}

/** Makes the function that seats a socket at a named table, and gives the way to pass on its text. */
export function relayJson(): (
  name: string,
  socket: { send(json: string): void },
) => (json: string) => void {
  const tables = new Map<string, ReturnType<typeof newTable>>();
  const newTable = () => {
    const sockets: { send(json: string): void }[] = [];
    const answer = relayTable((message, seat) => {
      const json = JSON.stringify(message);
      if (seat !== undefined) sockets[seat].send(json);
      else for (const socket of sockets) socket.send(json);
    });
    return { sockets, answer };
  };
  return (name, socket) => {
    const table = tables.get(name) ?? newTable();
    tables.set(name, table);
    const seat = table.sockets.push(socket) - 1;
    return (json) => table.answer(seat, JSON.parse(json));
  };
}
