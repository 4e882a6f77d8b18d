import { Layout } from "../components/site/Layout.tsx";
import { BadLink } from "../components/site/Problem.tsx";
import NewTable from "../islands/NewTable.tsx";
import type { Settings } from "../lib/protocol/settings.ts";
import { remembered } from "../lib/web/cookies.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";
import { hasSettings, type QueryError, readSettings } from "../lib/browser/settings_query.ts";

/** Starts from a link's settings, or else from those last chosen. */
export const handler: Handlers<Settings | QueryError> = {
  GET({ req, url: { searchParams } }) {
    const data = hasSettings(searchParams) ? readSettings(searchParams) : remembered(req).settings;
    return { data, status: "error" in data ? 400 : 200 };
  },
};

/** Chooses the rules for a new table. */
export default function New({ data, state, url, req, info }: PageProps<Settings | QueryError>) {
  if ("error" in data) return <BadLink state={state} url={url} error={data.error} />;
  const text = SITE_TEXT[state.locale];
  state.title = text.friends.open;
  state.styles = ["cards", "settings", "rules"];
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{state.title}</h1>
        <p class="muted">{text.create.about}</p>
      </div>
      <NewTable
        initial={data}
        bots={remembered(req).bots}
        origin={state.site.origin({ req, info })}
        text={text.create}
        rulesText={RULES_TEXT[state.locale]}
      />
    </Layout>
  );
}
