import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { sitePath } from "../../../lib/browser/site_path.ts";
import type { Speaker } from "../../../lib/browser/table/mutes.ts";
import {
  exposures,
  isHost,
  isRunning,
  managesBots,
  mayMove,
} from "../../../lib/browser/table/seating.ts";
import { isolate } from "../../../lib/browser/table/status.ts";
import { format } from "../../../lib/i18n/locales.ts";
import type { SeatDetails } from "../../../lib/protocol/messages.ts";
import type { ClientMessage } from "../../../lib/protocol/schema.ts";
import { Button, useFresh } from "../Button.tsx";
import { useDetails, useTable } from "../context.ts";
import { Glyph, type GlyphName } from "../Glyph.tsx";
import { CopyField, Invite } from "../Invite.tsx";
import { Named } from "../Named.tsx";
import { Avatar } from "../Seats.tsx";
import { Choice, Dialog, Switch } from "./Dialog.tsx";
import { NameForm } from "./Entrance.tsx";

/** What there is to know of a seat's occupant, in a line. */
function Notes({ seat, occupant }: { seat: number; occupant: SeatDetails }): JSX.Element {
  const { screen, view, details, t, g } = useDetails();
  const { kind, level, presence, idle } = occupant;
  const notes = [
    seat === view.seat && t.seat.you,
    seat === details.host && t.seat.host,
    kind !== "person" && t.seat[kind],
    level && g.levels[level],
    presence !== "here" && t.seat[idle ? "idle" : presence],
    screen.mutes.has(occupant) && t.players.muted,
  ];
  return <span class="fine">{notes.filter(Boolean).join(" · ")}</span>;
}

function MuteButton({ speaker }: { speaker: Speaker }): JSX.Element {
  const { screen: { mutes }, t } = useTable();
  const muted = mutes.has(speaker);
  return (
    <Button onClick={() => mutes.set(speaker, !muted)}>
      <Glyph name={muted ? "chat" : "mute"} /> {muted ? t.players.unmute : t.players.mute}
    </Button>
  );
}

function Row({ seat, occupant }: { seat: number; occupant: SeatDetails | null }): JSX.Element {
  const { screen, connection, view, t } = useTable();
  if (!occupant) {
    return (
      <li class="option">
        <span class="muted grow">{t.seat.free}</span>
        {mayMove(view) && (
          <Button onClick={() => connection.send({ type: "swap", seat })}>{t.seat.sitHere}</Button>
        )}
        {managesBots(view) && <Button onClick={() => screen.addBot(seat)}>{t.seat.addBot}</Button>}
      </li>
    );
  }
  return (
    <li>
      <button type="button" class="option" onClick={() => screen.openSeat(occupant.name)}>
        <Avatar seat={seat} name={occupant.name} kind={occupant.kind} />
        <span class="grow">
          <bdi>{occupant.name}</bdi> <Notes seat={seat} occupant={occupant} />
        </span>
        <Glyph name="right" />
      </button>
    </li>
  );
}

function NameList(
  { title, children }: { title: string; children: JSX.Element[] },
): JSX.Element | null {
  const fresh = useFresh(children.length);
  if (children.length === 0) return null;
  return (
    <div data-fresh={fresh}>
      <h3 class="label">{title}</h3>
      <ul class="stack">{children}</ul>
    </div>
  );
}

/** How quickly the bots move, here and at the host's later tables. */
export function PaceChoice(): JSX.Element | null {
  const { screen, connection, view, t } = useTable();
  if (!isHost(view) && !(view.seat !== null && view.details?.series)) return null;
  return (
    <Choice
      label={t.players.pace}
      names={t.players.paces}
      value={view.details?.settings.pace ?? "normal"}
      set={(pace) => connection.send({ type: "settings", pace }) && screen.prefer({ pace })}
    />
  );
}

/** Who is at the table, in line and kept out; and the host's controls. */
export function Players(): JSX.Element {
  const { screen, connection, view, details, t, g } = useDetails();
  const { seats, settings, watchers, line = [], banned = [] } = details;
  const speaker = (name: string): Speaker =>
    connection.chat.value.findLast((line) => line.name === name) ?? { name };
  return (
    <Dialog title={t.players.title}>
      {exposures(view).map((way) => (
        <p key={way} class="notice">
          <b>{t.bar[way]}</b> {t.bar[`${way}Why`]}
        </p>
      ))}
      <ul class="stack players">
        {seats.map((occupant, seat) => <Row key={seat} seat={seat} occupant={occupant} />)}
      </ul>
      {isHost(view) && mayMove(view) && (
        <Button onClick={() => connection.send({ type: "shuffle" })}>
          <Glyph name="swap" /> {t.players.shuffle}
        </Button>
      )}
      <NameList title={t.players.line}>
        {line.map((name) => (
          <li key={name} class="option">
            <bdi>{name}</bdi> <MuteButton speaker={speaker(name)} />
          </li>
        ))}
      </NameList>
      <NameList title={t.players.banned}>
        {(isHost(view) ? banned : []).map(({ id, name }) => (
          <li key={id} class="option">
            <bdi>{name}</bdi>
            <Button onClick={() => connection.send({ type: "unban", id })}>
              {t.players.unban}
            </Button>
          </li>
        ))}
      </NameList>
      {watchers > 0 && <p class="fine">{format(t.bar.watchers, { n: watchers })}</p>}
      {managesBots(view) && (
        <Choice
          label={t.players.level}
          names={g.levels}
          value={screen.level.value}
          set={(level) => screen.chooseLevel(level)}
        />
      )}
      <PaceChoice />
      {isHost(view) && (
        <Switch
          label={t.players.public}
          on={settings.public}
          set={(on) => connection.send({ type: "settings", public: on })}
        />
      )}
    </Dialog>
  );
}

/** A button that sends a message and closes its dialog. */
function Request(
  { message, icon, class: kind, children }: {
    message: ClientMessage;
    icon?: GlyphName;
    class?: string;
    children: ComponentChildren;
  },
): JSX.Element {
  const { screen, connection } = useTable();
  return (
    <Button class={kind} onClick={() => connection.send(message) && screen.close()}>
      {icon && <Glyph name={icon} />} <span>{children}</span>
    </Button>
  );
}

/** The seats that one seat can be exchanged with: any for the host, and a bot's for anyone. */
function Swaps({ seat, occupant }: { seat: number; occupant: SeatDetails }): JSX.Element | null {
  const { view, details, t } = useDetails();
  if (!mayMove(view)) return null;
  if (!isHost(view)) {
    return occupant.kind === "bot"
      ? <Request icon="swap" message={{ type: "swap", seat }}>{t.seat.sitHere}</Request>
      : null;
  }
  return (
    <>
      {details.seats.map((other, at) =>
        other && at !== seat && (
          <Request key={at} icon="swap" message={{ type: "swap", seat, with: at }}>
            {at === view.seat
              ? t.players.swapMe
              : <Named text={t.players.swap} name={other.name} />}
          </Request>
        )
      )}
    </>
  );
}

/** One player, and what can be done about them. It follows them from seat to seat, and closes if they go. */
export function SeatDialog(): JSX.Element | null {
  const { screen, connection, view, details, t } = useDetails();
  const [banning, setBanning] = useState(false);
  const seat = details.seats.findIndex((other) => other?.name === screen.subject.value);
  const occupant = details.seats[seat];
  useEffect(() => void (occupant || screen.close()), [occupant]);
  if (!occupant) return null;
  const { name, kind, person } = occupant;
  const own = seat === view.seat;
  if (banning) {
    return (
      <Dialog key="ban" title={format(t.players.banTitle, { name: isolate(name) })} class="narrow">
        <p>{t.players.banWhy}</p>
        <div class="modal-foot">
          <Button
            onClick={() =>
              setBanning(false)}
          >
            {t.cancel}
          </Button>
          <Request class="primary" message={{ type: "remove", seat, ban: true }}>
            {t.players.banYes}
          </Request>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title={<bdi>{name}</bdi>} class="narrow">
      <Notes seat={seat} occupant={occupant} />
      {own && <NameForm current={name} submit={t.name.save} />}
      <div class="stack choices">
        {!own && kind !== "bot" && <MuteButton speaker={occupant} />}
        <Swaps seat={seat} occupant={occupant} />
        {kind === "bot" && managesBots(view) && !isRunning(view) && (
          <Request icon="close" message={{ type: "remove", seat }}>{t.players.removeBot}</Request>
        )}
        {kind !== "bot" && !own && isHost(view) && (
          <>
            <Request icon="quit" message={{ type: "remove", seat, ban: false }}>
              {t.players.free} <small>{t.players.freeWhy}</small>
            </Request>
            {person && (
              <Button class="danger" onClick={() => setBanning(true)}>
                <Glyph name="ban" /> {t.players.ban}
              </Button>
            )}
          </>
        )}
        {person && !connection.target.upstream && (
          <a class="button" href={sitePath(`/p/${person}`)} target="_blank">
            <Glyph name="scores" /> {t.players.page}
          </a>
        )}
        <Button onClick={() => screen.open("players")}>
          <Glyph name="players" /> {t.players.all}
        </Button>
      </div>
    </Dialog>
  );
}

/** The invitation, and the personal link that moves the player's own seat. */
export function Links(): JSX.Element {
  const { screen, view: { token, seat, players }, t } = useTable();
  // Friends should not find a "Guest".
  const [unnamed] = useState(seat !== null && players[seat] === t.guest);
  return (
    <Dialog title={t.invite.title}>
      <Invite />
      {unnamed && seat !== null && <NameForm current={players[seat] ?? ""} submit={t.name.save} />}
      {token && !screen.props.offline && (
        <details class="personal">
          <summary>{t.invite.personal}</summary>
          <p class="fine">{t.invite.personalWhy}</p>
          <CopyField link={`${screen.link}#seat=${token}`} label={t.invite.personal} />
          <p class="fine">
            <a href={sitePath("/me")} target="_blank">{t.invite.linkDevice}</a>
          </p>
        </details>
      )}
    </Dialog>
  );
}
