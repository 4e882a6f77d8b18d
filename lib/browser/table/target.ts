import { format } from "../../i18n/locales.ts";
import type { TableText } from "../../i18n/table/en.ts";
import type { BotLevel, Settings } from "../../protocol/settings.ts";
import { sitePath } from "../site_path.ts";

/** The kinds of table that the server finds for a player. Each is asked for by its name. */
export const ARRANGED = ["quick", "daily", "challenge"] as const;

/** Where a table page is to connect, as its address says. */
export interface Target {
  /** A normalised code, `main`, `new` or one of {@link ARRANGED}. */
  readonly table: string;
  readonly watch: boolean;
  /** For a new table. */
  readonly settings?: Settings;
  readonly bots?: BotLevel;
  /** For an arranged table: a preset, or the game whose deals are to be played. */
  readonly wish?: { readonly rules?: string; readonly game?: string };
  /** Another server, as `HOST:PORT`, and the order to assume if it is a Java server. */
  readonly upstream?: string;
  readonly deal?: string;
}

/** The query string, with its `?`, that leads to the target's server. Empty for this one. */
export function serverQuery({ upstream, deal }: Pick<Target, "upstream" | "deal">): string {
  return upstream ? `?${new URLSearchParams({ upstream, ...(deal && { deal }) })}` : "";
}

/** The path of a table's page. */
export function tablePath(target: Target): string {
  const query = serverQuery(target);
  return `/t/${target.table}${query}${target.watch ? `${query ? "&" : "?"}watch` : ""}`;
}

/** What a table is called: by its kind if the server arranged it, and otherwise by its code. */
export function tableTitle(t: TableText, kind: string | undefined, code: string): string {
  const arranged = ARRANGED.find((name) => name === kind || name === code);
  return arranged ? t.kinds[arranged] : code === "new" ? t.newTable : format(t.table, { code });
}

/** The way on from a table that the server arranged: to another match, or to the run's own page. */
export function onwardLink(
  t: TableText,
  { kind, series = "", settings }: { kind?: string; series?: string; settings: Settings },
): { href: string; label: string } | undefined {
  const arranged = ARRANGED.find((name) => name === kind);
  const [rules, name] = [`?rules=${settings.rules.preset}`, series.split("/")[1]];
  const paths = {
    quick: `/t/quick${rules}`,
    daily: `/daily${rules}&day=${name}`,
    challenge: `/c/${name}`,
  };
  return arranged && { href: sitePath(paths[arranged]), label: t.onward[arranged] };
}
