import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Countdown } from "../../lib/browser/table/connection.ts";
import { warningMs } from "../../lib/browser/table/effects.ts";
import { statusLine } from "../../lib/browser/table/status.ts";
import { format } from "../../lib/i18n/locales.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { useTable } from "./context.ts";

/** The time since the page opened, drawing the component again as it passes. */
export function useNow(everyMs: number): number {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(performance.now()), everyMs);
    return () => clearInterval(timer);
  }, []);
  return performance.now();
}

/**
 * A ring that empties, round the seconds that are left. It turns red near the end unless `calm`; with
 * `warns`, a screen reader is warned too.
 */
export function Clock(
  { clock, warns, calm }: { clock: Countdown; warns?: boolean; calm?: boolean },
): JSX.Element {
  const { t } = useTable();
  const left = Math.max(0, clock.deadline - useNow(200));
  const n = Math.ceil(left / 1000);
  const hurry = !calm && left <= warningMs(clock);
  return (
    <span class={hurry ? "clock hurry" : "clock"} style={{ "--left": left / clock.ms }}>
      <span role="timer" aria-label={format(t.seat.seconds, { n })}>{n}</span>
      {warns && hurry && <span class="visually-hidden" role="alert">{t.status.hurry}</span>}
    </span>
  );
}

/** Whose turn it is, or the name of the selection and whether it can be played; and the player's clock. */
export function Status(): JSX.Element {
  const { screen, connection, turn, view, t, g, hints } = useTable();
  const notice = turn.notice.value;
  const { title, detail, tone } = statusLine(view, {
    notice,
    selection: turn.selection.value,
    queued: turn.queued.value?.cards,
    passing: turn.passing.value,
    practising: screen.local,
  }, { t, g, hints });
  const clock = turn.clock.value;
  const { start } = connection.wait.value;
  const line = notice && "hint" in notice && notice.line || [];
  return (
    <div class="status">
      {clock ? <Clock clock={clock} warns /> : start && <Clock clock={start} calm />}
      <p class={`tone-${tone}`} role="status">
        <b>{title}</b> {detail && <span>{detail}</span>}
        {line.map((cards) => <CardRow key={cards[0]} cards={cards} words={g} />)}
      </p>
    </div>
  );
}
