import type { JSX } from "preact";
import { advise } from "../../lib/browser/table/advice.ts";
import { nextChoice, quickPlays } from "../../lib/browser/table/choices.ts";
import { useTable } from "./context.ts";
import { Glyph } from "./Glyph.tsx";

/** A click takes no focus, and takes it out of the chat, so that Enter then plays the selection. */
function declineFocus(event: Event): void {
  event.preventDefault();
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** Whose turn it is, or the name of the selection and whether it can be played. */
export function Status(): JSX.Element {
  const { session, view, t, g } = useTable();
  const { selection, remark } = session;
  const { title, detail, tone } = advise(view, selection.value, remark.value, { t, g });
  return (
    <div class="status" role="status">
      <p class={`tone-${tone}`}>
        <b>{title}</b> {detail && <span>{detail}</span>}
      </p>
    </div>
  );
}

/** A button for each kind of play that is open. Each press selects the next one of that kind. */
export function QuickPlays(): JSX.Element | null {
  const { screen, session, t, g } = useTable();
  if (!screen.prefs.value.quickPlays) return null;
  const selection = session.selection.value;
  const kinds = quickPlays(screen.plays.value);
  // On a lead any card is a single, and is quicker to tap than to step to.
  const offered = kinds.length > 1 && session.view.value.deal!.position.last === 0
    ? kinds.filter(([kind]) => kind !== "single")
    : kinds;
  return (
    <div class="quick" role="group" aria-label={t.actions.quick} onMouseDown={declineFocus}>
      {offered.map(([kind, choices]) => (
        <button
          key={kind}
          type="button"
          class={choices.includes(selection) ? "chosen" : undefined}
          onClick={() => session.select(nextChoice(choices, selection))}
        >
          {g.kinds[kind]}{" "}
          <small>
            {choices.includes(selection) && `${choices.indexOf(selection) + 1}/`}
            {choices.length}
          </small>
        </button>
      ))}
    </div>
  );
}

// These buttons use aria-disabled, because a disabled button would drop the keyboard's focus.
function Playing(): JSX.Element {
  const { screen, session, view, t } = useTable();
  const selection = session.selection.value;
  const stuck = screen.canMove.value && screen.plays.value.length === 0;
  const sortBy = screen.prefs.value.sort === "rank" ? t.actions.bySuit : t.actions.byRank;
  return (
    <>
      <button type="button" class="button tool" title={sortBy} onClick={() => screen.sort()}>
        <Glyph name="sort" /> <span>{t.actions.sort}</span>
      </button>
      {view.details!.settings.hints && (
        <button
          type="button"
          class="button tool"
          data-action="hint"
          aria-disabled={!screen.canMove.value}
          onClick={() => screen.hint()}
        >
          <Glyph name="hint" /> <span>{t.actions.hint}</span>
        </button>
      )}
      <button
        type="button"
        class={stuck ? "button main primary" : "button main"}
        data-action="pass"
        aria-disabled={!screen.allows(0)}
        onClick={() => screen.pass()}
      >
        {t.actions.pass}
      </button>
      <button
        type="button"
        class={stuck ? "button main" : "button main primary"}
        data-action="play"
        aria-disabled={selection === 0 || !screen.allows(selection)}
        onClick={() => screen.play()}
      >
        {t.actions.play}
      </button>
    </>
  );
}

function Waiting(): JSX.Element {
  const { screen, session, view, t } = useTable();
  const { seats, sheet } = view.details!;
  const ready = view.ready[view.seat!];
  return (
    <>
      {screen.manages.value && seats.includes(null) && (
        <button
          type="button"
          class="button main"
          data-action="bots"
          onClick={() => session.send({ type: "add_bot", level: screen.level.value })}
        >
          {t.actions.addBots}
        </button>
      )}
      <button
        type="button"
        class="button main primary"
        data-action="ready"
        aria-disabled={ready}
        onClick={() => ready || session.ready()}
      >
        {ready && <Glyph name="check" />} {sheet.over ? t.actions.rematch : t.actions.ready}
      </button>
    </>
  );
}

function Watching(): JSX.Element {
  const { screen, t } = useTable();
  const queued = screen.queued.value;
  if (screen.vacancy.value) {
    return (
      <button type="button" class="button main primary" onClick={() => screen.sit()}>
        {t.actions.sit}
      </button>
    );
  }
  return (
    <button
      type="button"
      class={queued ? "button main primary" : "button main"}
      aria-pressed={queued}
      onClick={() => queued ? screen.queued.value = false : screen.sit()}
    >
      {queued && <Glyph name="check" />} {t.actions.queue}
    </button>
  );
}

/** The buttons under the hand. */
export function Actions(): JSX.Element {
  const { screen, view: { seat, deal, result }, t } = useTable();
  const running = deal !== null && !result;
  return (
    <div class="actions" onMouseDown={declineFocus}>
      {result && (
        <button
          type="button"
          class="button main"
          onClick={() => screen.dialog.value = "results"}
        >
          {t.results.title}
        </button>
      )}
      {seat === null ? <Watching /> : running ? <Playing /> : <Waiting />}
    </div>
  );
}
