import type { FunctionComponent, JSX } from "preact";
import type { DialogName } from "../../../lib/browser/table/screen.ts";
import { useTable } from "../context.ts";
import { Talk } from "../Talk.tsx";
import { Tracker } from "../Tracker.tsx";
import { Dialog } from "./Dialog.tsx";
import { Closed, NamePrompt } from "./Entrance.tsx";
import { Connect, Menu, Quit } from "./Menu.tsx";
import { Links, Players } from "./Players.tsx";
import { Keys, Preferences } from "./Preferences.tsx";
import { Results } from "./Results.tsx";
import { TableRules } from "./Rules.tsx";
import { Scores } from "./Scores.tsx";
import { Walkthrough } from "./Walkthrough.tsx";

function TalkDialog(): JSX.Element {
  const { screen, session, t, g } = useTable();
  const remark = session.remark.value;
  const title = screen.canMove.value ? `● ${t.status.yourTurn}` : t.talk.title;
  return (
    <Dialog title={title} class="talking">
      <Talk />
      {remark && "refusal" in remark && (
        <p class="notice error" role="alert">{g.refusals[remark.refusal]}</p>
      )}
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
  name: NamePrompt,
  menu: Menu,
  talk: TalkDialog,
  invite: Links,
  results: Results,
  scores: Scores,
  tracker: TrackerDialog,
  rules: TableRules,
  players: Players,
  prefs: Preferences,
  connect: Connect,
  walkthrough: Walkthrough,
  keys: Keys,
  quit: Quit,
};

/** The dialog that is open; failing that, the reason why the connection has closed, if it has. */
export function Dialogs(): JSX.Element | null {
  const { screen, session: { closedBy } } = useTable();
  const Open = screen.dialog.value && DIALOGS[screen.dialog.value];
  return Open ? <Open /> : closedBy ? <Closed key={closedBy} why={closedBy} /> : null;
}
