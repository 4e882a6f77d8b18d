import { PracticePage } from "../../components/practice/PracticePage.tsx";
import type { PuzzleTask } from "../../components/practice/Puzzle.tsx";
import { BadLink } from "../../components/site/Problem.tsx";
import { standingIn } from "../../lib/bot/coach/progress.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import type { RulesError } from "../../lib/game/rules.ts";
import { callerNotes, chosenPreset, nextMissedWin } from "../../lib/web/coaching.ts";
import type { Handlers, PageProps } from "../../lib/web/route.ts";

type Data = PuzzleTask | RulesError;

/** The caller's next puzzle under `?rules=`: a win that they missed, or else one at their level. */
export const handler: Handlers<Data> = {
  async GET(ctx) {
    const preset = chosenPreset(ctx);
    if (typeof preset !== "string") return { data: preset, status: 400 };
    const notes = await callerNotes(ctx);
    const missed = await nextMissedWin(ctx, preset, notes);
    if (missed) {
      return ctx.redirect(sitePath(`/games/${missed.id}/again?move=${missed.move + 1}&puzzle`));
    }
    return { data: { kind: "puzzle", source: { preset }, standing: standingIn(notes) } };
  },
};

/** The page finds the puzzle, and then takes its address. */
export default function NextPuzzle(page: PageProps<Data>) {
  const { data, state, url } = page;
  return "error" in data
    ? <BadLink state={state} url={url} error={data.error} />
    : <PracticePage page={page} task={data} />;
}
