import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import type { PeopleText } from "../../lib/i18n/people/mod.ts";
import type { Opponent } from "../../lib/people/archive.ts";
import type { Totals } from "../../lib/people/history.ts";

/** Games, wins, win rate and score, in large figures. */
export function TotalsCard({ totals, text }: { totals: Totals; text: PeopleText }) {
  const { games, wins, score } = totals;
  const rate = games > 0 ? `${Math.round(100 * wins / games)}%` : "–";
  const shown = { games, wins, rate, score: scoreLabel(score) };
  return (
    <dl class="totals felt">
      {(["games", "wins", "rate", "score"] as const).map((name) => (
        <div key={name}>
          <dt class="label">{text.history[name]}</dt>
          <dd>{shown[name]}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The reader's record against some others. */
export function Opponents(
  { title, opponents, text }: { title: string; opponents: readonly Opponent[]; text: PeopleText },
) {
  if (opponents.length === 0) return null;
  const words = text.opponents;
  return (
    <section class="panel figures">
      <h2>{title}</h2>
      <table>
        <thead>
          <tr>
            {[words.name, text.history.games, words.wins, words.lead].map((heading) => (
              <th key={heading} scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {opponents.map(({ id, name, games, wins, losses, lead }) => (
            <tr key={id}>
              <th scope="row">
                <a href={sitePath(`/p/${id}`)}>
                  <bdi>{name || text.unnamed}</bdi>
                </a>
              </th>
              <td>{games}</td>
              <td>{wins}–{losses}</td>
              <td>{scoreLabel(lead)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">{words.about}</p>
    </section>
  );
}
