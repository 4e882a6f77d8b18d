import { setTimeout as sleep } from "node:timers/promises";
import { type Random, seededRandom } from "../../lib/game/random.ts";
import { backUp } from "../../lib/store/backup.ts";
import { databaseIn } from "../../lib/store/database.ts";
import { spawnServer } from "../../tests/support/server.ts";
import { eventually, tempFolder } from "../../tests/support/test.ts";
import { Ledger } from "./ledger.ts";
import { Person, Student, type World } from "./players.ts";

/** The size of a soak. The seed sets the faults and the players' choices, not the deals or timing. */
export interface SoakOptions {
  readonly seconds: number;
  readonly tables: number;
  readonly seed: number;
}

/** What happened, and how often; and all that went wrong. */
export interface SoakReport {
  readonly counts: Record<string, number>;
  readonly faults: readonly string[];
}

type Server = Awaited<ReturnType<typeof spawnServer>>;

/** The errors that a server may log, being the faults that it is given. */
const EXPECTED_ERRORS = /Cannot save to|A join failed|A request failed|it took too long/;

/** With SIGXFSZ ignored, a write past the file-size limit fails as it does on a full disk. */
const WITHIN = ["sh", "-c", `trap '' XFSZ; exec "$@"`, "sh"];

async function limitFiles({ child }: Server, bytes: string): Promise<void> {
  const args = [`--pid=${child.pid}`, `--fsize=${bytes}:`];
  if (!(await new Deno.Command("prlimit", { args }).output()).success) {
    throw new Error("prlimit failed");
  }
}

/** Tables of one to four people, with bots in the other seats. */
function peopleFor(world: World, random: Random, tables: number): Person[] {
  return Array.from({ length: tables }, (_, table) => {
    const person = (seat: number, host?: Person): Person =>
      new Person(world, seededRandom(random(2 ** 31)), `P${table}.${seat}`, host);
    const host = person(0);
    return [host, ...Array.from({ length: 3 - table % 4 }, (_, at) => person(at + 1, host))];
  }).flat();
}

/** Plays against a real server while doing it harm, each kind at least once. */
export async function soak({ seconds, tables, seed }: SoakOptions): Promise<SoakReport> {
  await using data = await tempFolder();
  await using stack = new AsyncDisposableStack();
  const random = seededRandom(seed);
  const ledger = new Ledger(databaseIn(data.path));
  const counts: Record<string, number> = {};
  const javaTables = Math.ceil(tables / 5);
  const start = async (): Promise<Server> => {
    const flags = ["--data", data.path, "--seat-hold", "1", "--bot-level", "easy", "--bots", "3"];
    const room = ["--course-tables", `${2 * javaTables}`, "--bot-delay", "20"];
    return stack.use(await spawnServer([...flags, ...room], { within: WITHIN }));
  };
  let server = await start();
  const stop = async (signal: Deno.Signal): Promise<void> => {
    const { code, signal: cause } = await server.kill(signal);
    if (cause !== signal && code !== 0) {
      ledger.faults.push(`the server ended with ${cause ?? code}`);
    }
    const errors = server.output.stderr.split("\n").filter((line) => / (error|fatal) /.test(line));
    ledger.faults.push(...errors.filter((line) => !EXPECTED_ERRORS.test(line)));
  };

  const count = (what: string): void => void (counts[what] = (counts[what] ?? 0) + 1);
  const world: World = { ledger, server, over: false, count };
  stack.defer(() => void (world.over = true));
  const people = peopleFor(world, random, tables);
  const students = Array.from(
    { length: javaTables },
    (_, at) => new Student(world, seededRandom(random(2 ** 31)), `Java ${at}`),
  );
  const players = [...people, ...students];
  const playing = Promise.all(players.map((player) => player.run()));

  const restart = async (signal: Deno.Signal): Promise<void> => {
    await stop(signal);
    // What was on its way to the players has been acknowledged too.
    await sleep(200);
    ledger.audit();
    world.server = server = await start();
    for (const person of people) person.wake();
  };
  const harms: Record<string, () => unknown> = {
    kills: () => restart("SIGKILL"),
    restarts: () => restart("SIGTERM"),
    async pauses() {
      server.child.kill("SIGSTOP");
      await sleep(random(3000));
      server.child.kill("SIGCONT");
    },
    "mass drops": () => people.forEach((person) => random(2) && person.drop?.()),
    async "full disks"() {
      const logged = server.output.stderr.length;
      await limitFiles(server, "0");
      await eventually(
        "a write to fail",
        () => server.output.stderr.includes("Cannot save", logged),
      );
      await sleep(random(2000));
      ledger.audit();
      await limitFiles(server, "unlimited");
    },
    async backups() {
      await backUp(data.path, `${data.path}/backup.db`);
      Deno.removeSync(`${data.path}/backup.db`);
    },
  };

  const everyoneMoves = async (): Promise<void> => {
    const heard = players.map((player) => player.heard);
    const stuck = () => players.filter((player, at) => player.heard < heard[at] + 2);
    await eventually("play", () => stuck().length === 0, 60_000)
      .catch(() => ledger.faults.push(`stuck: ${stuck().map(({ name }) => name).join(", ")}`));
  };
  await everyoneMoves();
  const deadline = performance.now() + seconds * 1000;
  do {
    for (const left = Object.keys(harms); left.length > 0;) {
      await sleep(500 + random(Math.min(4000, seconds * 100)));
      const [name] = left.splice(random(left.length), 1);
      await harms[name]();
      count(name);
    }
    await everyoneMoves();
  } while (performance.now() < deadline && ledger.faults.length === 0);

  world.over = true;
  await playing;
  await stop("SIGKILL");
  return {
    counts: { players: players.length, ...ledger.close(), ...counts },
    faults: ledger.faults,
  };
}
