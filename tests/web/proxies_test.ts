import assert from "node:assert/strict";
import { isOwnPage } from "../../lib/web/proxy.ts";
import { type Browser, browserTest, newPage, problems } from "../support/browser.ts";
import { spawnServer } from "../support/server.ts";
import { eventually, tempFolder } from "../support/test.ts";
import { playGames } from "./support.ts";

const UPGRADE = `proxy_http_version 1.1;
  proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection "upgrade";`;
const FORWARD = `proxy_set_header Host $host;
  proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
  proxy_set_header X-Forwarded-Proto $scheme;`;

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Runs nginx or Caddy on loopback, with a site on each port. */
async function startProxy(program: "nginx" | "caddy", sites: Map<number, string>) {
  const folder = await tempFolder();
  const file = `${folder.path}/config`;
  const temps = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  const each = (site: (port: number, body: string) => string) =>
    [...sites].map(([port, body]) => site(port, body)).join("\n");
  Deno.writeTextFileSync(
    file,
    program === "nginx"
      ? `daemon off; master_process off; pid nginx.pid; events {} http { access_log access.log;
        ${temps.map((name) => `${name}_temp_path ${name};`).join(" ")}
        ${each((port, body) => `server { listen 127.0.0.1:${port}; ${body} }`)} }`
      : `{\nadmin off\nskip_install_trust\nauto_https disable_redirects\n}\n${
        each((port, body) =>
          `${/tls/.test(body) ? "https" : "http"}://localhost:${port} {\nbind 127.0.0.1\n${body}\n}`
        )
      }`,
  );
  const args = program === "nginx"
    ? ["-p", folder.path, "-c", file, "-e", "error.log"]
    : ["run", "--adapter", "caddyfile", "--config", file];
  const env = { HOME: folder.path, XDG_DATA_HOME: folder.path, XDG_CONFIG_HOME: folder.path };
  const child = new Deno.Command(program, { args, env, stdout: "null", stderr: "null" }).spawn();
  const stop = async () => {
    child.kill("SIGKILL");
    await child.status;
    await folder[Symbol.asyncDispose]();
  };
  for (const port of sites.keys()) {
    const opens = () =>
      Deno.connect({ hostname: "127.0.0.1", port }).then((it) => (it.close(), true));
    await eventually(`${program} to listen`, () => opens().catch(() => false));
  }
  return {
    log: () => Deno.readTextFileSync(`${folder.path}/access.log`),
    [Symbol.asyncDispose]: stop,
  };
}

/** Gets a deal, posts two forms and checks every link, all within the site at `base`. */
async function works(browser: Browser, base: string) {
  const page = await newPage(browser, { reducedMotion: "reduce", ignoreHTTPSErrors: true });
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  const dealt = Promise.withResolvers<void>();
  page.on("websocket", (socket) => {
    asked.push(socket.url().replace("ws", "http"));
    socket.on(
      "framereceived",
      ({ payload }) => /"type":"start"/.test(`${payload}`) && dealt.resolve(),
    );
  });
  const links = new Set<string>();
  const gather = (html: string) => {
    for (const [, link] of html.matchAll(/ (?:href|src|action)="(\/[^"]*)"/g)) links.add(link);
  };

  await page.goto(`${base}/`);
  await page.getByRole("link", { name: "Play now" }).click();
  await Promise.race([
    dealt.promise,
    page.waitForTimeout(20_000).then(() => assert.fail("no deal")),
  ]);
  await page.waitForURL(/\/t\/[A-Z0-9]{6}/);
  asked.push(page.url());
  gather(await page.content());
  const table = page.url();
  await page.goto(`${base}/me`);
  await page.getByRole("button", { name: "Show a code" }).click();
  await page.getByText(`open ${base}/me on it`).waitFor();
  await page.goto(`${base}/`);
  await page.getByLabel("Have a code?").fill(`${table}#seat=not-for-logs`);
  const [posted] = await Promise.all([
    page.waitForResponse(`${base}/`),
    page.keyboard.press("Enter"),
  ]);
  assert.equal(posted.headers().location, `${new URL(table).pathname}#seat=not-for-logs`);
  for (const path of ["/", "/new", "/rules?lang=en", "/history", "/me", "/labs", "/nowhere"]) {
    gather(await (await page.request.get(base + path)).text());
  }

  const manifest = await (await page.request.get(`${base}/manifest.webmanifest`)).json();
  const named = [
    manifest.start_url,
    manifest.scope,
    manifest.icons[0].src,
    manifest.shortcuts[0].url,
  ];
  const all = [...asked, ...[...links, ...named].map((path) => new URL(path, base).href)];
  assert.deepEqual(
    all.filter((url) => !url.startsWith(`${base}/`) && !url.startsWith("data:")),
    [],
  );
  const cookies = await page.context().cookies();
  const secret = cookies.find(({ name }) => name === "bigtwo_player");
  assert.equal(secret?.secure, base.startsWith("https"));
  const paths = cookies.map(({ path }) => path);
  assert.deepEqual(new Set(paths), new Set([new URL(base).pathname]));
  assert.deepEqual(problems(page), []);
  await page.context().close();
}

browserTest(
  "the usual nginx and Caddy snippets work, or page and log say why not",
  async (browser, t) => {
    await using data = await tempFolder();
    await using server = await spawnServer(["--data", data.path]);
    const to = server.url;
    const [bare, host, dropped, path, caddy] = Array.from({ length: 5 }, freePort);
    await using nginx = await startProxy(
      "nginx",
      new Map([
        [bare, `location / { proxy_pass ${to}; ${UPGRADE} }`],
        [host, `location / { proxy_pass ${to}; ${UPGRADE} ${FORWARD} }`],
        [dropped, `location / { proxy_pass ${to}; ${FORWARD} }`],
        [path, `location /bigtwo/ { proxy_pass ${to}/; ${UPGRADE} ${FORWARD} }`],
      ]),
    );
    await using _caddy = await startProxy(
      "caddy",
      new Map([[caddy, `tls internal\nreverse_proxy ${to}`]]),
    );

    const ports = {
      "nginx without Host": bare,
      "nginx with $host on an odd port": host,
      "Caddy, over HTTPS": caddy,
    };
    for (const [name, port] of Object.entries(ports)) {
      await t.step(
        name,
        () => works(browser, `${port === caddy ? "https" : "http"}://localhost:${port}`),
      );
    }
    assert.ok(nginx.log().includes("POST / ") && !nginx.log().includes("not-for-logs"));
    await server.prints(/start with --trust-proxy/);
    assert.doesNotMatch(server.output.both, /could not load its styles|Refused a request/);

    const page = await newPage(browser);
    await t.step("a proxy that drops Upgrade", async () => {
      await page.goto(`http://localhost:${dropped}/t/new?bots=easy`);
      await server.prints(/proxy_set_header Upgrade \$http_upgrade/);
      await page.getByText(/pass on the Upgrade and Connection headers/).first().waitFor();
    });

    await t.step("a path that the server was not told of", async () => {
      await page.goto(`http://localhost:${path}/bigtwo/rules`);
      await page.getByText(/start the server with --public-url/).waitFor();
      await server.prints(/\/bigtwo\/rules.* could not load its styles/);
    });
  },
  ["nginx", "caddy"],
);

browserTest(
  "the site works under a path, whether or not the proxy takes it off",
  async (browser, t) => {
    await using data = await tempFolder();
    const port = freePort();
    // A path that is also one of the site's own.
    const base = `http://localhost:${port}/games`;
    await using server = await spawnServer([
      "--data",
      data.path,
      "--trust-proxy",
      "--public-url",
      `${base}/`,
    ]);
    const to = new URL(server.url).origin;
    const [{ game }] = await playGames(server, 1);
    const setUps = {
      "nginx, kept": ["nginx", `location /games/ { proxy_pass ${to}; ${UPGRADE} ${FORWARD} }`],
      "nginx, taken off": ["nginx", `location /games/ { proxy_pass ${to}/; ${UPGRADE} }`],
      "Caddy, taken off": ["caddy", `handle_path /games/* {\nreverse_proxy ${to}\n}`],
    } as const;
    for (const [name, [program, site]] of Object.entries(setUps)) {
      await t.step(name, async () => {
        await using _proxy = await startProxy(program, new Map([[port, site]]));
        await works(browser, base);
        const replay = await (await fetch(`${base}/games/${game}`)).text();
        assert.ok(replay.includes(`"/games/api/games/${game}"`));
      });
    }
  },
  ["nginx", "caddy"],
);

Deno.test("a page is known as ours through a proxy, and no other site's is", () => {
  const noted = (origin: string) => ({ cookie: `bigtwo_origin=${origin}` });
  const cases: [boolean, string, string, Record<string, string>?, string?][] = [
    [true, "cards.example", "https://cards.example:8443"],
    [true, "127.0.0.1:8000", "https://cards.example", noted("https://cards.example")],
    [true, "bigtwo:8000", "https://cards.example", { "x-forwarded-host": "cards.example" }],
    [true, "inside.example", "https://cards.example", {}, "https://cards.example/bigtwo"],
    [false, "inside.example", "https://cards.example"],
    [false, "cards.example:8000", "http://cards.example:9000"],
    [false, "cards.example", "https://cards.example:8443", {}, "https://cards.example"],
    [false, "cards.example", "https://cards.example:8443", { "sec-fetch-site": "same-site" }],
    [false, "cards.example", "https://blog.cards.example", noted("https://blog.cards.example")],
    [false, "127.0.0.1:8000", "https://other.example", noted("https://cards.example")],
  ];
  for (const [own, host, origin, more, publicUrl] of cases) {
    const req = new Request(`http://${host}/me`, { method: "POST", headers: { origin, ...more } });
    assert.equal(isOwnPage(req, publicUrl), own, `${origin} at ${host}`);
  }
});
