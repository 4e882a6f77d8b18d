import type { Deal } from "../../lib/game/deal.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { scoreDeal } from "../../lib/game/score.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { penaltySum, scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { Icon } from "../site/Icon.tsx";

interface ResultsProps {
  readonly record: GameRecord;
  /** The deal after its last move. */
  readonly end: Deal;
  readonly text: GamesText;
}

/** Each player's penalty and score, the way to their review, and the downloads. */
export function Results({ record, end, text: { replay, review } }: ResultsProps) {
  const { penalties } = scoreDeal(end.position, end.hands);
  const { id } = record;
  return (
    <section class="panel results">
      <h2>{replay.result}</h2>
      <table>
        <thead>
          <tr class="label">
            <th scope="col">{replay.player}</th>
            <th scope="col">{replay.penalty}</th>
            <th scope="col">{replay.score}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {record.players.map((name, seat) => (
            <tr key={seat}>
              <th scope="row" id={`player-${seat}`}>
                <bdi>{name}</bdi>
              </th>
              <td class="muted">{penaltySum(penalties[seat])}</td>
              <td>
                <b>{scoreLabel(record.scores[seat])}</b>
              </td>
              <td>
                <a
                  class="button small"
                  href={`?review=${seat}`}
                  aria-describedby={`player-${seat}`}
                >
                  {review.open}
                </a>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="downloads">
        <a href={sitePath(`/api/games/${id}?format=text`)} download={`bigtwo-${id}.txt`}>
          <Icon name="download" />
          {replay.text}
        </a>
        <a href={sitePath(`/api/games/${id}`)} download={`bigtwo-${id}.json`}>
          <Icon name="download" />
          {replay.json}
        </a>
      </p>
    </section>
  );
}
