import type { JSX } from "preact";
import type { End } from "../../../lib/protocol/messages.ts";
import { format } from "../../../lib/i18n/locales.ts";
import { scoreLabel } from "../../../lib/browser/rules/wording.ts";
import { CardRow } from "../../cards/CardRow.tsx";
import { Button } from "../Button.tsx";
import { useDetails, useTable } from "../context.ts";
import { Glyph } from "../Glyph.tsx";
import { Named } from "../Named.tsx";
import { Dialog } from "./Dialog.tsx";
import { sitePath } from "../../../lib/browser/site_path.ts";

/** How one penalty was reached, as in "11 cards × 2 (many cards left) = 22". */
function Working({ result, seat }: { result: End; seat: number }): JSX.Element {
  const { view: { rules }, t, g } = useTable();
  const { base, factors, total } = result.penalties[seat];
  const place = result.out.indexOf(seat) + 1 || rules.players;
  const steps = [
    rules.playOn ? format(t.results.place, { n: place }) : format(t.cards, { n: base }),
    ...factors.map(({ reason, times }) => `× ${times} (${g.factors[reason]})`),
  ];
  return (
    <p class="working">
      {steps.join(" ")} → {t.results.penalty} <b>{total}</b>
    </p>
  );
}

function Headline({ result }: { result: End }): JSX.Element {
  const { view: { seat, details }, t } = useTable();
  const { winner, players, dragon, matchOver } = result;
  if (matchOver) {
    const { totals } = details!.sheet;
    const leaders = players.filter((_, at) => totals[at] === Math.max(...totals));
    return <Named text={leaders.length > 1 ? t.results.tie : t.results.match} name={leaders[0]} />;
  }
  const text = dragon ? t.log.dragon : winner === seat ? t.results.youWin : t.log.won;
  return <Named text={text} name={players[winner]} />;
}

/** How the deal ended and what it cost each player. OK means ready. */
export function Results(): JSX.Element | null {
  const { screen, connection, view, details, t, g } = useDetails();
  const { result, seat: own, rules } = view;
  if (!result) return null;
  const { sheet } = details;
  const order = [...result.players.keys()].sort((a, b) =>
    result.matchOver ? sheet.totals[b] - sheet.totals[a] : result.scores[b] - result.scores[a]
  );
  const record = result.game && !connection.target.upstream && sitePath(`/games/${result.game}`);
  const confirm = (): void => {
    screen.close();
    if (own !== null && !view.ready[own]) connection.ready();
  };
  return (
    <Dialog
      title={<Headline result={result} />}
      class={result.winner === own ? "results won" : "results"}
    >
      <table class="figures">
        <thead>
          <tr>
            <th scope="col">{t.results.player}</th>
            <th scope="col">{t.results.deal}</th>
            <th scope="col">{t.results.total}</th>
          </tr>
        </thead>
        <tbody>
          {order.map((seat) => (
            <tr key={seat} class={seat === own ? "own" : undefined}>
              <th scope="row">
                <bdi class={`speaker-${seat}`}>{result.players[seat]}</bdi>{" "}
                {seat === result.winner && (
                  <span class="trophy">
                    <Glyph name="scores" />
                  </span>
                )}
                <CardRow cards={result.hands[seat]} words={g} />
                {seat !== result.winner && <Working result={result} seat={seat} />}
              </th>
              <td class={result.scores[seat] > 0 ? "gain" : "loss"}>
                {scoreLabel(result.scores[seat])}
              </td>
              <td>{scoreLabel(sheet.totals[seat])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="fine">
        {t.results[rules.settlement]} {own !== null && !result.matchOver && t.results.okMeans}
      </p>
      <div class="modal-foot">
        {record && <a href={record} target="_blank">{t.results.replay}</a>}
        {own === null && screen.vacancy.value && (
          <Button onClick={() => screen.sit()}>{t.actions.sit}</Button>
        )}
        {record && own !== null && (
          <a href={`${record}?review=${own}`} target="_blank">{t.results.review}</a>
        )}
        <Button class="primary" data-action="ok" autofocus onClick={confirm}>
          {result.matchOver && own !== null ? t.actions.rematch : t.ok}
        </Button>
      </div>
    </Dialog>
  );
}
