import { sitePath } from "../../lib/browser/site_path.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import type { State } from "../../lib/web/route.ts";
import { Layout } from "./Layout.tsx";

/** A whole page that says what went wrong, and offers the way home. */
export function Problem(
  { state, url, title, detail, lang }: {
    state: State;
    url: URL;
    title: string;
    detail: string;
    /** The language of `detail`, if it is not the page's. */
    lang?: string;
  },
) {
  state.title = title;
  return (
    <Layout state={state} url={url} class="page problem">
      <div class="problem-card" aria-hidden="true">?</div>
      <h1>{title}</h1>
      <p lang={lang}>{detail}</p>
      <a class="button primary" href={sitePath("/")}>{SITE_TEXT[state.locale].errors.home}</a>
    </Layout>
  );
}

/** The page for a link whose settings cannot be read. `error` is the cause, in English. */
export function BadLink({ state, url, error }: { state: State; url: URL; error: string }) {
  const title = SITE_TEXT[state.locale].errors.linkTitle;
  return <Problem state={state} url={url} title={title} detail={error} lang="en" />;
}
