import { type Card, type CardSet, has } from "../../lib/game/cards.ts";
import type { Deal, Move } from "../../lib/game/deal.ts";
import { OVER } from "../../lib/game/position.ts";
import { sortedCards } from "../../lib/game/ranking.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { handSize } from "../../lib/game/rules.ts";
import { cardLabel, type CardWords } from "../../lib/i18n/game/words.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { CardFace } from "../cards/Card.tsx";

interface BoardProps {
  readonly record: GameRecord;
  readonly deal: Deal;
  /** The move about to be made, whose cards are lifted. */
  readonly move?: Move;
  /** What the bot would have played instead. */
  readonly best: CardSet;
  /** The seat under review, which could not see the other hands. */
  readonly focus?: number;
  readonly text: GamesText["replay"];
  readonly words: CardWords;
}

/** One moment of a game with every hand face up. */
export function Board({ record, deal, move, best, focus, text, words }: BoardProps) {
  const { rules, next, passed, last } = deal.position;
  const mark = (card: Card): string | undefined =>
    move && has(move.cards, card) ? "lifted" : has(best, card) ? "suggested" : undefined;
  const spread = (cards: CardSet) => (
    <div class="spread">
      {sortedCards(rules, cards).map((card) => (
        <span key={card} class={mark(card)}>
          <CardFace card={card} label={cardLabel(words, card)} />
        </span>
      ))}
    </div>
  );
  return (
    <div class={handSize(rules) > 17 ? "board two-rows" : "board"}>
      <ol>
        {record.players.map((name, seat) => (
          <li
            key={seat}
            aria-current={seat === next}
            data-unseen={focus !== undefined && focus !== seat}
          >
            <p class="board-name">
              <bdi>{name}</bdi>
              {next === OVER
                ? <b>{scoreLabel(record.scores[seat])}</b>
                : Boolean(passed >> seat & 1) && <span>{text.passed}</span>}
            </p>
            {spread(deal.hands[seat])}
          </li>
        ))}
      </ol>
      <div class="board-trick">
        <p class="label">
          {next === OVER ? last > 0 && text.lastPlay : last ? text.toBeat : text.leads}
        </p>
        {spread(last)}
      </div>
    </div>
  );
}
