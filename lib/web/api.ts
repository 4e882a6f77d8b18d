/**
 * What routes share in reading requests and refusing them.
 *
 * @module
 */
import type { Identity } from "../people/people.ts";
import { deviceLabel } from "./device_label.ts";
import type { Context } from "./route.ts";

/** The most bytes in a request's body. */
const BODY_BYTES = 4096;

/** Thrown to refuse a request. The API answers with JSON, and other routes with the error page. */
export class HttpRefusal extends Error {
  constructor(readonly status: number, readonly code: string, message: string) {
    super(message);
  }
}

/** Whether an address is the JSON API's. */
export const isApi = ({ pathname }: URL): boolean => /^\/api(\/|$)/.test(pathname);

/** What a status must, or had better, come with. */
const STATUS_HEADERS: Readonly<Record<number, HeadersInit>> = {
  401: { "www-authenticate": "Bearer" },
  429: { "retry-after": "60" },
  503: { "retry-after": "5" },
};

/** A refusal from the JSON API, with a code and a message as in the game's protocol. */
export function apiError(status: number, code: string, message: string): Response {
  return Response.json({ code, message }, { status, headers: STATUS_HEADERS[status] });
}

/** The names of the errors with which a store, or another node, fails to answer. */
const OUTAGE = /^(Timeout|Request|NoResponders|(Closed|Draining)?Connection|JetStream\w*)Error$/;

/** What was thrown as a refusal, if it is one or comes of the store being down. */
export function asRefusal(
  { state, error }: Pick<Context, "state" | "error">,
): HttpRefusal | undefined {
  if (error instanceof HttpRefusal) return error;
  const { name = "", status } = (error ?? {}) as { name?: string; status?: number };
  const down = OUTAGE.test(name) || (status === undefined && !state.site.healthy());
  return down
    ? new HttpRefusal(503, "unavailable", "The server cannot reach its data. Try again shortly.")
    : undefined;
}

async function readText(req: Request): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for await (const chunk of req.body ?? []) {
    if ((bytes += chunk.length) > BODY_BYTES) {
      throw new HttpRefusal(413, "too_long", `A body may have at most ${BODY_BYTES} bytes.`);
    }
    chunks.push(chunk);
  }
  return new Blob(chunks).text();
}

/** The fields of a body that is a JSON object or a form. `curl -d` calls JSON a form, so look. */
export async function readBody(req: Request): Promise<Record<string, unknown>> {
  const text = (await readText(req)).trim();
  const type = req.headers.get("content-type") ?? "";
  try {
    if (/^multipart/i.test(type)) {
      const parts = new Response(`${text}\r\n`, { headers: { "content-type": type } });
      return Object.fromEntries(await parts.formData());
    }
    if (text.startsWith("{")) return JSON.parse(text);
    if (!text || !/json/i.test(type)) return Object.fromEntries(new URLSearchParams(text));
  } catch {
    // It is refused below.
  }
  throw new HttpRefusal(400, "bad_body", "The body must be a JSON object or a form.");
}

/** Who is calling, if their secret has been seen. Unlike `state.person`, it fails with the store. */
export async function knownCaller(
  { state }: Pick<Context, "state">,
): Promise<Identity | undefined> {
  if (state.person || state.isNew) return state.person;
  return state.person = await state.site.people.recognize(state.player);
}

/** Counts a change against the caller's allowance or, if they are nobody yet, their address's. */
export function spendChange(ctx: Context): void {
  if (ctx.state.site.mayChange(ctx, ctx.state.person?.id)) return;
  const message = ctx.state.person
    ? "You are making changes too quickly. Wait a minute."
    : "Too many new people from one address. Wait a minute.";
  throw new HttpRefusal(429, "rate_limited", message);
}

/** Who is calling: a new person, if their secret has not been seen. */
export async function identifyCaller(ctx: Context): Promise<Identity> {
  const { state, req } = ctx;
  if (state.person) return state.person;
  spendChange(ctx);
  return state.person = await state.site.people.identify(state.player, undefined, deviceLabel(req));
}
