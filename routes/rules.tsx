import { Guide } from "../components/rules/Guide.tsx";
import { RulesSummary } from "../components/rules/RulesSummary.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { BadLink } from "../components/site/Problem.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import { changedRules, type Rules } from "../lib/game/rules.ts";
import { remembered } from "../lib/web/cookies.ts";
import { COACH_TEXT } from "../lib/i18n/coach/mod.ts";
import { format } from "../lib/i18n/locales.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";
import { PRESET_ORDER } from "../lib/browser/rules/wording.ts";
import {
  newTableLink,
  type QueryError,
  readSettings,
  rulesQuery,
  SITE_SETTINGS,
} from "../lib/browser/settings_query.ts";

/** Explains the rules that `?rules=` names, or else those last chosen. */
export const handler: Handlers<Rules | QueryError> = {
  GET({ req, url: { searchParams } }) {
    const read = searchParams.has("rules") ? readSettings(searchParams) : remembered(req);
    return "error" in read ? { data: read, status: 400 } : { data: read.rules };
  },
};

/** The rules page, generated from a rule set. */
export default function RulesPage({ data: rules, state, url, req }: PageProps<Rules | QueryError>) {
  if ("error" in rules) return <BadLink state={state} url={url} error={rules.error} />;
  const { guide, quick } = SITE_TEXT[state.locale];
  const text = RULES_TEXT[state.locale];
  state.title = format(guide.title, { preset: text.presets[rules.preset].name });
  state.styles = ["cards", "settings", "rules"];
  return (
    <Layout state={state} url={url}>
      <div class="page-head guide-head">
        <h1>{state.title}</h1>
        <p class="muted">{guide.aim}</p>
        {changedRules(rules).length > 0 && <RulesSummary settings={{ rules }} text={text} />}
        <nav class="guide-presets" aria-label={guide.presets}>
          {PRESET_ORDER.map((preset) => (
            <a key={preset} href={`?rules=${preset}`} aria-current={preset === rules.preset}>
              {text.presets[preset].name}
            </a>
          ))}
        </nav>
        <p class="actions">
          <a
            class="button primary"
            href={newTableLink({ ...SITE_SETTINGS, rules }, remembered(req).bots)}
          >
            {quick.play}
          </a>
          <a class="button" href={sitePath(`/new?${rulesQuery(rules)}`)}>{guide.change}</a>
          <a class="button" href={sitePath(`/learn?rules=${rules.preset}`)}>
            {COACH_TEXT[state.locale].practice.guide.title}
          </a>
        </p>
      </div>
      <Guide rules={rules} locale={state.locale} />
    </Layout>
  );
}
