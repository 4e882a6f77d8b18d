import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { colyseusCommand, packageFolder } from "./colyseus.ts";

/** The servers that are compared. */
export type ServerName = "bigtwo" | "baseline" | "bare" | "ws" | "colyseus";

/** A server in a process of its own. Its figures are read from Linux's `/proc`. */
export interface Running extends AsyncDisposable {
  readonly port: number;
  readonly tcpPort: number;
  /** From the start of the process until it answered an HTTP request for `/`. */
  readonly startMs: number;
  readonly pid: number;
}

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Waits for some milliseconds. */
export const sleep = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** The CPU time that all of a process's threads have used, in microseconds. */
export function cpuOf(pid: number): number {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) * 10_000;
}

/** A process's resident memory, in KiB. */
export function memoryOf(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))![1]);
}

/** A loopback port that is free now. */
function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** The command that runs bigtwo: the binary that `BENCH_BINARY` names, or else the bundle. */
function bigtwoCommand(): string[] {
  const binary = Deno.env.get("BENCH_BINARY");
  if (binary) return binary.split(" ");
  const app = local("../../dist/app");
  return [Deno.execPath(), "run", "-A", `--config=${join(app, "deno.json")}`, join(app, "main.js")];
}

/** Starts a server on loopback. bigtwo keeps its journal in `data`, or in a temporary folder. */
export async function start(
  name: ServerName,
  data?: string,
  flags: string[] = [],
): Promise<Running> {
  const [port, tcpPort] = [freePort(), freePort()];
  const folder = data ?? await Deno.makeTempDir({ prefix: "bigtwo-bench-" });
  const where = `--host=127.0.0.1 --port=${port} --tcp-port=${tcpPort} --log-level=warning`;
  const serve = [...where.split(" "), `--data=${folder}`, ...flags];
  const bare = [Deno.execPath(), "run", "-A", "--no-config", local("./bare.ts"), String(port)];
  const [program, ...args] = await {
    bigtwo: () => [...bigtwoCommand(), ...serve],
    baseline: () => [...Deno.env.get("BENCH_BASELINE")!.split(" "), ...serve],
    bare: () => bare,
    ws: async () => [...bare, await packageFolder()],
    colyseus: () => colyseusCommand(port),
  }[name]();

  const began = performance.now();
  const child = new Deno.Command(program, { args, stdout: "null", env: { NODE_ENV: "production" } })
    .spawn();
  const stop = async (): Promise<void> => {
    child.kill(name === "bigtwo" ? "SIGTERM" : "SIGKILL");
    await child.status;
    if (!data) await Deno.remove(folder, { recursive: true });
  };
  while (!await fetch(`http://127.0.0.1:${port}/`).then((page) => page.text(), () => "")) {
    if (performance.now() - began > 30_000) {
      await stop();
      throw new Error(`${name} did not start`);
    }
    await sleep(2);
  }
  const startMs = performance.now() - began;
  return { port, tcpPort, startMs, pid: child.pid, [Symbol.asyncDispose]: stop };
}
