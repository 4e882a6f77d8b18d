import type { JSX } from "preact";
import Practice, { type PracticeTask } from "../../islands/Practice.tsx";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import type { PageProps } from "../../lib/web/route.ts";
import { TABLE_STYLES, tableProps } from "../../lib/web/table_props.ts";

/** On the server: the page for a task. It fills the screen, as a table does. */
export function PracticePage({ page, task }: { page: PageProps; task: PracticeTask }): JSX.Element {
  const { state } = page;
  const text = COACH_TEXT[state.locale].practice;
  const screen = tableProps(page);
  state.title = text[task.kind === "again" ? "retry" : task.kind].title;
  state.styles = [...TABLE_STYLES, "practice"];
  return (
    <>
      <Practice task={task} title={state.title} screen={screen} text={text} />
      <noscript>
        <p class="table-banner">{screen.t.needsScript}</p>
      </noscript>
    </>
  );
}
