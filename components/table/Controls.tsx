import type { JSX } from "preact";
import { statusLine } from "../../lib/browser/table/status.ts";
import { nextChoice, quickPlays } from "../../lib/browser/table/choices.ts";
import { Button } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { Glyph } from "./Glyph.tsx";

/** A click takes no focus, and takes it out of the chat, so that Enter then plays the selection. */
function declineFocus(event: Event): void {
  event.preventDefault();
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** Whose turn it is, or the name of the selection and whether it can be played. */
export function Status(): JSX.Element {
  const { connection, view, t, g } = useTable();
  const { selection, notice } = connection;
  const { title, detail, tone } = statusLine(view, selection.value, notice.value, { t, g });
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
  const { screen, connection, t, g } = useTable();
  if (!screen.prefs.value.quickPlays) return null;
  const selection = connection.selection.value;
  const kinds = quickPlays(screen.plays.value);
  // On a lead any card is a single, and is quicker to tap than to step to.
  const offered = kinds.length > 1 && connection.view.value.deal!.position.last === 0
    ? kinds.filter(([kind]) => kind !== "single")
    : kinds;
  return (
    <div class="quick" role="group" aria-label={t.actions.quick} onMouseDown={declineFocus}>
      {offered.map(([kind, choices]) => (
        <button
          key={kind}
          type="button"
          class={choices.includes(selection) ? "chosen" : undefined}
          onClick={() => connection.select(nextChoice(choices, selection))}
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

function Playing(): JSX.Element {
  const { screen, connection, details, t } = useDetails();
  const selection = connection.selection.value;
  const stuck = screen.canMove.value && screen.plays.value.length === 0;
  const sortBy = screen.prefs.value.sort === "rank" ? t.actions.bySuit : t.actions.byRank;
  return (
    <>
      <Button class="tool" title={sortBy} onClick={() => screen.sort()}>
        <Glyph name="sort" /> <span>{t.actions.sort}</span>
      </Button>
      {details.settings.hints && (
        <Button
          class="tool"
          data-action="hint"
          off={!screen.canMove.value}
          onClick={() => screen.hint()}
        >
          <Glyph name="hint" /> <span>{t.actions.hint}</span>
        </Button>
      )}
      <Button
        class={stuck ? "main primary" : "main"}
        data-action="pass"
        off={!screen.allows(0)}
        onClick={() => screen.pass()}
      >
        {t.actions.pass}
      </Button>
      <Button
        class={stuck ? "main" : "main primary"}
        data-action="play"
        off={selection === 0 || !screen.allows(selection)}
        onClick={() => screen.play()}
      >
        {t.actions.play}
      </Button>
    </>
  );
}

function Waiting(): JSX.Element {
  const { screen, connection, view, details, t } = useDetails();
  const { seats, sheet } = details;
  const ready = view.ready[view.seat!];
  return (
    <>
      {screen.manages.value && seats.includes(null) && (
        <Button
          class="main"
          data-action="bots"
          onClick={() => screen.addBot()}
        >
          {t.actions.addBots}
        </Button>
      )}
      <Button
        class="main primary"
        data-action="ready"
        off={ready}
        onClick={() => ready || connection.ready()}
      >
        {ready && <Glyph name="check" />} {sheet.over ? t.actions.rematch : t.actions.ready}
      </Button>
    </>
  );
}

function Watching(): JSX.Element {
  const { screen, t } = useTable();
  const queued = screen.queued.value;
  if (screen.vacancy.value) {
    return <Button class="main primary" onClick={() => screen.sit()}>{t.actions.sit}</Button>;
  }
  return (
    <Button
      class={queued ? "main primary" : "main"}
      aria-pressed={queued}
      onClick={() => queued ? screen.leaveQueue() : screen.sit()}
    >
      {queued && <Glyph name="check" />} {t.actions.queue}
    </Button>
  );
}

/** The buttons under the hand. */
export function Actions(): JSX.Element {
  const { screen, view: { seat, deal, result }, t } = useTable();
  const running = deal !== null && !result;
  return (
    <div class="actions" onMouseDown={declineFocus}>
      {result && (
        <Button class="main" onClick={() => screen.open("results")}>{t.results.title}</Button>
      )}
      {seat === null ? <Watching /> : running ? <Playing /> : <Waiting />}
    </div>
  );
}
