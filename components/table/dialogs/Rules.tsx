import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { rememberSettings } from "../../../lib/web/cookies.ts";
import { rulesQuery } from "../../../lib/browser/settings_query.ts";
import { RulesSummary } from "../../rules/RulesSummary.tsx";
import type { SettingsForm } from "../../rules/SettingsForm.tsx";
import { useTable } from "../context.ts";
import { Dialog } from "./Dialog.tsx";

function Editor({ Form }: { Form: typeof SettingsForm }): JSX.Element {
  const { screen, session, view, t, g } = useTable();
  const { settings, seats } = view.details!;
  const [draft, setDraft] = useState(settings);
  const people = seats.filter((seat) => seat && seat.kind !== "bot").length;
  const obstacle = view.deal && !view.result
    ? g.refusals.deal_running
    : people > draft.rules.players && g.refusals.too_many_people;
  const save = (): void => {
    if (obstacle || !session.send({ type: "settings", ...draft })) return;
    rememberSettings(draft);
    screen.dialog.value = null;
  };
  return (
    <Dialog title={t.rules.change} class="broad">
      <Form value={draft} onChange={setDraft} text={screen.props.rulesText} />
      <div class="sheet-foot">
        <span class="fine" aria-live="polite">{obstacle || t.rules.restarts}</span>
        <button
          type="button"
          class="button primary"
          aria-disabled={Boolean(obstacle)}
          onClick={save}
        >
          {t.rules.save}
        </button>
      </div>
    </Dialog>
  );
}

/** The table's rules for everyone; for the host, the way to change them. */
export function TableRules(): JSX.Element {
  const { screen, view, t, g } = useTable();
  const [form, setForm] = useState<{ SettingsForm: typeof SettingsForm } | "failed">();
  if (typeof form === "object") return <Editor Form={form.SettingsForm} />;
  const { settings, host, course } = view.details!;
  const edit = (): Promise<void> =>
    import("../../rules/SettingsForm.tsx").then(setForm, () => setForm("failed"));
  return (
    <Dialog title={t.rules.title}>
      <RulesSummary settings={settings} text={screen.props.rulesText} />
      {course && <p class="fine">{g.refusals.course_table}</p>}
      <a class="button" href={`/rules?${rulesQuery(settings.rules)}`} target="_blank">
        {t.rules.full}
      </a>
      {host !== null && host === view.seat && (
        <button type="button" class="button primary" onClick={edit}>{t.rules.change}</button>
      )}
      {form && <p class="notice error" role="alert">{g.refusals.unreachable}</p>}
    </Dialog>
  );
}
