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

/** Readings in Prometheus's text format. Its library is loaded only once someone asks. */
export async function formatMetrics(readings: Readings): Promise<string> {
  const { Counter, Gauge, Registry } = (await import("prom-client")).default;
  const registry = new Registry();
  const named = (name: string, help: string) => ({ name, help, registers: [registry] });
  const gauges: [string, string, number][] = [
    ["bigtwo_tables", "Open tables that this process runs", readings.tables],
    ["bigtwo_connections", "Open TCP and WebSocket connections", readings.connections],
    ["bigtwo_store_up", "Whether the journal is taking writes", Number(readings.healthy)],
    ["process_resident_memory_bytes", "Resident memory", Deno.memoryUsage().rss],
    ["process_start_time_seconds", "When the process started", performance.timeOrigin / 1000],
  ];
  for (const [name, help, value] of gauges) new Gauge(named(name, help)).set(value);
  new Counter(named("bigtwo_moves_total", "Moves refereed and saved")).inc(readings.moves);
  new Counter(named("bigtwo_games_total", "Games finished")).inc(readings.games);
  const refusals = new Counter({
    ...named("bigtwo_refusals_total", "Errors sent to clients"),
    labelNames: ["code"],
  });
  for (const [code, count] of readings.refusals) refusals.inc({ code }, count);
  return registry.metrics();
}
