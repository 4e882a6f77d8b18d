import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import type { Locale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT, type PeopleText } from "../../lib/i18n/people/mod.ts";
import type { Opponent } from "../../lib/people/archive.ts";
import type { Totals } from "../../lib/people/history.ts";
import { Figures } from "../site/Figures.tsx";
import { PersonLink } from "./PersonLink.tsx";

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
  { title, opponents, locale }: { title: string; opponents: readonly Opponent[]; locale: Locale },
) {
  if (opponents.length === 0) return null;
  const { history, opponents: text } = PEOPLE_TEXT[locale];
  const rows = opponents.map((person) => ({
    cells: [
      <PersonLink key="name" person={person} locale={locale} />,
      person.games,
      `${person.wins}–${person.losses}`,
      scoreLabel(person.lead),
    ],
  }));
  return (
    <section class="panel">
      <h2>{title}</h2>
      <Figures headings={[text.name, history.games, text.wins, text.lead]} rows={rows} />
      <p class="muted footnote">{text.about}</p>
    </section>
  );
}
