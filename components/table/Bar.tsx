import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Details } from "../../lib/protocol/messages.ts";
import { format } from "../../lib/i18n/locales.ts";
import type { TableText } from "../../lib/i18n/table/en.ts";
import type { DialogName } from "../../lib/browser/table/screen.ts";
import { arrangedKind } from "../../lib/browser/table/seating.ts";
import { tableTitle } from "../../lib/browser/table/target.ts";
import { useTable } from "./context.ts";
import { Glyph, type GlyphName } from "./Glyph.tsx";
import { wide } from "../../lib/browser/table/device.ts";

function Opener(
  { name, label, children }: {
    name: DialogName & GlyphName;
    label: string;
    children?: ComponentChildren;
  },
): JSX.Element {
  const { screen } = useTable();
  return (
    <button
      type="button"
      class={`bar-button opens-${name}`}
      title={label}
      aria-haspopup="dialog"
      onClick={() => screen.open(name)}
    >
      <Glyph name={name} />
      <span class="bar-label">{label}</span>
      {children}
    </button>
  );
}

function ChatOpener(): JSX.Element {
  const { screen, t } = useTable();
  const read = useRef(0);
  const lines = screen.chat.value;
  if (screen.dialog.value === "chat") read.current = lines.at(-1)?.id ?? 0;
  const n = lines.filter(({ id, past, phrase }) => id > read.current && !past && !phrase).length;
  return (
    <Opener name="chat" label={t.chat.name}>
      {n > 0 && <span class="unread" role="img" aria-label={format(t.bar.unread, { n })} />}
    </Opener>
  );
}

function progress(t: TableText, { sheet, settings }: Details, finished: boolean): string {
  const n = finished ? sheet.deals || 1 : sheet.over ? 1 : sheet.deals + 1;
  const deal = format(settings.deals ? t.bar.dealOf : t.bar.deal, { n, total: settings.deals });
  return settings.points ? `${deal} · ${format(t.bar.toPoints, { n: settings.points })}` : deal;
}

/** The table's name and progress, and the buttons that open its dialogs. */
export function Bar(): JSX.Element {
  const { screen, connection, view, t } = useTable();
  const { details, result } = view;
  const kind = arrangedKind(view);
  const { table, upstream } = connection.target;
  return (
    <header class="bar">
      <Opener name="menu" label={t.menu.title} />
      <div class="bar-title">
        <h1>{upstream ?? tableTitle(t, kind ?? screen.props.invitation?.kind, table)}</h1>
        {details && (
          <p>
            {progress(t, details, result !== null)}
            {Boolean(details.line?.length) &&
              ` · ${format(t.bar.inLine, { n: details.line?.length ?? 0 })}`}
            {details.watchers > 0 && ` · ${format(t.bar.watchers, { n: details.watchers })}`}
          </p>
        )}
      </div>
      {details && !kind && <Opener name="invite" label={t.invite.title} />}
      {details && <Opener name="rules" label={t.rules.title} />}
      {details && !wide.value && <Opener name="tracker" label={t.tracker.title} />}
      {details && <Opener name="scores" label={t.scores.title} />}
      {!wide.value && <ChatOpener />}
    </header>
  );
}
