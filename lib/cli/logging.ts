import { configureSync, type LogLevel, type LogRecord } from "@logtape/logtape";
import { printable } from "../protocol/text.ts";

/** The levels that `--log-level` takes. */
export const LOG_LEVELS = ["debug", "info", "warning", "error"] as const;

const show = (part: unknown): string => part instanceof Error ? part.stack ?? "" : String(part);

function format({ timestamp, level, category, message }: LogRecord, json: boolean): string {
  const time = new Date(timestamp).toISOString();
  const area = category.slice(1).join(".");
  const text = message.map(show).join("");
  const line = json
    ? JSON.stringify({ time, level, area, message: text })
    : `${time} ${level} ${area}: ${text}`;
  return printable(line);
}

/** Sends logs to standard error, one line each, whatever text they quote. */
export function startLogging(lowestLevel: LogLevel = "info", json = false): void {
  configureSync({
    reset: true,
    sinks: { stderr: (record) => console.error("%s", format(record, json)) },
    loggers: [
      { category: "bigtwo", sinks: ["stderr"], lowestLevel },
      { category: ["logtape", "meta"], sinks: ["stderr"], lowestLevel: "warning" },
    ],
  });
}
