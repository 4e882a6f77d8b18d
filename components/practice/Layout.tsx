import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Exercise, PracticeTable } from "../../lib/browser/practice/table.ts";
import { loadPrefs } from "../../lib/browser/prefs.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import type { TableProps } from "../../lib/browser/table/screen.ts";
import type { CoachText } from "../../lib/i18n/coach/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { cleanName } from "../../lib/protocol/text.ts";
import { Icon } from "../site/Icon.tsx";
import { useFresh } from "../table/Button.tsx";
import { ScreenContext, useScreen } from "../table/context.ts";
import { Frame, Stage } from "../table/Page.tsx";

/** What every practice page is given. */
export interface PracticeProps {
  readonly screen: TableProps;
  readonly text: CoachText["practice"];
}

/** A table for an exercise. Without `names`, the rivals are numbered. */
export function usePracticeTable(
  exercise: Exercise,
  { text, screen }: PracticeProps,
  names?: readonly string[],
): PracticeTable {
  const { counts, next } = exercise.start.position;
  const nameOf = (seat: number): string => {
    const n = (seat - next + counts.length) % counts.length;
    if (n > 0) return format(text.rival, { n });
    return screen.person?.name || (cleanName(loadPrefs().name) ?? screen.t.guest);
  };
  return useState(() => new PracticeTable(exercise, names ?? [...counts.keys()].map(nameOf)))[0];
}

/** Stands in for a page until its exercise is ready. */
export function Preparing({ title, note }: { title: string; note?: string }): JSX.Element {
  return (
    <main class="practice-wait">
      <h1>{title}</h1>
      <p role="status">{note}</p>
    </main>
  );
}

interface LayoutProps extends PracticeProps {
  readonly table: PracticeTable;
  readonly title: string;
  readonly subtitle: string;
  /** At the end of the title's row. */
  readonly tool?: ComponentChildren;
  /** What the coach is saying. A screen reader hears each change. */
  readonly note: ComponentChildren;
  readonly tone?: "good" | "bad";
  /** In place of Pass and Play. */
  readonly actions?: ComponentChildren;
  /** Under the note. */
  readonly children?: ComponentChildren;
}

/** The real table, with the coach's note in place of its bar and chat. */
export function PracticeLayout(props: LayoutProps): JSX.Element {
  const { table, text, title, subtitle, tool, note, tone, actions, children } = props;
  return (
    <ScreenContext.Provider value={useScreen(props.screen, table.connect)}>
      <Frame class="practice">
        <header class="practice-panel">
          <div class="practice-bar">
            <a class="button quiet" href={sitePath("/")} aria-label={text.home} title={text.home}>
              <Icon name="back" />
            </a>
            <div class="practice-title">
              <h1>{title}</h1>
              <p>{subtitle}</p>
            </div>
            {tool}
          </div>
          <div class="practice-note" data-tone={tone}>
            <p role="status">{note}</p>
            {children}
          </div>
        </header>
        <Stage actions={actions} />
      </Frame>
    </ScreenContext.Provider>
  );
}

/**
 * The buttons once an exercise is over: any `children`, and the link onward. That takes the focus,
 * but only once a second tap or Enter, meant for Play, can no longer land on it.
 */
export function Onward(
  { href, label, children }: { href: string; label: string; children: ComponentChildren },
): JSX.Element {
  const fresh = useFresh();
  const link = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => fresh ? undefined : link.current?.focus(), [fresh]);
  return (
    <div class="practice-onward" data-fresh={fresh}>
      {children}
      <a class="button main primary" href={href} ref={link}>{label}</a>
    </div>
  );
}
