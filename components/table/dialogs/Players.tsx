import type { JSX } from "preact";
import { format } from "../../../lib/i18n/locales.ts";
import { Button } from "../Button.tsx";
import { useDetails, useTable } from "../context.ts";
import { CopyField, Invite } from "../Invite.tsx";
import { Avatar } from "../Seats.tsx";
import { Choice, Dialog, Switch } from "./Dialog.tsx";

function Row({ seat }: { seat: number }): JSX.Element {
  const { screen, connection, view, details, t, g } = useDetails();
  const { seats, host, course } = details;
  const occupant = seats[seat];
  const manages = screen.manages.value;
  if (!occupant) {
    return (
      <li class="option">
        <span class="muted">{t.seat.free}</span>
        {manages && <Button onClick={() => screen.addBot(seat)}>{t.seat.addBot}</Button>}
      </li>
    );
  }
  const { name, kind, level, presence } = occupant;
  const notes = [
    seat === view.seat && t.seat.you,
    seat === host && t.seat.host,
    kind !== "person" && t.seat[kind],
    level && g.levels[level],
    presence !== "here" && t.seat[presence],
  ];
  const removable = seat !== view.seat && (kind === "bot" ? !view.deal || view.result : !course);
  return (
    <li class="option">
      <Avatar seat={seat} name={name} kind={kind} />
      <span class="grow">
        <bdi>{name}</bdi> <span class="fine">{notes.filter(Boolean).join(" · ")}</span>
      </span>
      {manages && removable && (
        <Button
          aria-label={format(t.seat.remove, { name })}
          onClick={() => connection.send({ type: "remove", seat })}
        >
          {t.players.remove}
        </Button>
      )}
    </li>
  );
}

/** Who is at the table, and the host's controls. */
export function Players(): JSX.Element {
  const { screen, connection, view, details, t, g } = useDetails();
  const { seats, host, settings, openDeck, watchers } = details;
  return (
    <Dialog title={t.players.title}>
      {openDeck && (
        <p class="notice">
          <b>{t.bar.openDeck}</b> {t.bar.openDeckWhy}
        </p>
      )}
      <ul class="stack">{seats.map((_, seat) => <Row key={seat} seat={seat} />)}</ul>
      {watchers > 0 && <p class="fine">{format(t.bar.watchers, { n: watchers })}</p>}
      {screen.manages.value && (
        <Choice
          label={t.players.level}
          names={g.levels}
          value={screen.level.value}
          set={(level) => screen.chooseLevel(level)}
        />
      )}
      {host !== null && host === view.seat && (
        <Switch
          label={t.players.public}
          on={settings.public}
          set={(on) => connection.send({ type: "settings", public: on })}
        />
      )}
    </Dialog>
  );
}

/** The invitation, and the personal link that moves the player's own seat. */
export function Links(): JSX.Element {
  const { screen, view: { token }, t } = useTable();
  return (
    <Dialog title={t.invite.title}>
      <Invite />
      {token && (
        <details class="personal">
          <summary>{t.invite.personal}</summary>
          <p class="fine">{t.invite.personalWhy}</p>
          <CopyField link={`${screen.link}#seat=${token}`} label={t.invite.personal} />
        </details>
      )}
    </Dialog>
  );
}
