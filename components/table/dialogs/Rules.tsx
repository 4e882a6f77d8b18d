import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { rememberSettings } from "../../../lib/browser/cookies.ts";
import { rulesQuery } from "../../../lib/browser/settings_query.ts";
import { formatRules } from "../../../lib/game/rules.ts";
import { RulesSummary } from "../../rules/RulesSummary.tsx";
import type { SettingsForm } from "../../rules/SettingsForm.tsx";
import { Button } from "../Button.tsx";
import { useDetails } from "../context.ts";
import { Dialog } from "./Dialog.tsx";
import { sitePath } from "../../../lib/browser/site_path.ts";

function Editor({ Form }: { Form: typeof SettingsForm }): JSX.Element {
  const { screen, connection, view, details, t, g } = useDetails();
  const { settings, seats } = details;
  const [draft, setDraft] = useState(settings);
  const people = seats.filter((seat) => seat && seat.kind !== "bot").length;
  const obstacle = view.deal && !view.result
    ? g.refusals.deal_running
    : people > draft.rules.players && g.refusals.too_many_people;
  const restarts = formatRules(draft.rules) !== formatRules(settings.rules);
  const save = (): void => {
    if (obstacle || !connection.send({ type: "settings", ...draft })) return;
    rememberSettings(draft);
    screen.close();
  };
  return (
    <Dialog title={t.rules.change} class="broad">
      <Form value={draft} onChange={setDraft} text={screen.props.rulesText} />
      <div class="modal-foot">
        <span class="fine" aria-live="polite">
          {obstacle || (restarts ? t.rules.restarts : t.rules.keeps)}
        </span>
        <Button class="primary" off={Boolean(obstacle)} onClick={save}>{t.rules.save}</Button>
      </div>
    </Dialog>
  );
}

/** The table's rules for everyone; for the host, the way to change them. */
export function TableRules(): JSX.Element {
  const { screen, view, details, t, g } = useDetails();
  const [form, setForm] = useState<{ SettingsForm: typeof SettingsForm } | "failed">();
  if (typeof form === "object") return <Editor Form={form.SettingsForm} />;
  const { settings, host, course } = details;
  const edit = (): Promise<void> =>
    import("../../rules/SettingsForm.tsx").then(setForm, () => setForm("failed"));
  return (
    <Dialog title={t.rules.title}>
      <RulesSummary settings={settings} text={screen.props.rulesText} />
      {course && <p class="fine">{g.refusals.course_table}</p>}
      <a class="button" href={sitePath(`/rules?${rulesQuery(settings.rules)}`)} target="_blank">
        {t.rules.full}
      </a>
      {host !== null && host === view.seat && (
        <Button class="primary" onClick={edit}>{t.rules.change}</Button>
      )}
      {form && <p class="notice error" role="alert">{g.refusals.unreachable}</p>}
    </Dialog>
  );
}
