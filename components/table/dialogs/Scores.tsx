import type { JSX } from "preact";
import { format } from "../../../lib/i18n/locales.ts";
import { scoreLabel } from "../../../lib/browser/rules/wording.ts";
import { runningTotals } from "../../../lib/browser/table/ending.ts";
import { Chart } from "../../site/Chart.tsx";
import { useDetails } from "../context.ts";
import { Dialog } from "./Dialog.tsx";
import { sitePath } from "../../../lib/browser/site_path.ts";

/** The match so far: a chart of the totals, and each deal's scores. */
export function Scores(): JSX.Element {
  const { connection, details, t } = useDetails();
  const { sheet: { deals, rows, totals, penalties, others = [] }, settings, seats } = details;
  if (deals === 0) {
    return (
      <Dialog title={t.scores.title}>
        <p>{t.scores.empty}</p>
      </Dialog>
    );
  }
  const names = seats.map((seat) => seat?.name ?? t.seat.free);
  const first = deals - rows.length + 1;
  const running = runningTotals({ rows, totals });
  const series = names.map((name, seat) => ({ name, values: running.map((row) => row[seat]) }));
  return (
    <Dialog title={t.scores.title} class="scores">
      <Chart label={t.scores.chart} series={series} />
      <table class="figures">
        <thead>
          <tr>
            <th scope="col">{t.scores.deal}</th>
            {names.map((name, seat) => (
              <th key={seat} scope="col">
                <bdi class={`speaker-${seat}`}>{name}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ game, scores, absent }, row) => (
            <tr key={row}>
              <th scope="row">
                {game && !connection.target.upstream
                  ? <a href={sitePath(`/games/${game}`)} target="_blank">{first + row}</a>
                  : first + row}
              </th>
              {scores.map((score, seat) => (
                <td key={seat} class={score > 0 ? "gain" : undefined}>
                  {absent?.includes(seat)
                    ? <span role="img" aria-label={t.scores.absent}>–</span>
                    : scoreLabel(score)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">{t.results.total}</th>
            {totals.map((total, seat) => <td key={seat}>{scoreLabel(total)}</td>)}
          </tr>
          {settings.points > 0 && (
            <tr>
              <th scope="row">{format(t.scores.penalties, { n: settings.points })}</th>
              {penalties.map((total, seat) => <td key={seat}>{total}</td>)}
            </tr>
          )}
        </tfoot>
      </table>
      {others.length > 0 && (
        <p class="fine">
          <b>{t.scores.others}</b>
          {others.map(({ name, total }, index) => (
            <span key={index}>
              {" · "}
              <bdi>{name}</bdi> {scoreLabel(total)}
            </span>
          ))}
        </p>
      )}
    </Dialog>
  );
}
