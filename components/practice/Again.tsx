import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Exercise } from "../../lib/browser/practice/table.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { OVER } from "../../lib/game/position.ts";
import { type GameRecord, replay } from "../../lib/game/record.ts";
import { scoreDeal } from "../../lib/game/score.ts";
import { format } from "../../lib/i18n/locales.ts";
import { Played } from "../games/Played.tsx";
import { Button } from "../table/Button.tsx";
import {
  Onward,
  PracticeLayout,
  type PracticeProps,
  Preparing,
  usePracticeTable,
} from "./Layout.tsx";

/** A position of a finished game, to be played on. */
export interface AgainTask {
  readonly kind: "again";
  readonly record: GameRecord;
  /** The index of the move to make again. */
  readonly move: number;
}

function Playing(
  { exercise, record, move, ...props }: AgainTask & PracticeProps & { exercise: Exercise },
): JSX.Element {
  const { text, screen: { g, rulesText } } = props;
  const table = usePracticeTable(exercise, props, record.players);
  const { position, hands, moves } = table.deal.value;
  const review = sitePath(`/games/${record.id}?review=${table.seat}#${move + 1}`);
  const over = position.next === OVER;
  const now = over ? scoreDeal(position, hands).scores[table.seat] : 0,
    then = record.scores[table.seat];
  const again = (kind: string): JSX.Element => (
    <Button class={kind} onClick={() => table.restart()}>
      {text.again}
    </Button>
  );
  return (
    <PracticeLayout
      {...props}
      table={table}
      title={text.retry.title}
      subtitle={rulesText.presets[record.rules.preset].name}
      tool={!over && moves.length > move && again("small")}
      note={over ? format(text.retry.result, { now: scoreLabel(now), then: scoreLabel(then) }) : (
        <>
          {text.retry.task} <Played cards={record.moves[move].cards} words={g} />
        </>
      )}
      tone={over && now > then ? "good" : undefined}
      actions={over && (
        <Onward href={review} label={text.retry.back}>
          {again("main")}
        </Onward>
      )}
    />
  );
}

/** "Try again from here": the same cards, against `hard`. */
export function Again(props: AgainTask & PracticeProps): JSX.Element {
  const [exercise, setExercise] = useState<Exercise | "failed">();
  useEffect(() => {
    import("../../lib/browser/practice/again.ts").then(
      ({ againExercise }) => setExercise(againExercise(replay(props.record)[props.move])),
      () => setExercise("failed"),
    );
  }, []);
  const { title, unloaded } = props.text.retry;
  return typeof exercise === "object"
    ? <Playing {...props} exercise={exercise} />
    : <Preparing title={title} note={exercise && unloaded} />;
}
