import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { scoreLabel } from "../../../lib/browser/rules/wording.ts";
import { sitePath } from "../../../lib/browser/site_path.ts";
import { matchStory, payments, placesOf } from "../../../lib/browser/table/ending.ts";
import { isolate } from "../../../lib/browser/table/status.ts";
import { format } from "../../../lib/i18n/locales.ts";
import type { End } from "../../../lib/protocol/messages.ts";
import { CardRow } from "../../cards/CardRow.tsx";
import { Button } from "../Button.tsx";
import { useDetails, useTable } from "../context.ts";
import { useOnward } from "../Controls.tsx";
import { Sparks, Winner } from "../Ending.tsx";
import { Glyph } from "../Glyph.tsx";
import { Named } from "../Named.tsx";
import { Avatar } from "../Seats.tsx";
import { Dialog } from "./Dialog.tsx";

/** How one penalty was reached, as in "11 cards × 2 (many cards left) → Penalty 22". */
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
      {steps.join(" ")} →{" "}
      <span>
        {t.results.penalty} <b>{total}</b>
      </span>
    </p>
  );
}

/** Whom one seat pays and who pays it, which add up to its score. */
function Ledger({ result, seat }: { result: End; seat: number }): JSX.Element {
  const { view: { rules }, t } = useTable();
  const parts = payments(rules, result).flatMap(({ from, to, points: n }) => {
    if (to === null || from !== seat && to !== seat) return [];
    const paying = from === seat;
    const name = isolate(result.players[paying ? to : from]);
    return [{ paying, text: format(paying ? t.results.pays : t.results.gets, { n, name }) }];
  });
  return (
    <ul class="ledger">
      {parts.sort((a, b) => Number(a.paying) - Number(b.paying)).map(({ paying, text }) => (
        <li key={text} class={paying ? "loss" : "gain"}>{text}</li>
      ))}
    </ul>
  );
}

/** Closes the dialog, and for someone seated means ready. */
function Confirm({ label }: { label: string }): JSX.Element {
  const { screen, connection, view: { seat, ready }, t } = useTable();
  const onward = useOnward();
  if (onward) return <a class="button primary" href={onward.href} autofocus>{onward.label}</a>;
  const confirm = (): void => {
    screen.close();
    if (seat !== null && !ready[seat]) connection.ready();
  };
  return (
    <Button class="primary" data-action="ok" autofocus onClick={confirm}>
      {seat === null ? t.ok : label}
    </Button>
  );
}

/** How the deal ended, and who pays whom. */
export function Results(): JSX.Element | null {
  const { screen, connection, view, details: { sheet, course }, t, g } = useDetails();
  const { result, seat: own, rules } = view;
  if (!result) return null;
  const order = [...result.players.keys()].sort((a, b) => result.scores[b] - result.scores[a]);
  const verdict = screen.shuffle.value;
  const record = result.game && !connection.target.upstream && sitePath(`/games/${result.game}`);
  return (
    <Dialog
      title={<Winner result={result} />}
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
                <Ledger result={result} seat={seat} />
              </th>
              <td class={result.scores[seat] > 0 ? "gain" : "loss"}>
                {scoreLabel(result.scores[seat])}
              </td>
              <td>
                {view.players[seat] === result.players[seat] && scoreLabel(sheet.totals[seat])}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="fine">
        {t.results[rules.settlement]} {own !== null && course && t.results.okMeans}{" "}
        {verdict && (
          <Button class="link" onClick={() => screen.open("shuffle")}>
            {verdict === "wrong" ? t.shuffle.wrongTitle : t.shuffle.title}
          </Button>
        )}
      </p>
      <div class="modal-foot">
        {record && <a href={record} target="_blank">{t.results.replay}</a>}
        {record && own !== null && (
          <a href={`${record}?review=${own}`} target="_blank">{t.results.review}</a>
        )}
        <Confirm label={course ? t.ok : result.matchOver ? t.actions.rematch : t.actions.next} />
      </div>
    </Dialog>
  );
}

/** What checking the shuffle found, and what that does and does not show. */
export function ShuffleDialog(): JSX.Element {
  const { screen, t } = useTable();
  // The next deal may begin while this is read.
  const [verdict = "consistent"] = useState(screen.shuffle.value);
  return (
    <Dialog title={verdict === "wrong" ? t.shuffle.wrongTitle : t.shuffle.title} class="narrow">
      <p>{t.shuffle[verdict]}</p>
      {verdict !== "wrong" && <p class="fine">{t.shuffle.limit}</p>}
    </Dialog>
  );
}

/** From left to right, the places on a podium. */
const STEPS = [1, 0, 2, 3];

/** How the match ended, and its story. */
export function Podium(): JSX.Element {
  const { screen, view, details: { sheet, seats }, t } = useDetails();
  const { totals } = sheet;
  const names = seats.map((seat, at) => seat?.name ?? view.result?.players[at] ?? "");
  const places = placesOf(totals);
  const order = [...totals.keys()].sort((a, b) => places[a] - places[b]);
  const tied = places[order[1]] === 1;
  const won = view.seat !== null && places[view.seat] === 1;
  const title = tied ? t.results.tie : won ? t.podium.youWin : t.results.match;
  const { biggestWin: best, leadChanges, leader } = matchStory(sheet);
  const told = (text: string, seat: number, values: Record<string, number> = {}): JSX.Element => (
    <Named text={format(text, values)} name={names[seat]} />
  );
  return (
    <Dialog title={<Named text={title} name={names[order[0]]} />} class="podium-dialog">
      <ol class="podium felt">
        {order.map((seat, rank) => (
          <li
            key={seat}
            style={{ order: STEPS.indexOf(rank), "--place": places[seat] }}
            class={`place-${places[seat]}`}
          >
            <span class="portrait">
              {places[seat] === 1 && <Sparks />}
              <Avatar seat={seat} name={names[seat]} kind={seats[seat]?.kind} />
            </span>
            <bdi>{names[seat]}</bdi>
            <span class="step">
              <b>{places[seat]}</b> {scoreLabel(totals[seat])}
            </span>
          </li>
        ))}
      </ol>
      <ul class="story">
        {best && (
          <li>
            <Glyph name="scores" />
            <span>{told(t.podium.biggest, best.seat, { n: best.points, deal: best.deal })}</span>
          </li>
        )}
        {leadChanges > 0 && (
          <li>
            <Glyph name="swap" /> <span>{format(t.podium.changes, { n: leadChanges })}</span>
          </li>
        )}
        {leader && !tied && sheet.deals > 1 && (
          <li>
            <Glyph name="crown" />
            <span>
              {told(leadChanges ? t.podium.since : t.podium.throughout, leader.seat, {
                deal: leader.since,
              })}
            </span>
          </li>
        )}
      </ul>
      <div class="modal-foot">
        <Button class="link" data-action="deal" onClick={() => screen.open("results")}>
          {t.podium.lastDeal}
        </Button>
        <Button class="link" onClick={() => screen.open("scores")}>{t.scores.title}</Button>
        <Confirm label={t.actions.rematch} />
      </div>
    </Dialog>
  );
}
