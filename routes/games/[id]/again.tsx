import { NoGame } from "../../../components/games/NoGame.tsx";
import { PracticePage } from "../../../components/practice/PracticePage.tsx";
import type { PracticeTask } from "../../../islands/Practice.tsx";
import { standingIn } from "../../../lib/bot/coach/progress.ts";
import { callerNotes } from "../../../lib/web/coaching.ts";
import { gamePage, type GamePageData } from "../../../lib/web/find_game.ts";
import type { Handlers, PageProps } from "../../../lib/web/route.ts";

type Data = GamePageData<PracticeTask>;

/** A game's position before `?move=`, counted from 1; with `puzzle`, as a win to be found. */
export const handler: Handlers<Data> = {
  GET: (ctx) =>
    gamePage(ctx, async (record): Promise<PracticeTask | undefined> => {
      const query = ctx.url.searchParams;
      const move = record.moves.findIndex((_, index) => String(index + 1) === query.get("move"));
      if (move < 0) return;
      if (!query.has("puzzle")) return { kind: "again", record, move };
      return {
        kind: "puzzle",
        source: { record, move },
        standing: standingIn(await callerNotes(ctx)),
      };
    }),
};

/** The position, to be played on. */
export default function AgainPage(page: PageProps<Data>) {
  return typeof page.data === "object"
    ? <PracticePage page={page} task={page.data} />
    : <NoGame page={page} throttled={page.data === "throttled"} />;
}
