import { eventually, tempFolder } from "./test.ts";

function freePorts(count: number) {
  const listeners = Array.from(
    { length: count },
    () => Deno.listen({ hostname: "127.0.0.1", port: 0 }),
  );
  return listeners.map((listener) => (listener.close(), listener.addr.port));
}

/** Starts a real `nats-server` on loopback, with JetStream unless told otherwise. Use `await using`. */
export async function startNats(flags: string[] = ["-js"]) {
  const folder = await tempFolder();
  let child: Deno.ChildProcess;
  let port = -1;
  const start = async () => {
    const args = ["-a", "127.0.0.1", "-p", `${port}`, "-sd", folder.path, ...flags];
    child = new Deno.Command("nats-server", { args, stdout: "null", stderr: "piped" }).spawn();
    let log = "";
    (async () => {
      for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) log += text;
    })();
    const ready = await eventually("nats-server to start", () => {
      if (log.includes("[FTL]")) throw new Error(log);
      return /client connections on 127\.0\.0\.1:(\d+)[^]*Server is ready/.exec(log);
    });
    port = Number(ready[1]);
  };
  const kill = async () => {
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await child.status;
  };
  await start();
  return {
    port,
    url: `nats://127.0.0.1:${port}`,
    folder: folder.path,
    get pid() {
      return child.pid;
    },
    kill,
    /** Starts it again, on the same port and with the same data. */
    start,
    async [Symbol.asyncDispose]() {
      await kill();
      await folder[Symbol.asyncDispose]();
    },
  };
}

/** Starts a NATS cluster of three servers, named `n0` to `n2`. Use `await using`. */
export async function startNatsCluster() {
  const routes = freePorts(3).map((port) => `nats://127.0.0.1:${port}`);
  const servers = await Promise.all(routes.map((route, index) =>
    startNats([
      ...["-js", "-n", `n${index}`, "--cluster_name", "test"],
      ...["--cluster", route, "--routes", routes.join()],
    ])
  ));
  return {
    servers,
    url: servers.map(({ url }) => url).join(),
    async [Symbol.asyncDispose]() {
      await Promise.all(servers.map((server) => server[Symbol.asyncDispose]()));
    },
  };
}
