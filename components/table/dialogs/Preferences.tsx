import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { setTheme, type Theme } from "../../../lib/browser/cookies.ts";
import { LOCALE_NAMES, LOCALES } from "../../../lib/i18n/locales.ts";
import { useTable } from "../context.ts";
import { Choice, Dialog, Switch } from "./Dialog.tsx";
import { NameForm } from "./Entrance.tsx";
import { PaceChoice } from "./Players.tsx";

const SWITCHES = [
  "fourColour",
  "quickPlays",
  "autoPass",
  "sweep",
  "sounds",
  "haptics",
  "titleCue",
  "shortcuts",
] as const;

function NotifySwitch(): JSX.Element {
  const { screen, t } = useTable();
  const [refusals, setRefusals] = useState(0);
  const set = async (wanted: boolean): Promise<void> => {
    const notify = wanted && "Notification" in globalThis &&
      await Notification.requestPermission() === "granted";
    setRefusals(wanted && !notify ? refusals + 1 : 0);
    screen.prefer({ notify });
  };
  return (
    <>
      <Switch label={t.prefs.notify} on={screen.prefs.value.notify} set={set} />
      {refusals > 0 && <p class="notice" role="alert">{t.prefs.noNotify}</p>}
    </>
  );
}

/** What the player prefers on this device. */
export function Preferences(): JSX.Element {
  const { screen, view, t } = useTable();
  const { locale, display } = screen.props;
  const [theme, showTheme] = useState(document.documentElement.dataset.theme as Theme);
  const query = location.search ? `${location.search}&` : "?";
  return (
    <Dialog title={t.prefs.title}>
      {view.seat !== null && (
        <NameForm current={view.players[view.seat] ?? ""} submit={t.name.save} />
      )}
      {view.details?.seats.some((seat) => seat?.kind === "bot") && <PaceChoice />}
      <div>
        {SWITCHES.filter((name) => name !== "haptics" || "vibrate" in navigator).map((name) => (
          <Switch
            key={name}
            label={t.prefs[name]}
            on={screen.prefs.value[name]}
            set={(on) => screen.prefer({ [name]: on })}
          />
        ))}
        <NotifySwitch />
      </div>
      <Choice
        label={display.theme}
        names={display.themes}
        value={theme}
        set={(theme) => {
          setTheme(theme);
          showTheme(theme);
        }}
      />
      <nav class="languages" aria-labelledby="languages">
        <p id="languages" class="label">{display.language}</p>
        {LOCALES.map((tag) => (
          <a
            key={tag}
            class="button small"
            href={`${query}lang=${tag}`}
            lang={tag}
            aria-current={tag === locale}
          >
            {LOCALE_NAMES[tag]}
          </a>
        ))}
      </nav>
    </Dialog>
  );
}

/** The keys that play the game. */
export function Keys(): JSX.Element {
  const { t } = useTable();
  const keys = [
    ["← →", t.keys.move],
    ["Space", t.keys.toggle],
    ["2–9 0 J Q K A", t.keys.rank],
    ["N", t.keys.next],
    ["Enter", t.actions.play],
    ["P", t.actions.pass],
    ["H", t.actions.hint],
    ["R", t.keys.arrange],
    ["S", t.keys.sort],
    ["G", t.actions.group],
    ["Shift ← →", t.keys.nudge],
    ["L", t.trick.soFar],
    ["U", t.actions.undo],
    ["E", t.actions.react],
    ["Esc", t.keys.clear],
    ["C", t.chat.name],
    ["M", t.menu.title],
  ];
  return (
    <Dialog title={t.keys.title}>
      <dl class="keys" tabIndex={0}>
        {keys.map(([names, action]) => (
          <div key={names}>
            <dt>{names.split(" ").map((name) => <kbd key={name}>{name}</kbd>)}</dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
