import { Problem } from "../../../components/site/Problem.tsx";
import Table from "../../../islands/Table.tsx";
import { normalizeCode } from "../../../lib/protocol/codes.ts";
import { GAME_WORDS } from "../../../lib/i18n/game/mod.ts";
import { format } from "../../../lib/i18n/locales.ts";
import { SITE_TEXT } from "../../../lib/i18n/site/mod.ts";
import { TABLE_STYLES, tableProps } from "../../../lib/web/table_props.ts";
import type { TableProps } from "../../../lib/browser/table/screen.ts";
import type { Context, Handlers, PageProps, PageResponse } from "../../../lib/web/route.ts";
import { readBots, readSettings } from "../../../lib/browser/settings_query.ts";
import { DEAL_ORDERS } from "../../../lib/course/layout.ts";
import { chosenPreset } from "../../../lib/web/coaching.ts";
import { ARRANGED, tableTitle, type Target } from "../../../lib/browser/table/target.ts";
import { sitePath } from "../../../lib/browser/site_path.ts";

/**
 * The home page fetches "Play now" afresh each time that it is shown, so the cached page is never
 * behind a change of language or name. Opening the table is the island's work.
 */
const PRELOADED = { "cache-control": "private, max-age=600" };

/** Longer than any game's ID, so that a mangled link is refused as an unknown game. */
const MAX_GAME_ID = 32;

type Data =
  | { table: TableProps }
  | { problem: { title: string; detail: string; lang?: string } };

async function find(ctx: Context, table: string): Promise<PageResponse<Data>> {
  const { site, locale, person } = ctx.state;
  const { refusals } = GAME_WORDS[locale];
  const { errors } = SITE_TEXT[locale];
  const query = ctx.url.searchParams;
  const refuse = (status: number, title: string, detail: string, lang?: string) => ({
    status,
    data: { problem: { title, detail, lang } },
  });
  const open = (more: Partial<Target>, known?: Partial<TableProps>): PageResponse<Data> => ({
    data: {
      table: { ...tableProps(ctx, { table, watch: query.has("watch"), ...more }), ...known },
    },
  });

  if (table === "new") {
    const settings = readSettings(query);
    if ("error" in settings) return refuse(400, errors.linkTitle, settings.error, "en");
    const bots = readBots(query);
    return { ...open({ settings, bots, watch: false }), headers: bots && PRELOADED };
  }
  if (ARRANGED.some((kind) => kind === table)) {
    const rules = chosenPreset(ctx);
    if (typeof rules !== "string") return refuse(400, errors.linkTitle, rules.error, "en");
    const wish = table === "challenge"
      ? { game: query.get("game")?.slice(0, MAX_GAME_ID) }
      : { rules };
    return open({ wish, watch: false });
  }
  const upstream = query.get("upstream");
  if (upstream !== null) {
    if (!site.upstreams.includes(upstream)) {
      return refuse(404, errors.missingTitle, refusals.unreachable);
    }
    return open({ upstream, deal: DEAL_ORDERS.find((order) => order === query.get("deal")) });
  }
  // A person's own table opens however many wrong codes their neighbours have tried.
  const own = person && (await site.tablesOf(person.id)).find(({ code }) => code === table);
  const found = own ?? await site.table(table, ctx);
  if (found === "throttled") return refuse(429, errors.throttledTitle, refusals.too_many_guesses);
  if (!found) return refuse(404, errors.missingTitle, refusals.unknown_table);
  return open({}, { invitation: found, seated: Boolean(own) });
}

/** A table, by its code in any letter case; or `new`, which the island opens. */
export const handler: Handlers<Data> = {
  GET(ctx) {
    const table = normalizeCode(ctx.params.code);
    if (table === "") return ctx.next();
    if (table !== ctx.params.code) return ctx.redirect(sitePath(`/t/${table}${ctx.url.search}`));
    return find(ctx, table);
  },
};

/** The table fills the screen, without the site's header. */
export default function TablePage({ data, state, url }: PageProps<Data>) {
  if ("problem" in data) return <Problem state={state} url={url} {...data.problem} />;
  const { t, rulesText, invitation, target: { table: code } } = data.table;
  // Chat apps fetch and keep a link's preview, so it names nobody.
  state.description = invitation &&
    format(t.preview, { rules: rulesText.presets[invitation.settings.rules.preset].name });
  state.title = tableTitle(t, invitation?.kind, code);
  state.styles = TABLE_STYLES;
  return (
    <>
      <Table {...data.table} />
      <noscript>
        <p class="table-banner">{t.needsScript}</p>
      </noscript>
    </>
  );
}
