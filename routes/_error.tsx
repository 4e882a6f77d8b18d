import { Problem } from "../components/site/Problem.tsx";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import { asRefusal } from "../lib/web/api.ts";
import type { Handler, PageProps } from "../lib/web/route.ts";

/** Finds the status: 503, and not 500, for whatever fails because the store is down. */
export const handler: Handler<number> = (ctx) => {
  const status = (asRefusal(ctx) ?? ctx.error as { status?: number } | null)?.status ?? 500;
  const wait: HeadersInit = status === 503 ? { "retry-after": "5" } : {};
  return { data: status, status, headers: { "cache-control": "no-store", ...wait } };
};

/** The page for a wrong address, a refusal, or a fault of ours, whose cause stays in the log. */
export default function ErrorPage({ data: status, state, url }: PageProps<number>) {
  const { errors } = SITE_TEXT[state.locale ??= "en"];
  const [title, detail] = {
    403: [errors.refusedTitle, errors.crossSite],
    404: [errors.missingTitle, errors.missing],
    429: [errors.throttledTitle, errors.tooFast],
    500: [errors.brokenTitle, errors.broken],
    503: [errors.downTitle, errors.down],
  }[status] ?? [errors.refusedTitle, errors.method];
  return <Problem state={state} url={url} title={title} detail={detail} />;
}
