import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { cleanName, NAME_LENGTH } from "../../../lib/protocol/text.ts";
import { submitOnEnter } from "../../../lib/browser/table/ime.ts";
import type { TableConnection } from "../../../lib/browser/table/connection.ts";
import { Button } from "../Button.tsx";
import { useTable } from "../context.ts";
import { Dialog } from "./Dialog.tsx";
import { sitePath } from "../../../lib/browser/site_path.ts";

/** Asks for a name, remembers it, and sits down. */
export function NamePrompt(): JSX.Element {
  const { screen, connection, t, g } = useTable();
  const field = useRef<HTMLInputElement>(null);
  const [refused, setRefused] = useState(false);
  useEffect(() => submitOnEnter(field.current!), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    const name = cleanName(field.current!.value);
    if (!name) return setRefused(true);
    screen.prefer({ name });
    screen.sit();
  };
  return (
    <Dialog title={t.name.title} class="narrow" required={connection.status.value === "idle"}>
      <form class="stack" onSubmit={submit}>
        <label class="field">
          <span class="label">{t.name.label}</span>
          <input
            ref={field}
            name="name"
            dir="auto"
            autofocus
            autocomplete="nickname"
            enterkeyhint="go"
            maxLength={NAME_LENGTH * 2}
            aria-invalid={refused}
          />
        </label>
        {refused && <p class="notice error" role="alert">{g.refusals.bad_name}</p>}
        <button type="submit" class="button primary">{t.name.submit}</button>
      </form>
    </Dialog>
  );
}

/** Says why the page is not at its table, and offers each way on. */
export function Closed(
  { why }: { why: NonNullable<TableConnection["closedBy"]> },
): JSX.Element | null {
  const { screen, connection, t, g } = useTable();
  if (why === "quit" || why === "closed") return null;
  const gone = why === "unknown_table" || why === "table_closed" || why === "removed";
  const ways: [string, () => void][] = [];
  if (why === "full") ways.push([t.actions.watch, () => screen.watch()]);
  if (why === "replaced") ways.push([t.closed.playHere, () => screen.rejoin()]);
  if (why === "replaced" || why === "bad_token") ways.push([t.closed.newSeat, () => screen.sit()]);
  else if (!gone) {
    ways.push([t.connect.title, () => connection.target.watch ? screen.watch() : screen.rejoin()]);
  }
  const title = why === "full" || why === "replaced" ? t.closed[why] : t.closed.title;
  return (
    <Dialog title={title} class="narrow" required>
      <p>{why === "full" ? t.closed.fullDetail : g.refusals[why]}</p>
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
