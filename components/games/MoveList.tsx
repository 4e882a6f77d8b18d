import { useEffect, useRef } from "preact/hooks";
import type { Review } from "../../lib/bot/coach/review.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import type { CardWords } from "../../lib/i18n/game/words.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { VerdictTag } from "./Coach.tsx";
import { Played } from "./Played.tsx";

interface MoveListProps {
  readonly record: GameRecord;
  /** With a review, only its seat's moves are listed, each with its verdict. */
  readonly review?: Review;
  readonly step: number;
  readonly onPick: (step: number) => void;
  readonly text: GamesText;
  readonly words: CardWords;
}

/** The game's moves as buttons, scrolled to the current one. */
export function MoveList({ record, review, step, onPick, text, words }: MoveListProps) {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    // Not scrollIntoView, which would move the page as well.
    const box = list.current!;
    const row = box.querySelector<HTMLElement>("[aria-current=true]");
    box.scrollTop = row
      ? row.offsetTop - (box.clientHeight - row.offsetHeight) / 2
      : box.scrollHeight;
  }, [step, review]);

  const rows = record.moves.flatMap((move, index) => {
    const verdict = review?.decisions.find((decision) => decision.index === index)?.verdict;
    return review && move.seat !== review.seat ? [] : { ...move, index, verdict };
  });
  const tabStop = (rows.find(({ index }) => index >= step) ?? rows.at(-1))?.index;
  return (
    <section class="panel moves">
      <h2>{text.replay.moves}</h2>
      <ol ref={list}>
        {rows.map(({ index, seat, cards, auto, verdict }) => (
          <li key={index}>
            <button
              type="button"
              aria-current={index === step}
              tabIndex={index === tabStop ? 0 : -1}
              onClick={() => onPick(index)}
            >
              <span class="muted">{index + 1}</span>
              <span>
                {verdict && <VerdictTag verdict={verdict} text={text.review} />}
                {!review && <bdi>{record.players[seat]}</bdi>}{" "}
                {auto && <span class="chip">{text.replay.auto[auto]}</span>}
              </span>
              <Played cards={cards} words={words} />
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
}
