/**
 * Firefox and WebKit, behind the few commands that a game needs. Their clicks and drags are the
 * browser's own input, not events made by a script.
 *
 * @module
 */
import { existsSync } from "node:fs";
import { eventually, type Need, which } from "./test.ts";

type Point = { x: number; y: number };

/** One window of a browser. Use it with `await using`. */
export interface Engine extends AsyncDisposable {
  open(url: string): Promise<unknown>;
  /** The value of an expression in the page. */
  read<T>(expression: string): Promise<T>;
  /** Presses the mouse at the first point, moves it through the others, and lets go. */
  press(...points: Point[]): Promise<unknown>;
  /** A PNG, in Base64. */
  screenshot(): Promise<string>;
}

const findFirefox = () => Deno.env.get("FIREFOX") ?? which("firefox-esr") ?? which("firefox");

const findMiniBrowser = () =>
  ["x86_64-linux-gnu", "aarch64-linux-gnu"]
    .map((arch) => `/usr/lib/${arch}/webkit2gtk-4.1/MiniBrowser`).find((path) => existsSync(path));

/** For the `needs` of a test in Firefox. */
export const FIREFOX: Need[] = [
  () => findFirefox() ? undefined : "needs Firefox, or FIREFOX set to its path",
];

/** For the `needs` of a test in WebKit. */
export const WEBKIT: Need[] = [
  "Xvfb",
  "WebKitWebDriver",
  () => findMiniBrowser() ? undefined : "needs webkit2gtk-driver",
];

/** Launches a headless Firefox that looks up no names. */
export async function firefox(): Promise<Engine> {
  const { launch } = await import("puppeteer-core");
  const browser = await launch({
    browser: "firefox",
    executablePath: findFirefox(),
    headless: true,
    timeout: 120_000,
    defaultViewport: { width: 450, height: 780 },
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.proxy.type": 0,
      // Fewer frames to draw in software, and fewer processes to start.
      "layout.frame_rate": 10,
      "dom.ipc.processPrelaunch.enabled": false,
      "browser.newtab.preload": false,
    },
  });
  const page = (await browser.pages())[0];
  return {
    open: (url) => page.goto(url),
    read: (expression) => page.evaluate(expression) as never,
    async press(first, ...rest) {
      await page.mouse.move(first.x, first.y);
      await page.mouse.down();
      for (const { x, y } of rest) await page.mouse.move(x, y);
      await page.mouse.up();
    },
    screenshot: () => page.screenshot({ encoding: "base64" }),
    [Symbol.asyncDispose]: () => browser.close(),
  };
}

/** Launches WebKitGTK on a display of its own. */
export async function webkit(): Promise<Engine> {
  await using started = new AsyncDisposableStack();
  const spawn = (program: string, args: string[], options: Deno.CommandOptions) => {
    const child = new Deno.Command(program, { args, stderr: "null", ...options }).spawn();
    started.defer(async () => {
      child.kill();
      await child.status;
    });
    return child;
  };
  const display = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdout: "piped" });
  const { value: number } = await display.stdout.getReader().read();
  const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = free.addr;
  free.close();
  const env = {
    DISPLAY: `:${new TextDecoder().decode(number).trim()}`,
    NO_AT_BRIDGE: "1",
    // Or else it draws through an emulated GPU, at twice the cost.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    WEBKIT_DISABLE_DMABUF_RENDERER: "1",
    WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1",
  };
  spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdout: "null" });

  const call = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  };
  await eventually("WebKit's driver", () => call("GET", "/status").catch(() => false));
  const options = { binary: findMiniBrowser(), args: ["--automation"] };
  const { sessionId } = await call("POST", "/session", {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
  });
  const session = `/session/${sessionId}`;
  started.defer(() => call("DELETE", session));
  const running = started.move();
  return {
    open: (url) => call("POST", `${session}/url`, { url }),
    read: (expression) =>
      call("POST", `${session}/execute/sync`, { script: `return (${expression})`, args: [] }),
    press(...points) {
      const [first, ...rest] = points.map(({ x, y }) => ({
        type: "pointerMove",
        x: Math.round(x),
        y: Math.round(y),
      }));
      const actions = [first, { type: "pointerDown", button: 0 }, ...rest, {
        type: "pointerUp",
        button: 0,
      }];
      return call("POST", `${session}/actions`, {
        actions: [{ type: "pointer", id: "mouse", actions }],
      });
    },
    screenshot: () => call("GET", `${session}/screenshot`),
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
