import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Again, type AgainTask } from "../components/practice/Again.tsx";
import { Guide, type GuideTask } from "../components/practice/Guide.tsx";
import { type PracticeProps, Preparing } from "../components/practice/Layout.tsx";
import { PuzzlePage, type PuzzleTask } from "../components/practice/Puzzle.tsx";

/** What a practice page is for. */
export type PracticeTask = AgainTask | GuideTask | PuzzleTask;

/** A guided deal, a puzzle or a second try, at a table that runs in the page. */
export default function Practice(
  { task, title, ...props }: PracticeProps & { task: PracticeTask; title: string },
): JSX.Element {
  const [inBrowser, setInBrowser] = useState(false);
  useLayoutEffect(() => setInBrowser(true), []);
  if (!inBrowser) return <Preparing title={title} />;
  if (task.kind === "guide") return <Guide {...props} {...task} />;
  return task.kind === "again"
    ? <Again {...props} {...task} />
    : <PuzzlePage {...props} {...task} />;
}
