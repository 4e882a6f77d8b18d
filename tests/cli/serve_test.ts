import assert from "node:assert/strict";
import { deal, Player, runBigtwo, spawnServer, testServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";

test("a wrong flag or a busy port gets one plain line and a failing exit", [], async () => {
  await using data = await tempFolder();
  using busy = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const port = String(busy.addr.port);
  const here = ["--host", "127.0.0.1", "--data", data.path];
  const cases: [string[], RegExp][] = [
    [["--prot", "1"], /unknown option '--prot'/],
    [["serve", "--bots", "4"], /--bots.*from 0 to 3/],
    [["paly"], /"paly" is not a command/],
    [[...here, "--port", port, "--tcp-port", "0"], RegExp(`${port} .*in use .see --port`)],
    [
      [...here, "--data", `${data.path}/new`, "--port", "0", "--tcp-port", port],
      RegExp(`${port} .*in use .see --tcp-port`),
    ],
    [["check", "--json", "--host", "127.0.0.1", "--port", port], /in use .see --port/],
    [[...here, "--port", port, "--tcp-port", port], /must differ/],
    [["--host", "127.0.0.1:8000"], /Give the ports with --port/],
    [[...here, "--cert", "x.pem", "--key", "x.pem"], /cannot read x.pem: no such file/],
    [[...here, "--cert", "x.pem"], /--cert and --key go together/],
  ];
  for (const [args, message] of cases) {
    const { code, stdout, stderr } = await runBigtwo(args);
    assert.deepEqual([code, stdout], [1, ""]);
    assert.match(stderr, /^bigtwo: .*\n$/);
    assert.match(stderr, message);
  }
  const { stderr } = await runBigtwo(here, { env: { BIGTWO_TRUST_PROXY: "maybe" } });
  assert.equal(stderr, "bigtwo: BIGTWO_TRUST_PROXY must be true or false\n");
});

test("a server that only this machine can reach shows no QR code", [], async () => {
  await using data = await tempFolder();
  await using server = await spawnServer(["--data", data.path]);
  await server.kill();
  assert.match(server.output.stdout, /Data .*\n$/);
});

test("flags are also variables, and the banner has addresses and a QR code", [], async () => {
  await using data = await tempFolder();
  const env = {
    BIGTWO_DATA: data.path,
    BIGTWO_BOTS: "2",
    BIGTWO_PUBLIC_URL: "https://cards.example/",
    BIGTWO_LOG_JSON: "false",
  };
  await using server = await spawnServer([], { env });
  const player = await Player.join(server, { name: "North" });
  assert.equal(player.view.players.filter(Boolean).length, 3);
  assert.match(server.output.stdout, /Friends +https:\/\/cards.example\n[^]*▄▄▄▄▄/);
  await eventually(
    "a plain log line",
    () => /^\S+ info server: Serving/m.test(server.output.stderr),
  );
});

Deno.test("metrics count tables, connections, moves, games and refusals", async () => {
  await using server = await testServer("--bots", "3");
  const player = await Player.join(server, { name: "North" });
  player.send({ type: "dance" });
  await deal([player]);
  await player.finish();
  const lines = (await (await fetch(`${server.url}/metrics`)).text()).split("\n");
  for (
    const line of [
      "bigtwo_tables 1",
      "bigtwo_connections 1",
      "bigtwo_games_total 1",
      `bigtwo_moves_total ${player.all("move").length}`,
      'bigtwo_refusals_total{code="bad_message"} 1',
    ]
  ) assert.ok(lines.includes(line), line);
});

test("--cert and --key serve the site over TLS", ["openssl"], async () => {
  await using folder = await tempFolder();
  const [cert, key] = [`${folder.path}/cert.pem`, `${folder.path}/key.pem`];
  const args = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test " +
    "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
  await new Deno.Command("openssl", { args: [...args.split(" "), "-out", cert, "-keyout", key] })
    .output();
  await using server = await testServer("--cert", cert, "--key", key);
  using client = Deno.createHttpClient({ caCerts: [Deno.readTextFileSync(cert)] });
  assert.match(server.url, /^https:/);
  assert.equal(await (await fetch(`${server.url}/healthz`, { client } as never)).text(), "ok\n");
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/ws`, { client } as never);
  socket.onopen = () => socket.send('{"type":"ping"}');
  assert.equal(
    await new Promise((resolve) => socket.onmessage = ({ data }) => resolve(data)),
    '{"type":"pong"}',
  );
  socket.close();
});

test(
  "the documented nginx settings carry a game, and pings keep a quiet socket open",
  ["nginx"],
  async () => {
    const { LIMITS } = await import("../../lib/net/limits.ts");
    const usual = LIMITS.silenceMs;
    assert.ok(usual / 2 <= 30_000, "pings must come well inside nginx's 60 idle seconds");
    await using server = await testServer("--trust-proxy");
    await using folder = await tempFolder();
    const docs = Deno.readTextFileSync(new URL("../../docs/proxies.md", import.meta.url));
    const locations = /^ {2}location[^]*^ {2}\}$/m.exec(docs)![0].replaceAll(
      "http://127.0.0.1:8000",
      server.url,
    );
    const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const url = `http://127.0.0.1:${free.addr.port}`;
    free.close();
    const temp = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) =>
      `${name}_temp_path ${name};`
    );
    Deno.writeTextFileSync(
      `${folder.path}/nginx.conf`,
      `daemon off; master_process off; pid nginx.pid; events {}
     http { access_log off; ${temp.join(" ")}
       server { listen ${url.slice(7)}; proxy_read_timeout 2s; ${locations} } }`,
    );
    const args = ["-p", folder.path, "-c", "nginx.conf", "-e", "stderr"];
    await using _nginx = new Deno.Command("nginx", { args }).spawn();
    const status = (path: string) =>
      fetch(url + path).then(async (r) => (await r.text(), r.status), () => 0);
    await eventually("nginx", async () => await status("/healthz") === 200);
    assert.equal(await status("/metrics"), 403);

    // The same proportions as in use, at a time scale that a test can wait for.
    Object.assign(LIMITS, { silenceMs: 2000 });
    const player = await Player.join(
      { url, tcpPort: 0 },
      { name: "N", table: "new", bots: "easy" },
      "ws",
    )
      .finally(() => Object.assign(LIMITS, { silenceMs: usual }));
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await deal([player]);
    await player.finish();
    player.close();
  },
);
