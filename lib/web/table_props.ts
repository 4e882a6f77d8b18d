import type { TableProps } from "../browser/table/screen.ts";
import type { Target } from "../browser/table/target.ts";
import { COACH_TEXT } from "../i18n/coach/mod.ts";
import { GAME_WORDS } from "../i18n/game/mod.ts";
import { RULES_TEXT } from "../i18n/rules/mod.ts";
import { SITE_TEXT } from "../i18n/site/mod.ts";
import { TABLE_TEXT } from "../i18n/table/mod.ts";
import type { Context } from "./route.ts";

/** The stylesheets of a page that shows a table. */
export const TABLE_STYLES: string[] = [
  "cards",
  "settings",
  "chart",
  "table",
  "table-seats",
  "table-hand",
  "table-ending",
  "table-panels",
  "table-dialogs",
];

/** What an island needs to show a table to one visitor. A table inside the page needs no `target`. */
export function tableProps(
  request: Pick<Context, "state" | "req" | "info">,
  target: Target = { table: "new", watch: false },
): TableProps {
  const { locale, site, person } = request.state;
  const { nav: { language, theme }, themes } = SITE_TEXT[locale];
  return {
    target,
    origin: site.origin(request),
    person: person && { name: person.name },
    upstreams: site.upstreams,
    locale,
    t: TABLE_TEXT[locale],
    g: GAME_WORDS[locale],
    hints: COACH_TEXT[locale].hints,
    rulesText: RULES_TEXT[locale],
    display: { language, theme, themes },
  };
}
