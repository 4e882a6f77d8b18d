import type { JSX } from "preact";
import { isRunning } from "../../lib/browser/table/connection.ts";
import { IconButton } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { declineFocus } from "./Controls.tsx";
import { Glyph } from "./Glyph.tsx";

function WalkthroughOffer(): JSX.Element {
  const { screen, t } = useTable();
  const answer = (wanted: boolean): void => {
    screen.prefer({ walkthrough: false });
    if (wanted) screen.open("walkthrough");
  };
  return (
    <div class="offer">
      <button type="button" onClick={() => answer(true)}>{t.walkthrough.offer}</button>
      <button type="button" aria-label={t.close} onClick={() => answer(false)}>
        <Glyph name="close" />
      </button>
    </div>
  );
}

/** The quiet buttons and notes in the corners of the felt. */
export function Corners(): JSX.Element {
  const { screen, view, details, t } = useDetails();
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
        {details.openDeck && (
          <button
            type="button"
            class="open-deck"
            title={t.bar.openDeckWhy}
            onClick={() => screen.open("players")}
          >
            <Glyph name="eye" /> {t.bar.openDeck}
          </button>
        )}
      </div>
      <div class="corner right" onMouseDown={declineFocus}>
        {seated && !screen.local && !view.result && screen.prefs.value.walkthrough && (
          <WalkthroughOffer />
        )}
      </div>
    </>
  );
}
