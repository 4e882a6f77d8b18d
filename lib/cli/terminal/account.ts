import * as v from "valibot";
import { formatAddress } from "../../net/address.ts";
import type { Destination } from "./destination.ts";

/** How long the site may take to answer. */
const ANSWER_MS = 4000;
/** No answer of the site's comes near this. */
const MAX_BYTES = 1 << 20;

const ME = v.object({
  name: v.nullish(v.string()),
  tables: v.array(v.object({ code: v.string() })),
});
const LINK = v.object({ code: v.string(), url: v.optional(v.string()) });

/** A person's name, and the open tables where they hold a seat. */
export type Me = v.InferOutput<typeof ME>;

/** What to tell someone whose terminal has just been linked. */
export const linkedAs = ({ name }: Me): string =>
  `This terminal is now linked${name ? ` to ${name}` : ""}.`;

async function readJson(response: Response): Promise<unknown> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    if ((bytes += chunk.length) > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new Response(new Blob(chunks)).json().catch(() => undefined);
}

/** Whoever this terminal is at one bigtwo server, through that server's site. */
export class Account {
  readonly #destination: Destination;
  #site?: string;

  constructor(destination: Destination, readonly secret: string) {
    this.#destination = destination;
  }

  /** Who the terminal is. */
  me(): Promise<Me> {
    return this.#call("GET", "", ME);
  }

  /** A code that makes another device this person's. */
  linkCode(): Promise<v.InferOutput<typeof LINK>> {
    return this.#call("POST", "/link", LINK);
  }

  /** Makes the terminal a device of the person whose link code or recovery code this is. */
  async redeem(code: string): Promise<Me> {
    await this.#call("POST", "/redeem", v.unknown(), { code });
    return this.me();
  }

  /** The game's port answers a browser with the address of its site. */
  async #findSite(): Promise<string> {
    const destination = this.#destination;
    if ("site" in destination) return destination.site;
    const response = await this.#fetch(`http://${formatAddress(destination.address)}/`);
    await response.body?.cancel();
    const site = response.headers.get("location");
    if (site && /^https?:\/\//.test(site)) return site.replace(/\/$/, "");
    throw new Error("This server does not say where its site is.");
  }

  #fetch(url: string, init: RequestInit = {}): Promise<Response> {
    const signal = AbortSignal.timeout(ANSWER_MS);
    return fetch(url, { ...init, redirect: "manual", signal }).catch((cause) => {
      throw new Error(`The server's site cannot be reached at ${new URL(url).origin}.`, { cause });
    });
  }

  async #call<T>(
    method: string,
    path: string,
    schema: v.GenericSchema<unknown, T>,
    body?: object,
  ): Promise<T> {
    this.#site ??= await this.#findSite();
    const response = await this.#fetch(`${this.#site}/api/me${path}`, {
      method,
      headers: { authorization: `Bearer ${this.secret}`, "content-type": "application/json" },
      body: body && JSON.stringify(body),
    });
    const answer = await readJson(response);
    const parsed = v.safeParse(schema, answer);
    if (response.ok && parsed.success) return parsed.output;
    if (v.is(v.object({ message: v.string() }), answer)) throw new Error(answer.message);
    throw new Error(`${this.#site} does not link devices (it answered ${response.status}).`);
  }
}
