import type { BotLevel, Settings } from "../../protocol/settings.ts";

/** Where a table page is to connect, as its address says. */
export interface Target {
  /** A normalised code, `main` or `new`. */
  readonly table: string;
  readonly watch: boolean;
  /** For a new table. */
  readonly settings?: Settings;
  readonly bots?: BotLevel;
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
