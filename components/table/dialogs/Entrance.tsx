import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { sitePath } from "../../../lib/browser/site_path.ts";
import type { TableConnection } from "../../../lib/browser/table/connection.ts";
import { submitOnEnter } from "../../../lib/browser/table/ime.ts";
import { refusalText } from "../../../lib/browser/table/status.ts";
import { onwardLink } from "../../../lib/browser/table/target.ts";
import { canKeepSeat } from "../../../lib/browser/table/tokens.ts";
import { format } from "../../../lib/i18n/locales.ts";
import { cleanName, NAME_LENGTH } from "../../../lib/protocol/text.ts";
import type { TableSummary } from "../../../lib/table/ports.ts";
import { RulesSummary } from "../../rules/RulesSummary.tsx";
import { Button } from "../Button.tsx";
import { useTable } from "../context.ts";
import { Avatar } from "../Seats.tsx";
import { Dialog } from "./Dialog.tsx";

/** Asks for a name: a first one, to sit down with, or a new one in place of `current`. */
export function NameForm({ current, submit }: { current?: string; submit: string }): JSX.Element {
  const { screen, t, g } = useTable();
  const field = useRef<HTMLInputElement>(null);
  const [refused, setRefused] = useState(false);
  const [typed, setTyped] = useState(current ?? "");
  useEffect(() => void (field.current && submitOnEnter(field.current)), []);
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    setRefused(!screen.entrance.rename(field.current?.value ?? ""));
  };
  return (
    <form class="name-form" onSubmit={onSubmit}>
      <label class="field">
        <span class="label">{t.name.label}</span>
        <input
          ref={field}
          name="name"
          dir="auto"
          value={typed}
          autofocus={current === undefined}
          autocomplete="nickname"
          enterkeyhint="go"
          maxLength={NAME_LENGTH * 2}
          aria-invalid={refused}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </label>
      <Button
        type="submit"
        class="primary"
        off={current !== undefined && cleanName(typed) === current}
      >
        {submit}
      </Button>
      {refused && <p class="notice error" role="alert">{g.refusals.bad_name}</p>}
    </form>
  );
}

/** Who is at a table, and by what rules they play. */
function Invitation({ table }: { table: TableSummary }): JSX.Element {
  const { screen, t } = useTable();
  const names: Record<string, string> = t.bots;
  return (
    <>
      <div class="invitation felt">
        <ul aria-label={t.players.title}>
          {table.players.map((name, seat) => {
            const bot = table.bots.includes(seat);
            return (
              <li key={seat} class={name ? undefined : "free"}>
                {name
                  ? <Avatar seat={seat} name={name} kind={bot ? "bot" : "person"} />
                  : <span class="avatar" />}
                <bdi>{name ? bot && names[name] || name : t.seat.free}</bdi>
              </li>
            );
          })}
        </ul>
        <RulesSummary settings={table.settings} text={screen.props.rulesText} />
      </div>
      {table.vacancies === 0 && table.kind === "friendly" && (
        <p class="fine">{table.bots.length > 0 ? t.name.nextDeal : t.name.inLine}</p>
      )}
    </>
  );
}

/** Welcomes someone who has no name yet. */
export function Welcome(): JSX.Element {
  const { screen, connection, t } = useTable();
  const { invitation } = screen.props;
  const first = connection.status.value === "idle";
  const invited = first && invitation;
  return (
    <Dialog
      title={invited ? format(t.name.join, { code: invited.code }) : t.name.title}
      class={invited ? "welcome" : "narrow"}
      required={first}
      onDismiss={() => screen.entrance.cancel()}
    >
      {invited && <Invitation table={invited} />}
      {!canKeepSeat() && <p class="notice">{t.noStorage}</p>}
      <NameForm submit={t.name.submit} />
      {invited && !onwardLink(t, invited) && (
        <Button
          class="link"
          onClick={() => screen.entrance.watch()}
        >
          {t.name.watch}
        </Button>
      )}
    </Dialog>
  );
}

/** The reasons after which a table that the server arranged has no place to offer. */
const NO_PLACE: readonly string[] = [
  "bad_token",
  "full",
  "table_closed",
  "too_many_watchers",
  "unknown_table",
];

/** Says why the page is not at its table, and offers each way on. */
export function Closed(
  { why }: { why: NonNullable<TableConnection["closedBy"]> },
): JSX.Element | null {
  const { screen, connection, view, t, g } = useTable();
  const { entrance } = screen;
  if (why === "quit" || why === "closed") return null;
  const refusal = connection.refusal.value;
  const cause = refusal?.cause ?? (why === "removed" ? "banned" : undefined);
  const table = view.details ?? screen.props.invitation;
  // Someone whose seat the others freed can still take up their hand.
  const onward = table && NO_PLACE.includes(why) && cause !== "freed" && onwardLink(t, table);
  const ways: [string, () => void][] = [];
  if (why === "full" && !onward) ways.push([t.actions.watch, () => entrance.watch()]);
  if (onward) ways.push([onward.label, () => location.assign(onward.href)]);
  else if (why === "replaced") {
    ways.push([t.closed.playHere, () => entrance.rejoin()], [
      t.closed.newSeat,
      () => entrance.sit(true),
    ]);
  } else if (cause) {
    ways.push([t.closed.sitAgain, () => entrance.sit()]);
  } else if (why === "bad_token") ways.push([t.closed.newSeat, () => entrance.sit()]);
  else if (why !== "unknown_table" && why !== "table_closed") {
    ways.push([
      t.connect.title,
      () => connection.target.watch ? entrance.watch() : entrance.rejoin(),
    ]);
  }
  const title = why === "full" || why === "replaced"
    ? t.closed[why]
    : cause
    ? t.closed.unseated
    : t.closed.title;
  return (
    <Dialog title={title} class="narrow" required>
      <p>
        {cause
          ? t.closed[cause]
          : why === "full"
          ? !onward && t.closed.fullDetail
          : refusal
          ? refusalText(refusal, { t, g })
          : g.refusals[why]}
      </p>
      <div class="stack">
        {ways.map(([label, go], index) => (
          <Button key={label} class={index ? "" : "primary"} onClick={go}>{label}</Button>
        ))}
        <Button onClick={() => screen.open("menu")}>{t.menu.title}</Button>
        <a class="button quiet" href={sitePath("/")}>{t.home}</a>
      </div>
    </Dialog>
  );
}
