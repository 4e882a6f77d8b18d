import { sum } from "../../lib/bot/statistics.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { Chart } from "../site/Chart.tsx";

/** A person's accuracy from game to game, oldest first, once there are two. Style: `chart`. */
export function AccuracyTrend(
  { values, text }: { values: readonly number[]; text: GamesText["review"] },
) {
  if (values.length < 2) return null;
  const average = Math.round(sum(values) / values.length);
  return (
    <Chart
      label={format(text.trend, { n: values.length, average })}
      series={[{ name: text.accuracy, values }]}
      write={(value) => `${value}%`}
    />
  );
}
