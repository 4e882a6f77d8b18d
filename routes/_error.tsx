import { BadLink, Problem } from "../components/site/Problem.tsx";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../lib/i18n/standings/mod.ts";
import { apiError, asRefusal, HttpRefusal, isApi } from "../lib/web/api.ts";
import type { Handler, PageProps } from "../lib/web/route.ts";

/** What the API says when no route has refused in its own words. */
const API_ERRORS: Readonly<Record<number, [code: string, message: string]>> = {
  404: ["not_found", "The API has nothing at this address."],
  405: ["bad_method", "This address does not take that method."],
  500: ["server_error", "The server met a fault. Its log has the cause."],
};

/** Finds the status: 503, and not 500, for whatever fails because the store is down. */
export const handler: Handler<number> = (ctx) => {
  const status = (asRefusal(ctx) ?? ctx.error as { status?: number } | null)?.status ?? 500;
  if (isApi(ctx.url) && status in API_ERRORS) return apiError(status, ...API_ERRORS[status]);
  const wait: HeadersInit = status === 503 ? { "retry-after": "5" } : {};
  return { data: status, status, headers: { "cache-control": "no-store", ...wait } };
};

/** The page for a wrong address, a refusal, or a fault of ours, whose cause stays in the log. */
export default function ErrorPage({ data: status, state, url, error }: PageProps<number>) {
  const { errors } = SITE_TEXT[state.locale ??= "en"];
  const { daily } = STANDINGS_TEXT[state.locale];
  const refusal = error instanceof HttpRefusal ? error : undefined;
  if (refusal?.code === "daily_unplayed") {
    return <Problem state={state} url={url} title={daily.lockedTitle} detail={daily.locked} />;
  }
  if (refusal && status === 400) return <BadLink state={state} url={url} error={refusal.message} />;
  const [title, detail] = {
    403: [errors.refusedTitle, errors.crossSite],
    404: [errors.missingTitle, errors.missing],
    429: [errors.throttledTitle, errors.tooFast],
    500: [errors.brokenTitle, errors.broken],
    503: [errors.downTitle, errors.down],
  }[status] ?? [errors.refusedTitle, errors.method];
  return <Problem state={state} url={url} title={title} detail={detail} />;
}
