import type { JSX } from "preact";
import { handSize } from "../../lib/game/rules.ts";
import { Bar } from "./Bar.tsx";
import { useTable } from "./context.ts";
import { Actions, QuickPlays, Status } from "./Controls.tsx";
import { Dialogs } from "./dialogs/Dialogs.tsx";
import { Glyph } from "./Glyph.tsx";
import { Hand } from "./Hand.tsx";
import { Invite } from "./Invite.tsx";
import { Seats } from "./Seats.tsx";
import { Announcer, Messages } from "./Messages.tsx";
import { Tracker } from "./Tracker.tsx";
import { Trick } from "./Trick.tsx";
import { wide } from "../../lib/browser/table/device.ts";

function Banner(): JSX.Element {
  const { connection, t } = useTable();
  const status = connection.status.value;
  const waiting = status === "connecting" || status === "reconnecting";
  return (
    <div role="alert">{waiting && <p class={`table-banner ${status}`}>{t.status[status]}</p>}</div>
  );
}

function WalkthroughOffer(): JSX.Element | null {
  const { screen, view, t } = useTable();
  if (!screen.prefs.value.walkthrough || view.seat === null) return null;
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

/** Lays out the page: the bar, the table, the player's hand and buttons, and the side panel. */
export function Page(): JSX.Element {
  const { screen, connection, view, t } = useTable();
  const { details, deal, seat, result } = view;
  const phase = !deal ? "lobby" : result ? "over" : "playing";
  return (
    <div
      class="table-page"
      data-status={connection.status.value}
      data-phase={phase}
      data-hand={seat === null ? 0 : handSize(view.rules)}
      data-turn={screen.canMove.value ? view.turn : undefined}
    >
      <Bar />
      <main class="stage">
        <div class="table-felt" />
        <div class="table-top">
          {details && <Seats />}
          {details && <Trick />}
          <WalkthroughOffer />
        </div>
        {details && <Status />}
        {details && !deal && <Invite />}
        {deal && seat !== null && <Hand />}
        {deal && seat !== null && <QuickPlays />}
        {details && <Actions />}
        <Banner />
        <Announcer />
      </main>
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
    </div>
  );
}
