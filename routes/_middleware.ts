import { cookie, COOKIE_NAMES, THEMES } from "../lib/browser/cookies.ts";
import { sitePath } from "../lib/browser/site_path.ts";
import { secureRandom } from "../lib/game/random.ts";
import { matchLocale, negotiateLocale } from "../lib/i18n/locales.ts";
import { newSecret } from "../lib/protocol/codes.ts";
import { apiError, asRefusal, HttpRefusal, isApi } from "../lib/web/api.ts";
import { readCookie } from "../lib/web/cookies.ts";
import { deviceLabel } from "../lib/web/device_label.ts";
import { advise, browserOrigin } from "../lib/web/proxy.ts";
import type { Context } from "../lib/web/route.ts";

/** The routes that have no use for the caller's person, and so do not wait for the store. */
const IMPERSONAL = /^\/(healthz|metrics|ws|api\/connection|manifest\.webmanifest)$/;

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
  const response = ctx.redirect(sitePath(ctx.url.pathname + (query.size ? `?${query}` : "")), 303);
  for (const name of ["lang", "theme"] as const) {
    if (choices[name]) response.headers.append("set-cookie", cookie(name, choices[name]));
  }
  return response;
}

/** A program's secret. One of another length may be a proxy's, if there is a cookie beside it. */
function bearer(req: Request): string | undefined {
  const [, secret] = /^Bearer\b\s*(.*)$/i.exec(req.headers.get("authorization") ?? "") ?? [];
  if (secret === undefined || /^.{16,128}$/.test(secret)) return secret;
  if (readCookie(req, "player")) return undefined;
  throw new HttpRefusal(401, "bad_secret", "A secret has 16 to 128 characters.");
}

/** Works out who is asking, and runs the route unless another site's page asked for a change. */
async function serve(ctx: Context): Promise<Response> {
  const { req, url, state } = ctx;
  if (req.method !== "GET" && req.method !== "HEAD" && !state.site.isOwnPage(req)) {
    throw new HttpRefusal(403, "cross_site", "Pages from other sites may not change anything.");
  }
  const token = bearer(req);
  const secret = token ?? readCookie(req, "player");
  state.player = secret ?? newSecret(secureRandom);
  state.isNew = secret === undefined;
  if (secret && !IMPERSONAL.test(url.pathname)) {
    // A page that cannot do without the store fails by itself.
    state.person = await state.site.people.recognize(secret, deviceLabel(req)).catch(() =>
      undefined
    );
  }

  const response = choose(ctx) ?? await ctx.next();
  if (response.status === 101) return response;
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  if (isPage || url.pathname.startsWith("/api/me") || state.person || state.player !== secret) {
    // Pages are personal, and going back to one must show the choices made since.
    if (!response.headers.has("cache-control")) response.headers.set("cache-control", "no-store");
  }
  // Each page renews every cookie: Safari drops after a week those that a script has set.
  const changed = secret ? state.player !== secret : state.person !== undefined;
  if (token || !(isPage || changed)) return response;
  const https = browserOrigin(req).origin.protocol === "https:";
  for (const name of COOKIE_NAMES) {
    const value = name === "player" ? state.player : readCookie(req, name);
    if (value !== undefined) response.headers.append("set-cookie", cookie(name, value, https));
  }
  return response;
}

/** Chooses the language and theme, and answers the API's refusals. The host adds security headers. */
export default async function visitor(ctx: Context): Promise<Response> {
  const { req, url, state } = ctx;
  state.theme = THEMES.find((theme) => theme === readCookie(req, "theme")) ?? "auto";
  state.locale = matchLocale(readCookie(req, "lang") ?? "") ??
    negotiateLocale(req.headers.get("accept-language"));
  if (url.search === "?unstyled") {
    advise("path", { page: req.headers.get("referer")?.split("?")[0] ?? null });
    return new Response(null, { status: 204 });
  }
  try {
    return await serve(ctx);
  } catch (error) {
    const refusal = isApi(url) && asRefusal({ state, error });
    if (!refusal) throw error;
    return apiError(refusal.status, refusal.code, refusal.message);
  }
}
