import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { AccuracyTrend } from "../components/games/AccuracyTrend.tsx";
import { Board } from "../components/games/Board.tsx";
import { Decision, Overview, Pending, type Reasons } from "../components/games/Coach.tsx";
import { MoveList } from "../components/games/MoveList.tsx";
import { Results } from "../components/games/Results.tsx";
import { ShuffleCheck } from "../components/games/ShuffleCheck.tsx";
import { Stepper } from "../components/games/Stepper.tsx";
import { useReview } from "../components/games/use_review.ts";
import { Rich } from "../components/site/Rich.tsx";
import { cardSet } from "../lib/game/notation.ts";
import { type GameRecord, replay } from "../lib/game/record.ts";
import { type CardWords, playLabel } from "../lib/i18n/game/words.ts";
import type { GamesText } from "../lib/i18n/games/mod.ts";
import { format } from "../lib/i18n/locales.ts";
import { applyDeck } from "../lib/browser/prefs.ts";
import { sitePath } from "../lib/browser/site_path.ts";

interface GameViewerProps {
  readonly record: GameRecord;
  /** The seat to review. Then only its turns are stepped through. */
  readonly seat?: number;
  /** If this game counts toward the reader's accuracy: that of their others, before and after it. */
  readonly trend?: readonly [readonly number[], readonly number[]];
  readonly text: GamesText;
  readonly reasons: Reasons;
  readonly words: CardWords;
}

/** Steps through a finished game. The address's `#12` names the move shown, for sharing. */
export default function GameViewer({ record, seat, trend, text, reasons, words }: GameViewerProps) {
  const deals = useMemo(() => replay(record), [record]);
  const end = deals.at(-1)!;
  const total = end.moves.length;
  const stops = [...deals.keys()].filter((step) =>
    seat === undefined || step === total || end.moves[step].seat === seat
  );
  const [at, setAt] = useState(0);
  const [state, retry] = useReview(record.id, seat);
  const { review } = state;
  const step = stops[at];
  const main = useRef<HTMLDivElement>(null);

  /** For the chart and the lists, which on a phone are far below the board. */
  function jump(index: number): void {
    setAt(index);
    if (main.current!.getBoundingClientRect().top < 0) main.current!.scrollIntoView();
  }

  useLayoutEffect(() => {
    applyDeck();
    const follow = (): void => {
      const wanted = Number(location.hash.slice(1)) - 1;
      if (wanted >= 0) setAt(stops.findIndex((stop) => stop >= Math.min(wanted, total)));
    };
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  useLayoutEffect(() => {
    // Delayed, because Safari throws at a page that rewrites its address as fast as a slider moves.
    const timer = setTimeout(() => {
      if (at > 0 || location.hash) history.replaceState(null, "", `#${step + 1}`);
    }, 300);
    return () => clearTimeout(timer);
  }, [at]);

  const move = end.moves.at(step);
  const auto = record.moves.at(step)?.auto;
  const decisions = [...review?.decisions.map(({ index }) => index) ?? [], total];
  const decision = review?.decisions.find(({ index }) => index === step);
  const position = move ? format(text.replay.position, { n: step + 1, total }) : text.replay.end;
  const caption = move ? text.replay.move : total ? text.replay.won : text.replay.dragon;
  const parts = {
    name: <bdi>{record.players[move?.seat ?? record.winner]}</bdi>,
    play: move && playLabel(words, record.rules, move.cards),
  };

  return (
    <div class="viewer">
      <div class="viewer-main" ref={main}>
        <div class="stage felt">
          <Board
            record={record}
            deal={deals[step]}
            move={move}
            best={cardSet(decision?.best ?? [])}
            focus={seat}
            text={text.replay}
            words={words}
          />
          <p class="stage-caption" aria-live="polite" aria-atomic="true">
            <b>
              <Rich template={caption} parts={parts} />{" "}
              {auto && <span class="chip">{text.replay.auto[auto]}</span>}
            </b>
            <span class="muted">{position}</span>
          </p>
          <Stepper
            index={at}
            last={stops.length - 1}
            position={position}
            onChange={setAt}
            text={text.replay}
          />
        </div>
      </div>
      <div class="viewer-side">
        {seat !== undefined && (
          <div class="viewer-verdict" aria-live="polite">
            {decision && (
              <Decision
                decision={decision}
                again={sitePath(`/games/${record.id}/again?move=${step + 1}`)}
                text={text.review}
                reasons={reasons}
                words={words}
              />
            )}
            {review && auto && <p class="notice">{text.review.unjudged}</p>}
            {!review && <Pending state={state} retry={retry} text={text.review} />}
          </div>
        )}
        {review && (
          <Overview
            review={review}
            at={decisions.findIndex((index) => index >= step)}
            onPick={(picked) => jump(stops.indexOf(decisions[picked]))}
            text={text.review}
            words={words}
          >
            {trend && (
              <AccuracyTrend
                values={[
                  ...trend[0],
                  ...review.accuracy === null ? [] : [review.accuracy],
                  ...trend[1],
                ]}
                text={text.review}
              />
            )}
          </Overview>
        )}
        {seat === undefined && <Results record={record} end={end} text={text} />}
        {total > 0 && (seat === undefined || review) && (
          <MoveList
            record={record}
            review={review}
            step={step}
            onPick={(step) => jump(stops.indexOf(step))}
            text={text}
            words={words}
          />
        )}
        {seat === undefined && <ShuffleCheck record={record} text={text.shuffle} />}
      </div>
    </div>
  );
}
