import { secureRandom } from "../lib/game/random.ts";
import { newSecret } from "../lib/protocol/codes.ts";
import { cookie, COOKIE_NAMES, THEMES } from "../lib/browser/cookies.ts";
import { readCookie } from "../lib/web/cookies.ts";
import { matchLocale, negotiateLocale } from "../lib/i18n/locales.ts";
import type { Context } from "../lib/web/route.ts";

const SECRET = /^[a-z0-9]{26}$/;

/** Answers `?lang=` or `?theme=` on any page: keeps the choice, and returns to the plain address. */
function choose(ctx: Context): Response | undefined {
  const query = new URLSearchParams(ctx.url.search);
  const choices = {
    lang: matchLocale(query.get("lang") ?? ""),
    theme: THEMES.find((theme) => theme === query.get("theme")),
  };
  if (ctx.req.method !== "GET" || !(choices.lang || choices.theme)) return undefined;
  query.delete("lang");
  query.delete("theme");
  const response = ctx.redirect(ctx.url.pathname + (query.size ? `?${query}` : ""), 303);
  for (const name of ["lang", "theme"] as const) {
    if (choices[name]) response.headers.append("set-cookie", cookie(name, choices[name]));
  }
  return response;
}

/** Works out who is asking, in which language and theme. The host adds the security headers. */
export default async function visitor(ctx: Context): Promise<Response> {
  const { req, state } = ctx;
  const secret = readCookie(req, "player") ?? "";
  state.player = SECRET.test(secret) ? secret : newSecret(secureRandom);
  state.theme = THEMES.find((theme) => theme === readCookie(req, "theme")) ?? "auto";
  state.locale = matchLocale(readCookie(req, "lang") ?? "") ??
    negotiateLocale(req.headers.get("accept-language"));

  const response = choose(ctx) ?? await ctx.next();
  if (response.status === 101 || !response.headers.get("content-type")?.startsWith("text/html")) {
    return response;
  }

  // Each page renews every cookie: Safari drops after a week those that a script has set.
  const https = ctx.url.protocol === "https:" || req.headers.get("x-forwarded-proto") === "https";
  for (const name of COOKIE_NAMES) {
    const value = name === "player" ? state.player : readCookie(req, name);
    if (value) response.headers.append("set-cookie", cookie(name, value, https));
  }
  // Pages are personal, and going back to one must show the choices made since.
  if (!response.headers.has("cache-control")) {
    response.headers.set("cache-control", "no-store");
  }
  return response;
}
