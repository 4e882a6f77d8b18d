import type { JSX } from "preact";
import { nextChoice, quickPlays } from "../../lib/browser/table/choices.ts";
import {
  arrangedKind,
  awaitedSeats,
  inLine,
  isHost,
  isRunning,
  managesBots,
} from "../../lib/browser/table/seating.ts";
import { onwardLink } from "../../lib/browser/table/target.ts";
import { format } from "../../lib/i18n/locales.ts";
import { isIdle } from "../../lib/protocol/view.ts";
import { Button, type ButtonProps, IconButton, useFresh } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { Glyph } from "./Glyph.tsx";
import { Named } from "./Named.tsx";
import { useNow } from "./Status.tsx";

/** A click takes no focus, and takes it out of the chat, so that Enter then plays the selection. */
export function declineFocus(event: Event): void {
  event.preventDefault();
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** A button for each kind of play that is open. Each press selects the next one of that kind. */
function QuickPlays(): JSX.Element {
  const { screen, turn, view, g } = useTable();
  const selection = turn.selection.value;
  const kinds = quickPlays(turn.plays.value, screen.arrangement.sets);
  // On a lead any card is a single, and is quicker to tap than to step to.
  const offered = kinds.length > 1 && view.deal?.position.last === 0
    ? kinds.filter(([kind]) => kind !== "single")
    : kinds;
  return (
    <>
      {offered.map(([kind, choices]) => (
        <button
          key={kind}
          type="button"
          class={choices.includes(selection) ? "kind chosen" : "kind"}
          onClick={() => turn.select(nextChoice(choices, selection))}
        >
          {g.kinds[kind]}{" "}
          <small>
            {choices.includes(selection) && `${choices.indexOf(selection) + 1}/`}
            {choices.length}
          </small>
        </button>
      ))}
    </>
  );
}

/** A button for each of the hand's gestures. */
function HandTools(): JSX.Element {
  const { screen, turn, t } = useTable();
  const text = t.actions;
  const cards = turn.selection.value;
  const off = cards === 0;
  return (
    <>
      <button type="button" onClick={() => screen.sort("rank")}>{text.byRank}</button>
      <button type="button" onClick={() => screen.sort("suit")}>{text.bySuit}</button>
      <IconButton icon="left" label={text.left} off={off} onClick={() => screen.nudge(cards, -1)} />
      <IconButton icon="group" label={text.group} off={off} onClick={() => screen.group(cards)} />
      <IconButton
        icon="right"
        label={text.right}
        off={off}
        onClick={() => screen.nudge(cards, 1)}
      />
      <IconButton icon="lower" label={t.keys.clear} off={off} onClick={() => turn.clear()} />
    </>
  );
}

function AutoPassOffer(): JSX.Element {
  const { screen, t } = useTable();
  const answer = (autoPass: boolean): void => screen.prefer({ autoPass, autoPassOffer: false });
  return (
    <span class="auto-pass" data-fresh={useFresh()}>
      <button type="button" onClick={() => answer(true)}>{t.actions.autoPass}</button>
      <IconButton icon="close" label={t.actions.noThanks} onClick={() => answer(false)} />
    </span>
  );
}

function FreeSeatOffer({ seat }: { seat: number }): JSX.Element {
  const { connection, view, details, t } = useDetails();
  const { name, votes = [] } = details.seats[seat] ?? {};
  return (
    <button
      type="button"
      class="vote"
      data-fresh={useFresh()}
      aria-pressed={votes.some((by) => by === view.seat)}
      onClick={() => connection.send({ type: "remove", seat, ban: false })}
    >
      <Named text={isHost(view) ? t.actions.freeSlow : t.actions.voteSlow} name={name} />
      {votes.length > 0 && <small>{` ${format(t.actions.votes, { n: votes.length })}`}</small>}
    </button>
  );
}

/** Once others have kept the player waiting long enough, the way to go on without them. */
function Overdue({ seats }: { seats: readonly number[] }): JSX.Element | null {
  const { connection, details: { patience = Infinity, seats: occupants } } = useDetails();
  if (useNow(1000) - connection.wait.value.since < patience) return null;
  return <>{seats.map((seat) => <FreeSeatOffer key={occupants[seat]?.name} seat={seat} />)}</>;
}

/** The row under the hand: its tools if they are open, or else what the player could do now. */
export function Shortcuts(): JSX.Element {
  const { screen, turn, view, t } = useTable();
  const { quickPlays, autoPass, autoPassOffer } = screen.prefs.value;
  const tools = screen.panel.value === "tools";
  const awaited = awaitedSeats(view);
  const content = (): JSX.Element | false => {
    if (tools) return <HandTools />;
    if (turn.awaited.value && turn.stuck.value) {
      return autoPassOffer && !autoPass && !screen.local && <AutoPassOffer />;
    }
    if (turn.awaited.value) return quickPlays && <QuickPlays />;
    return awaited.length > 0 && !awaited.some((seat) => seat === view.seat) && (
      <Overdue seats={awaited} />
    );
  };
  return (
    <div
      class="quick"
      role="group"
      aria-label={tools ? t.actions.tools : t.actions.quick}
      onMouseDown={declineFocus}
    >
      {content()}
    </div>
  );
}

/** A button under the hand. It takes no tap just after it appears, changes `meaning` or is uncovered. */
export function Action(
  { name, meaning, class: kind = "", ...rest }: ButtonProps & { name: string; meaning?: unknown },
): JSX.Element {
  const { screen } = useTable();
  const fresh = useFresh(`${name} ${meaning} ${screen.dialog.value}`);
  return <Button class={`main ${kind}`} data-action={name} data-fresh={fresh} {...rest} />;
}

function Playing(): JSX.Element {
  const { screen, turn, view, details, t } = useDetails();
  const selection = turn.selection.value;
  const queued = turn.queued.value?.cards;
  const ownMoves = view.deal?.moves.filter(({ seat }) => seat === view.seat).length;
  const move = (cards: number, stressed: boolean): Omit<ButtonProps, "name"> => {
    const when = turn.allows(cards);
    return {
      class: when === "later" ? "later" : stressed ? "primary" : "",
      off: !when,
      "aria-pressed": when === "later" ? queued === cards : undefined,
    };
  };
  return (
    <>
      <Button class="tool" data-action="arrange" onClick={() => screen.arrange()}>
        <Glyph name="arrange" /> <span>{t.actions.arrange}</span>
      </Button>
      {details.settings.hints && (
        <Button
          class="tool"
          data-action="hint"
          off={!turn.awaited.value}
          onClick={() => turn.hint()}
        >
          <Glyph name="hint" /> <span>{t.actions.hint}</span>
        </Button>
      )}
      <Action
        name="pass"
        meaning={`${ownMoves} ${queued === 0}`}
        {...move(0, turn.stuck.value && !turn.passing.value)}
        onClick={() => turn.pass()}
      >
        {queued === 0 && <Glyph name="check" />}
        {t.actions.pass}
      </Action>
      <Action
        name="play"
        meaning={Boolean(queued)}
        {...selection ? move(selection, true) : { off: true }}
        onClick={() => turn.play()}
      >
        {Boolean(queued) && <Glyph name="check" />}
        {t.actions.play}
      </Action>
    </>
  );
}

/** Where to go when a match that has no rematch is over; nothing at any other time. */
export function useOnward(): { href: string; label: string } | undefined {
  const { details, t } = useDetails();
  return details.sheet.over ? onwardLink(t, details) : undefined;
}

function Waiting({ seat }: { seat: number }): JSX.Element {
  const { screen, connection, view, details: { seats, sheet }, t } = useDetails();
  const onward = useOnward();
  if (onward) {
    return (
      <Action
        name="onward"
        class="primary"
        onClick={() => location.assign(onward.href)}
      >
        {onward.label}
      </Action>
    );
  }
  if (arrangedKind(view) === "quick" && sheet.deals === 0) {
    return <Action name="quit" onClick={() => connection.quit()}>{t.cancel}</Action>;
  }
  const ready = view.ready[seat];
  const label = sheet.over ? t.actions.rematch : view.result ? t.actions.next : t.actions.ready;
  return (
    <>
      {managesBots(view) && seats.includes(null) && (
        <Action
          name="bots"
          onClick={() => screen.addBot()}
        >
          {t.actions.addBots}
        </Action>
      )}
      <Action
        name="ready"
        meaning={`${ready} ${seats.includes(null)}`}
        class={ready ? "" : "primary"}
        onClick={() => connection.ready(!ready)}
      >
        {ready ? t.actions.unready : label}
      </Action>
    </>
  );
}

function Watching(): JSX.Element {
  const { screen: { entrance }, view, details, t } = useDetails();
  if (inLine(view)) {
    return <Action name="watch" onClick={() => entrance.watch()}>{t.actions.leaveLine}</Action>;
  }
  const free = details.seats.includes(null);
  // A course table has no line.
  const off = !free && details.course;
  return (
    <Action name="sit" class="primary" off={off} onClick={() => off || entrance.sit()}>
      {free || off ? t.actions.sit : t.actions.queue}
    </Action>
  );
}

/** The buttons under the hand. */
export function Actions(): JSX.Element | null {
  const { screen, connection, view, t } = useTable();
  const { seat, result } = view;
  const ending = connection.ending.value;
  const skip = (
    <Action name="skip" onClick={() => connection.finishEnding()}>{t.actions.skip}</Action>
  );
  if (isIdle(view)) {
    return (
      <Action name="back" class="primary" onClick={() => connection.send({ type: "back" })}>
        {t.actions.back}
      </Action>
    );
  }
  // A rematch empties the score sheet, so it is not offered before the podium has been seen.
  if (ending && (result?.matchOver || screen.local || seat === null)) return skip;
  if (result && screen.local) return null;
  return (
    <>
      {result && (ending ? skip : (
        <Action
          name="results"
          onClick={() => screen.open(result.matchOver ? "podium" : "results")}
        >
          {t.results.title}
        </Action>
      ))}
      {seat === null ? <Watching /> : isRunning(view) ? <Playing /> : <Waiting seat={seat} />}
    </>
  );
}
