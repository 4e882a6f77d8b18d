import { useEffect, useRef } from "preact/hooks";
import type { Review } from "../../lib/bot/coach/review.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import type { CardWords } from "../../lib/i18n/game/words.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { Played, VerdictTag } from "./Coach.tsx";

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

  const rows = review?.decisions ?? record.moves.map((_, index) => ({ index, verdict: undefined }));
  return (
    <section class="panel moves">
      <h2>{text.replay.moves}</h2>
      <ol ref={list}>
        {rows.map(({ index, verdict }) => (
          <li key={index}>
            <button
              type="button"
              aria-current={index === step}
              tabIndex={index === Math.min(step, rows.at(-1)!.index) ? 0 : -1}
              onClick={() => onPick(index)}
            >
              <span class="muted">{index + 1}</span>
              {verdict
                ? <VerdictTag verdict={verdict} text={text.review} />
                : <bdi>{record.players[record.moves[index].seat]}</bdi>}
              <Played cards={record.moves[index].cards} words={words} />
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
}
