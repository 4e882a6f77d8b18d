import { Problem } from "../components/site/Problem.tsx";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { PageProps } from "../lib/web/route.ts";

/** The page for a wrong address, a wrong method, or a fault of ours, whose cause stays in the log. */
export default function ErrorPage({ state, url, error }: PageProps) {
  const { errors } = SITE_TEXT[state.locale ??= "en"];
  const status = (error as { status?: number } | null)?.status;
  const [title, detail] = status === 404 || status === 405
    ? [errors.missingTitle, status === 404 ? errors.missing : errors.method]
    : [errors.brokenTitle, errors.broken];
  return <Problem state={state} url={url} title={title} detail={detail} />;
}
