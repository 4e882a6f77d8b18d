import type { JSX } from "preact";
import { exposures, hasCompany, isRunning, mayUndo } from "../../lib/browser/table/seating.ts";
import { type Phrase, PHRASES } from "../../lib/protocol/phrases.ts";
import { useLayoutEffect, useRef } from "preact/hooks";
import { usingKeyboard } from "../../lib/browser/table/device.ts";
import { phraseText } from "./Messages.tsx";
import { IconButton, useFresh } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { declineFocus } from "./Controls.tsx";
import { Glyph } from "./Glyph.tsx";

function WalkthroughOffer(): JSX.Element {
  const { screen, t } = useTable();
  const answer = (): void => screen.prefer({ walkthrough: false });
  return (
    <div class="offer">
      <a href={screen.guide} target="_blank" onClick={() => setTimeout(answer)}>
        {t.walkthrough.offer}
      </a>
      <button type="button" aria-label={t.close} onClick={answer}>
        <Glyph name="close" />
      </button>
    </div>
  );
}

/** Reactions and stock phrases. One press sends one. */
function Reactions(): JSX.Element {
  const { screen, connection, t } = useTable();
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void (usingKeyboard() && panel.current?.querySelector("button")?.focus()),
    [],
  );
  const send = (phrase: Phrase): void => {
    connection.send({ type: "react", phrase });
    screen.toggle(null);
  };
  return (
    <div
      ref={panel}
      class="reactions"
      role="group"
      aria-label={t.actions.react}
      data-fresh={useFresh()}
    >
      {(Object.keys(PHRASES) as Phrase[]).map((phrase) => (
        <button
          key={phrase}
          type="button"
          class={phrase in t.phrases ? undefined : "emoji"}
          onClick={() => send(phrase)}
        >
          {phraseText(phrase, t)}
        </button>
      ))}
    </div>
  );
}

/** The quiet buttons and notes in the corners of the felt. */
export function Corners(): JSX.Element {
  const { screen, connection, turn, view, details, t } = useDetails();
  const shuffle = screen.shuffle.value;
  const heard = view.token !== null &&
    (hasCompany(view) || Boolean(details.line?.length || details.watchers));
  const reacting = heard && screen.panel.value === "reactions";
  const seated = view.seat !== null;
  return (
    <>
      <div class="corner left" onMouseDown={declineFocus}>
        {seated && isRunning(view) && (
          <IconButton
            icon="sort"
            label={t.actions.tools}
            aria-expanded={screen.panel.value === "tools"}
            onClick={() => screen.toggle("tools")}
          />
        )}
        {view.result && shuffle && !connection.ending.value && (
          <IconButton
            icon={shuffle === "wrong" ? "ban" : "shield"}
            class={`round shuffle-${shuffle}`}
            label={shuffle === "wrong" ? t.shuffle.wrongTitle : t.shuffle.title}
            onClick={() => screen.open("shuffle")}
          />
        )}
        {exposures(view).map((way) => (
          <button
            key={way}
            type="button"
            class="open-deck"
            title={t.bar[`${way}Why`]}
            onClick={() => screen.open("players")}
          >
            <Glyph name="eye" /> {t.bar[way]}
          </button>
        ))}
      </div>
      <div class="corner right" onMouseDown={declineFocus}>
        {heard && (
          <IconButton
            icon="smile"
            label={t.actions.react}
            aria-expanded={reacting}
            onClick={() => screen.toggle("reactions")}
          />
        )}
        {mayUndo(view) && !screen.local && (
          <IconButton
            icon="undo"
            label={t.actions.undo}
            onClick={() => turn.undo()}
          />
        )}
        {seated && !screen.local && !view.result && screen.prefs.value.walkthrough && (
          <WalkthroughOffer />
        )}
      </div>
      {reacting && <Reactions />}
    </>
  );
}
