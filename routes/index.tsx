import { Fan, HowToPlay } from "../components/home/HowToPlay.tsx";
import { OpenTables } from "../components/home/OpenTables.tsx";
import { Today } from "../components/home/Today.tsx";
import { RunningGames } from "../components/people/RunningGames.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { Rich } from "../components/site/Rich.tsx";
import QuickPlay from "../islands/QuickPlay.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import type { TableSummary } from "../lib/table/ports.ts";
import { STANDINGS_TEXT } from "../lib/i18n/standings/mod.ts";
import { readCode } from "../lib/people/codes.ts";
import { dailyKey } from "../lib/people/daily.ts";
import { readRun } from "../lib/people/runs.ts";
import { knownCaller, readBody } from "../lib/web/api.ts";
import { remembered } from "../lib/web/cookies.ts";
import { COACH_TEXT } from "../lib/i18n/coach/mod.ts";
import { GAME_WORDS } from "../lib/i18n/game/mod.ts";
import { format, type Locale } from "../lib/i18n/locales.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT, type SiteText } from "../lib/i18n/site/mod.ts";
import type { Context, Handlers, PageProps, PageResponse } from "../lib/web/route.ts";
import type { Site } from "../lib/web/site.ts";
import { MAX_TYPED, readTypedCode } from "../lib/protocol/typed_code.ts";

interface Data {
  tables: TableSummary[];
  /** Those where the reader holds a seat. */
  mine: TableSummary[];
  /** Absent on a private server. */
  census?: Awaited<ReturnType<Site["census"]>>;
  /** How many of today's deals the reader has played, under the rules last chosen. */
  played: number;
  host: string;
  /** What was typed as a code, and why it leads nowhere. */
  wrong?: { typed: string; message: string };
}

async function show(ctx: Context, wrong?: Data["wrong"]): Promise<PageResponse<Data>> {
  const { site } = ctx.state;
  const me = await knownCaller(ctx);
  const { people, standings: { daily, isPublic } } = site;
  const today = dailyKey(daily.today, remembered(ctx.req).rules.preset);
  const [tables, mine, census, run] = await Promise.all([
    isPublic ? site.publicTables() : [],
    me ? site.tablesOf(me.id) : [],
    isPublic ? site.census() : undefined,
    me && people.archive.catchUp().then(() => readRun(people.documents, me.id, today)),
  ]);
  const host = new URL(site.origin(ctx)).hostname;
  return { data: { tables, mine, census, played: run?.deals.length ?? 0, host, wrong } };
}

/** Leads to what was typed, or comes back with the reason why not. Secrets stay in the fragment. */
async function follow(ctx: Context, given: string): Promise<Response | PageResponse<Data>> {
  const { site, locale } = ctx.state;
  const text = SITE_TEXT[locale].friends;
  const typed = given.slice(0, MAX_TYPED);
  const read = readTypedCode(typed);
  if (typeof read === "string") {
    const own = /#link=|^\s*\w{3,4}([\s-]\w{3,4}){2,5}\s*$/i.test(typed) && readCode(typed);
    if (own) return ctx.redirect(sitePath(`/me#link=${own}`), 303);
    return show(ctx, { typed, message: text[read] });
  }
  const table = await site.table(read.code, ctx);
  if (typeof table === "object") return ctx.redirect(sitePath(`/t/${table.code}${read.hash}`), 303);
  return show(ctx, { typed, message: format(text[table ?? "unknown"], { code: read.code }) });
}

/** The home page. Its box posts `code`, as a pasted link may hold a seat; `?code=` works too. */
export const handler: Handlers<Data> = {
  GET(ctx) {
    const typed = ctx.url.searchParams.get("code");
    return typed === null ? show(ctx) : follow(ctx, typed);
  },
  POST: async (ctx) => follow(ctx, String((await readBody(ctx.req)).code ?? "")),
};

function censusLine({ presets, ...counts }: NonNullable<Data["census"]>, locale: Locale): string {
  const text = STANDINGS_TEXT[locale].quick;
  const rules = presets.map((preset) => RULES_TEXT[locale].presets[preset].name).join(", ");
  return [format(text.counts, counts), ...rules ? [format(text.where, { rules })] : []].join(" · ");
}

function Friends({ text, wrong }: { text: SiteText["friends"]; wrong: Data["wrong"] }) {
  return (
    <section class="panel friends">
      <h2>{text.title}</h2>
      <p class="muted">{text.text}</p>
      <a class="button primary" href={sitePath("/new")}>{text.open}</a>
      <form method="post" action={sitePath("/")} class="inline-form">
        <label class="label" for="code">{text.code}</label>
        <input
          id="code"
          name="code"
          required
          maxLength={MAX_TYPED}
          placeholder={text.placeholder}
          autocomplete="off"
          autocapitalize="characters"
          spellcheck={false}
          enterkeyhint="go"
          value={wrong?.typed}
          autofocus={Boolean(wrong)}
          aria-invalid={Boolean(wrong)}
          aria-describedby={wrong && "wrong-code"}
        />
        <button type="submit" class="button">{text.join}</button>
        {wrong && <p id="wrong-code" class="notice error" role="alert">{wrong.message}</p>}
      </form>
    </section>
  );
}

/** Play at once, play with friends, or learn how. */
export default function Home({ data, state, url, req }: PageProps<Data>) {
  const { locale, site } = state;
  const text = SITE_TEXT[locale];
  const { census } = data, { quick } = STANDINGS_TEXT[locale];
  state.styles = ["cards", "settings", "home"];
  return (
    <Layout state={state} url={url} class="home">
      <RunningGames tables={data.mine} locale={locale} />
      <section class="hero felt">
        <div class="hero-words">
          <h1>{text.name}</h1>
          <p class="hero-tagline">{text.tagline}</p>
          <p class="muted">{text.description}</p>
        </div>
        <div class="hero-cards">
          <Fan cards="KD KC 2D 2H 2S" />
        </div>
        <QuickPlay
          last={remembered(req)}
          text={text.quick}
          presets={RULES_TEXT[locale].presets}
          people={census && { label: quick.play, counts: censusLine(census, locale) }}
          levels={GAME_WORDS[locale].levels}
        />
      </section>
      <div class="page home-body">
        <Today played={data.played} locale={locale} />
        <Friends text={text.friends} wrong={data.wrong} />
        {census && <OpenTables tables={data.tables} locale={locale} />}
        <HowToPlay text={text.how} learn={COACH_TEXT[locale].practice.guide.title} />
        <section class="coders">
          <div>
            <h2>{text.coders.title}</h2>
            <p class="muted">
              <Rich template={text.coders.text} parts={{ port: <b>{site.tcpPort}</b> }} />
            </p>
          </div>
          <pre lang="en">{`$ nc ${data.host.replace(/[[\]]/g, "")} ${site.tcpPort}\n{"type":"join","name":"Ada"}`}</pre>
        </section>
      </div>
    </Layout>
  );
}
