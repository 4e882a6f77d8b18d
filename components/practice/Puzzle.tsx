import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PuzzleProgress } from "../../lib/bot/coach/progress.ts";
import { possibleCards } from "../../lib/bot/knowledge.ts";
import { missedWinAt, type Puzzle, TOP_GRADE } from "../../lib/bot/puzzles/puzzle.ts";
import { findPuzzle, PuzzleExercise } from "../../lib/browser/practice/puzzle.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { seatView } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { OVER } from "../../lib/game/position.ts";
import { secureRandom } from "../../lib/game/random.ts";
import { sortedCards } from "../../lib/game/ranking.ts";
import { type GameRecord, replay } from "../../lib/game/record.ts";
import { PRESET_NAMES, type PresetName, PRESETS } from "../../lib/game/rules.ts";
import { format } from "../../lib/i18n/locales.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { Button } from "../table/Button.tsx";
import {
  Onward,
  PracticeLayout,
  type PracticeProps,
  Preparing,
  usePracticeTable,
} from "./Layout.tsx";

/** A puzzle: a numbered one, any at the person's level, or a win that was missed in a game. */
export interface PuzzleTask {
  readonly kind: "puzzle";
  readonly standing: PuzzleProgress;
  readonly source:
    | { readonly preset: PresetName; readonly number?: number }
    | { readonly record: GameRecord; readonly move: number };
}

/** A search starts at a number up to this, which keeps links short. */
const DRAWN_FROM = 999_000;

interface Found {
  readonly puzzle: Puzzle;
  /** What an attempt at it is counted under. */
  readonly name: string;
  readonly title: string;
}

async function find(
  { source, standing, text }: PuzzleTask & PracticeProps,
): Promise<Found | undefined> {
  if ("record" in source) {
    const { record, move } = source;
    const puzzle = missedWinAt(replay(record)[move], cardSet(record.moves[move].cards));
    if (puzzle) return { puzzle, name: record.id, title: text.puzzle.missed };
    return void location.replace(`?move=${move + 1}`);
  }
  const { preset, number } = source;
  const puzzle =
    await (number
      ? findPuzzle(PRESETS[preset], number)
      : findPuzzle(PRESETS[preset], 1 + secureRandom(DRAWN_FROM), standing.level));
  const name = `${preset}/${puzzle.number}`;
  history.replaceState(null, "", sitePath(`/puzzles/${name}`));
  return { puzzle, name, title: format(text.puzzle.numbered, { n: puzzle.number }) };
}

async function report(puzzle: string, solved: boolean): Promise<PuzzleProgress> {
  const response = await fetch(sitePath("/api/puzzles"), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ puzzle, solved }),
    keepalive: true,
  });
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

function PresetMenu(
  { preset, text, screen: { rulesText, t } }: PracticeProps & { preset: PresetName },
): JSX.Element {
  return (
    <details class="practice-menu">
      <summary class="button small">
        <span class="visually-hidden">{text.puzzle.rules}:</span> {rulesText.presets[preset].name}
      </summary>
      <div class="panel">
        {PRESET_NAMES.map((name) => (
          <a key={name} href={sitePath(`/puzzles?rules=${name}`)} aria-current={name === preset}>
            {rulesText.presets[name].name}
          </a>
        ))}
        <a href={sitePath(`/rules?rules=${preset}`)}>{t.rules.title}</a>
      </div>
    </details>
  );
}

function Solving(
  { puzzle, name, title, ...props }: Found & PuzzleTask & PracticeProps,
): JSX.Element {
  const text = props.text.puzzle;
  const [exercise] = useState(() => new PuzzleExercise(puzzle.deal));
  const table = usePracticeTable(exercise, props);
  const [standing, setStanding] = useState<PuzzleProgress | undefined>(props.standing);
  const deal = table.deal.value;
  const { rules, out, next } = deal.position;
  const moved = deal !== puzzle.deal;
  const solved = out[0] === table.seat, lost = out.length > 0 && !solved;
  const failed = exercise.failed.value || lost;

  // Only the first outcome counts.
  const [outcome, setOutcome] = useState<boolean>();
  if (outcome === undefined && (failed || solved)) setOutcome(!failed);
  useEffect(() => {
    if (outcome !== undefined) {
      report(name, outcome).then(setStanding, () => setStanding(undefined));
    }
  }, [outcome]);

  const verdict = moved ? exercise.verdict.value : "unclear";
  const notes = { right: text.right, wrong: text.wrong, unclear: text.task };
  const again = (kind: string): JSX.Element => (
    <Button class={kind} onClick={() => table.restart()}>
      {props.text.again}
    </Button>
  );
  const unseen = sortedCards(rules, possibleCards(seatView(deal, table.seat)));
  return (
    <PracticeLayout
      {...props}
      table={table}
      title={title}
      subtitle={standing ? format(text.standing, { ...standing }) : text.unsaved}
      tool={verdict === "wrong" && next !== OVER
        ? again("small")
        : <PresetMenu {...props} preset={rules.preset} />}
      note={<b>{solved ? text.solved : lost ? text.lost : notes[verdict]}</b>}
      tone={solved || verdict === "right"
        ? "good"
        : lost || verdict === "wrong"
        ? "bad"
        : undefined}
      actions={out.length > 0 && (
        <Onward href={sitePath(`/puzzles?rules=${rules.preset}`)} label={text.next}>
          {again("main")}
        </Onward>
      )}
    >
      {out.length > 0
        ? (
          <ul class="practice-tags">
            <li class="chip">{format(text.grade, { n: puzzle.grade, total: TOP_GRADE })}</li>
            {puzzle.themes.map((theme) => <li key={theme} class="chip">{text.themes[theme]}</li>)}
          </ul>
        )
        : (
          <p class="practice-unseen">
            <span class="label">{text.unseen}</span>
            <CardRow cards={unseen} words={props.screen.g} />
          </p>
        )}
    </PracticeLayout>
  );
}

/** Works a puzzle out in the page, and then lets it be played. */
export function PuzzlePage(props: PuzzleTask & PracticeProps): JSX.Element {
  const [found, setFound] = useState<Found>();
  useEffect(() => void find(props).then(setFound), []);
  const { title, finding } = props.text.puzzle;
  return found ? <Solving {...props} {...found} /> : <Preparing title={title} note={finding} />;
}
