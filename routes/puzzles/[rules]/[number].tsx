import { PracticePage } from "../../../components/practice/PracticePage.tsx";
import type { PuzzleTask } from "../../../components/practice/Puzzle.tsx";
import { standingIn } from "../../../lib/bot/coach/progress.ts";
import { LAST_NUMBER } from "../../../lib/bot/puzzles/puzzle.ts";
import { PRESET_NAMES } from "../../../lib/game/rules.ts";
import { callerNotes } from "../../../lib/web/coaching.ts";
import type { Handlers, PageProps } from "../../../lib/web/route.ts";

/** A preset's puzzle by its number. A number that has none leads to the next that has. */
export const handler: Handlers<PuzzleTask> = {
  async GET(ctx) {
    const preset = PRESET_NAMES.find((name) => name === ctx.params.rules.toLowerCase());
    const number = /^\d+$/.test(ctx.params.number) ? Number(ctx.params.number) : 0;
    if (!preset || number < 1 || number > LAST_NUMBER) return ctx.next();
    const standing = standingIn(await callerNotes(ctx));
    return { data: { kind: "puzzle", source: { preset, number }, standing } };
  },
};

/** The page works the puzzle out from its number. */
export default function NumberedPuzzle(page: PageProps<PuzzleTask>) {
  return <PracticePage page={page} task={page.data} />;
}
