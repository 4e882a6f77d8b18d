/**
 * A worker that is one connection to a table on this device. It runs the server's own session,
 * lobby and bots. After a {@link Setup}, its messages are the protocol's; null hangs up.
 *
 * @module
 */
import { hint } from "../../bot/coach/judge.ts";
import { chooseMove } from "../../bot/players.ts";
import { secureRandom } from "../../game/random.ts";
import { Gate } from "../../net/gate.ts";
import { Session } from "../../net/session.ts";
import type { ServerMessage } from "../../protocol/messages.ts";
import { refuse } from "../../protocol/refusal.ts";
import { DEFAULT_CONFIG } from "../../table/config.ts";
import { FRIENDLY } from "../../table/friendly.ts";
import { Lobby } from "../../table/lobby.ts";
import type { Thinker } from "../../table/ports.ts";
import { DeviceJournal } from "./journal.ts";
import { DeviceStore } from "./store.ts";

/** The site's path, and the code of the table or `new`. */
export interface Setup {
  readonly root: string;
  readonly table: string;
}

/** The one person on a device. Being known, they find their seat again without its token. */
const OWNER = { id: "device", name: "", device: "device" };

const thinker: Thinker = {
  move: (level, view) => Promise.resolve(chooseMove(level, view, secureRandom)),
  hint: (view) => Promise.resolve(hint(view)),
};

/** Takes a table from any other tab that runs it, and calls `lost` when one takes it in turn. */
function claim(name: string, lost: () => void): Promise<void> {
  return new Promise((claimed) => {
    if (!navigator.locks) return claimed();
    navigator.locks.request(name, { steal: true }, () => new Promise(() => claimed())).catch(lost);
  });
}

async function open({ root, table }: Setup): Promise<Session> {
  const journal = new DeviceJournal(new DeviceStore(root));
  const stored = (await journal.codes()).filter((code) => code === table);
  // Other tabs may be running the other tables.
  journal.codes = () => Promise.resolve(stored);
  const config = { ...DEFAULT_CONFIG, idleMs: Infinity };
  const lobby = new Lobby({ journal, thinker, config, kinds: [FRIENDLY], maxTables: 2 });
  const own = (code: string): Promise<void> =>
    claim(`bigtwo ${root}/t/${code}`, () => {
      postMessage(JSON.stringify(refuse("replaced")));
      lobby.close();
    });
  if (table !== "new") await own(table);
  await lobby.recover();

  const send = (json: string): void => {
    const message: ServerMessage = JSON.parse(json);
    if (table === "new" && message.type === "player_list") own(table = message.table);
    postMessage(json);
  };
  const owner = () => Promise.resolve(OWNER);
  return new Session({
    address: "127.0.0.1",
    secret: "device",
    send,
    close: () => postMessage(null),
  }, {
    tables: lobby,
    gate: new Gate({ maxConnections: 1, maxPerAddress: 1, trustProxy: false }, lobby),
    people: { recognize: owner, identify: (_, name = "") => Promise.resolve({ ...OWNER, name }) },
  });
}

self.onmessage = async ({ data }: MessageEvent<Setup>) => {
  const session = await open(data).catch(() => undefined);
  self.onmessage = ({ data }: MessageEvent<string>) => session?.receive(data);
  postMessage(session !== undefined);
};
