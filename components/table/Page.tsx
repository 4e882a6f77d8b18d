import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { usefulCards } from "../../lib/browser/table/choices.ts";
import { wide } from "../../lib/browser/table/device.ts";
import { handSize } from "../../lib/game/rules.ts";
import { arrangedKind } from "../../lib/browser/table/seating.ts";
import { refusalText } from "../../lib/browser/table/status.ts";
import { canKeepSeat } from "../../lib/browser/table/tokens.ts";
import { IconButton } from "./Button.tsx";
import { Hand } from "../cards/Hand.tsx";
import { Bar } from "./Bar.tsx";
import { useTable } from "./context.ts";
import { Actions, declineFocus, Shortcuts } from "./Controls.tsx";
import { Corners } from "./Corners.tsx";
import { Dialogs } from "./dialogs/Dialogs.tsx";
import { Payments } from "./Ending.tsx";
import { Invite } from "./Invite.tsx";
import { Announcer, Messages } from "./Messages.tsx";
import { Seats } from "./Seats.tsx";
import { Status } from "./Status.tsx";
import { Tracker } from "./Tracker.tsx";
import { Trick } from "./Trick.tsx";

/** Says that the table cannot be reached, and why; or that a reload would lose the seat. */
function Banner(): JSX.Element {
  const { screen, connection, t, g } = useTable();
  const [warned, setWarned] = useState(false);
  const status = connection.status.value;
  const waiting = status === "connecting" || status === "reconnecting";
  const refusal = connection.refusal.value;
  const cause = screen.socketFault.value ?? (refusal && refusalText(refusal, { t, g }));
  const unkept = useMemo(() => status === "live" && !canKeepSeat(), [status]);
  return (
    <div role="alert">
      {waiting && (
        <p class={`table-banner ${status}`}>
          {t.status[connection.view.value.details ? status : "connecting"]}{" "}
          {cause && <small>{cause}</small>}
        </p>
      )}
      {unkept && !warned && (
        <p class="table-banner warning">
          {t.noStorage} <IconButton icon="close" label={t.close} onClick={() => setWarned(true)} />
        </p>
      )}
    </div>
  );
}

function OwnHand(): JSX.Element {
  const { screen: { arrangement, prefs }, turn, t, g } = useTable();
  return (
    <Hand
      groups={arrangement.groups.value}
      selection={turn.selection.value}
      useful={turn.awaited.value ? usefulCards(turn.plays.value) : undefined}
      sweeps={prefs.value.sweep}
      label={t.actions.hand}
      words={g}
      onSelect={(cards) => turn.select(cards)}
      onArrange={(groups) => arrangement.set(groups)}
      onPlay={(cards) => {
        turn.select(cards);
        turn.play();
      }}
    />
  );
}

/** Fills the window, and tells the styles how things stand. It holds a bar, then a {@link Stage}. */
export function Frame(
  { class: kind = "", children }: { class?: string; children: ComponentChildren },
): JSX.Element {
  const { connection, turn, view } = useTable();
  return (
    <div
      class={`table-page ${kind}`}
      data-status={connection.status.value}
      data-phase={!view.deal && !view.result ? "lobby" : view.result ? "over" : "playing"}
      data-hand={view.seat === null ? 0 : handSize(view.rules)}
      data-turn={turn.awaited.value ? view.turn : undefined}
      data-queued={turn.queued.value?.cards ? "" : undefined}
      data-ending={connection.ending.value ? "" : undefined}
    >
      {children}
    </div>
  );
}

/** The felt, the seats, the hand and its buttons. `actions` takes the place of those buttons. */
export function Stage(
  { actions, children }: { actions?: ComponentChildren; children?: ComponentChildren },
): JSX.Element {
  const { screen, connection, view } = useTable();
  const { details, deal, seat, result } = view;
  // "Play now" passes through the lobby in a moment.
  const passing = screen.props.target.bots && view.turn === 0 && !details?.sheet.deals;
  const invites = !arrangedKind(view) && !passing;
  const onClick = ({ target }: MouseEvent): void => {
    if ((target as Element).matches(".stage, .table-top, .table-felt, .trick, .status, .hand")) {
      screen.dismiss();
    }
  };
  return (
    <main class="stage" onClick={onClick}>
      <div class="table-felt" />
      <div class="table-top">
        {details && <Seats />}
        {details && <Trick />}
        {details && <Corners />}
        {result && connection.ending.value && <Payments result={result} />}
      </div>
      {details && <Status />}
      {details && !deal && !result && !screen.local && invites && <Invite />}
      {deal && seat !== null && <OwnHand />}
      {details && seat !== null && <Shortcuts />}
      {details && <div class="actions" onMouseDown={declineFocus}>{actions || <Actions />}</div>}
      {children}
      <Announcer />
    </main>
  );
}

/** The whole page: the bar, the stage, the side panel and the dialogs. */
export function Page(): JSX.Element {
  const { t } = useTable();
  return (
    <Frame>
      <Bar />
      <Stage>
        <Banner />
      </Stage>
      {wide.value && (
        <aside class="side" aria-label={t.chat.title}>
          <details>
            <summary>{t.tracker.title}</summary>
            <Tracker />
          </details>
          <Messages />
        </aside>
      )}
      <Dialogs />
    </Frame>
  );
}
