import type { FunctionComponent, JSX } from "preact";
import type { DialogName } from "../../../lib/browser/table/screen.ts";
import { useTable } from "../context.ts";
import { Messages } from "../Messages.tsx";
import { Tracker } from "../Tracker.tsx";
import { Dialog } from "./Dialog.tsx";
import { Closed, Welcome } from "./Entrance.tsx";
import { Connect, Menu, Quit } from "./Menu.tsx";
import { Links, Players, SeatDialog } from "./Players.tsx";
import { Keys, Preferences } from "./Preferences.tsx";
import { Podium, Results, ShuffleDialog } from "./Results.tsx";
import { TableRules } from "./Rules.tsx";
import { Scores } from "./Scores.tsx";

function ChatDialog(): JSX.Element {
  const { turn, t } = useTable();
  const title = turn.awaited.value ? `● ${t.status.yourTurn}` : t.chat.title;
  return (
    <Dialog title={title} class="chat-dialog">
      <Messages />
    </Dialog>
  );
}

function TrackerDialog(): JSX.Element {
  const { t } = useTable();
  return (
    <Dialog title={t.tracker.title}>
      <Tracker />
    </Dialog>
  );
}

const DIALOGS: Readonly<Record<DialogName, FunctionComponent>> = {
  seat: SeatDialog,
  menu: Menu,
  chat: ChatDialog,
  invite: Links,
  results: Results,
  podium: Podium,
  scores: Scores,
  tracker: TrackerDialog,
  rules: TableRules,
  players: Players,
  prefs: Preferences,
  connect: Connect,
  shuffle: ShuffleDialog,
  keys: Keys,
  quit: Quit,
};

/** The dialog that is open; failing that, the reason why the connection has closed, if it has. */
export function Dialogs(): JSX.Element | null {
  const { screen, connection: { closedBy } } = useTable();
  if (screen.entrance.asking.value) return <Welcome />;
  const Open = screen.dialog.value && DIALOGS[screen.dialog.value];
  return Open ? <Open /> : closedBy ? <Closed key={closedBy} why={closedBy} /> : null;
}
