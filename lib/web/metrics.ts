import type { RefusalCode } from "../protocol/refusal.ts";

/** What the server counts. */
export interface Readings {
  readonly tables: number;
  readonly connections: number;
  readonly moves: number;
  readonly games: number;
  readonly healthy: boolean;
  readonly refusals: ReadonlyMap<RefusalCode, number>;
}

/** One metric, with a value for each set of labels. */
function metric(
  name: string,
  type: "gauge" | "counter",
  help: string,
  samples: number | readonly (readonly [labels: string, value: number])[],
): string {
  const rows = typeof samples === "number" ? [["", samples]] : samples;
  const lines = rows.map(([labels, value]) => `${name}${labels} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join("")}`;
}

/** Readings in Prometheus's text format. Its library is not used, as it cannot be compiled. */
export function formatMetrics(readings: Readings): Promise<string> {
  const { tables, connections, healthy, moves, games } = readings;
  const refusals = [...readings.refusals].map(([code, count]) =>
    [`{code="${code}"}`, count] as const
  );
  return Promise.resolve([
    metric("bigtwo_tables", "gauge", "Open tables that this process runs", tables),
    metric("bigtwo_connections", "gauge", "Open TCP and WebSocket connections", connections),
    metric("bigtwo_store_up", "gauge", "Whether the journal is taking writes", Number(healthy)),
    metric("process_resident_memory_bytes", "gauge", "Resident memory", Deno.memoryUsage().rss),
    metric(
      "process_start_time_seconds",
      "gauge",
      "When the process started",
      performance.timeOrigin / 1000,
    ),
    metric("bigtwo_moves_total", "counter", "Moves refereed and saved", moves),
    metric("bigtwo_games_total", "counter", "Games finished", games),
    metric("bigtwo_refusals_total", "counter", "Errors sent to clients", refusals),
  ].join("\n"));
}
