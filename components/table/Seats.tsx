import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { TableView } from "../../lib/protocol/view.ts";
import type { SeatDetails } from "../../lib/protocol/messages.ts";
import { format } from "../../lib/i18n/locales.ts";
import type { TableText } from "../../lib/i18n/table/en.ts";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { CardBack } from "../cards/Card.tsx";
import { useDetails, useTable } from "./context.ts";
import { Glyph } from "./Glyph.tsx";

/** By number of players: where each sits, in order of play from the player at the bottom. */
const SIDES: Readonly<Record<number, readonly string[]>> = {
  2: ["bottom", "top"],
  3: ["bottom", "right", "left"],
  4: ["bottom", "right", "top", "left"],
};

const BUBBLE_MS = 6000;
const HURRY_SECONDS = 5;

/** The side of the screen on which a seat is drawn. */
export function sideOf({ seat: own, rules: { players } }: TableView, seat: number): string {
  return SIDES[players][(seat - (own ?? 0) + players) % players];
}

/** A round picture for a seat: a name's first letter, or the kind of program. */
export function Avatar(
  { seat, name, kind }: { seat: number; name: string; kind?: SeatDetails["kind"] },
): JSX.Element {
  return (
    <span class={`avatar tint-${seat}`} aria-hidden="true">
      {kind && kind !== "person" ? <Glyph name={kind} /> : [...name][0]?.toUpperCase()}
    </span>
  );
}

function Clock({ deadline }: { deadline: number }): JSX.Element {
  const { details, t } = useDetails();
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(performance.now()), 200);
    return () => clearInterval(timer);
  }, []);
  const left = Math.max(0, deadline - performance.now()) / 1000;
  const n = Math.ceil(left);
  return (
    <span
      class={n <= HURRY_SECONDS ? "clock hurry" : "clock"}
      role="timer"
      aria-label={format(t.seat.seconds, { n })}
      style={{ "--left": left / (details.settings.clock || 1) }}
    >
      {n}
    </span>
  );
}

function Bubble({ seat }: { seat: number }): JSX.Element | null {
  const { connection } = useTable();
  const line = connection.chat.value.findLast((line) => line.seat === seat && !line.past);
  const [faded, fade] = useState(line?.id);
  useEffect(() => {
    const timer = setTimeout(() => fade(line?.id), BUBBLE_MS);
    return () => clearTimeout(timer);
  }, [line?.id]);
  if (!line || line.id === faded) return null;
  return (
    <p key={line.id} class="bubble" dir="auto" aria-hidden="true">
      <span>{line.text}</span>
    </p>
  );
}

function Backs({ count }: { count: number }): JSX.Element {
  const { t } = useTable();
  return (
    <div class="backs" role="img" aria-label={format(t.cards, { n: count })}>
      {Array.from(
        { length: count },
        (_, index) => (
          <span key={index} style={{ "--at": (index - (count - 1) / 2) / Math.max(count, 8) }}>
            <CardBack />
          </span>
        ),
      )}
      <b>{count}</b>
    </div>
  );
}

/** The marks beside a seat, as a class and a label each. */
function marks(view: TableView, seat: number, t: TableText): [string, string][] {
  const { presence } = view.details!.seats[seat]!;
  const found: [string, string][] = presence === "here" ? [] : [["away", t.seat[presence]]];
  if (!view.deal || view.result) {
    if (view.ready[seat]) found.push(["ready", t.seat.ready]);
    else if (presence === "here") found.push(["idle", t.seat.notReady]);
    return found;
  }
  const { counts, passed, out } = view.deal.position;
  if (counts[seat] === 1) found.push(["last", t.seat.lastCard]);
  if (out.includes(seat)) found.push(["ready", format(t.seat.place, { n: out.indexOf(seat) + 1 })]);
  if (passed >> seat & 1) found.push(["passed", t.seat.passed]);
  return found;
}

function FreeSeat({ seat }: { seat: number }): JSX.Element {
  const { screen, view, t } = useTable();
  const face = (label: string): JSX.Element => (
    <>
      <span class="avatar">{screen.manages.value && <Glyph name="plus" />}</span>
      <span class="plate">{label}</span>
    </>
  );
  return (
    <li class={`seat free at-${sideOf(view, seat)}`}>
      {screen.manages.value
        ? (
          <button type="button" class="who" onClick={() => screen.addBot(seat)}>
            {face(t.seat.addBot)}
          </button>
        )
        : <div class="who">{face(t.seat.free)}</div>}
    </li>
  );
}

function Seat({ seat, occupant }: { seat: number; occupant: SeatDetails }): JSX.Element {
  const { screen, connection, view, details, t, g } = useDetails();
  const { name, kind, level, presence } = occupant;
  const { host, sheet } = details;
  const position = view.result ? undefined : view.deal?.position;
  const toMove = position?.next === seat;
  const deadline = toMove && connection.status.value === "live" ? connection.deadline.value : null;
  const own = seat === view.seat;
  const count = view.deal?.position.counts[seat] ?? 0;
  const role = own ? t.seat.you : level ? g.levels[level] : kind === "java" ? t.seat.java : "";
  const classes = [`seat at-${sideOf(view, seat)}`, toMove && "to-move", `is-${presence}`];
  return (
    <li class={classes.filter(Boolean).join(" ")} aria-current={toMove || undefined}>
      <div class="who">
        <span class="portrait">
          <Avatar seat={seat} name={name} kind={presence === "stand_in" ? "bot" : kind} />
          {host === seat && (
            <span class="host" role="img" aria-label={t.seat.host} title={t.seat.host}>
              <Glyph name="crown" />
            </span>
          )}
          {deadline !== null && kind !== "bot" && <Clock deadline={deadline} />}
          {kind === "bot" && !position && screen.manages.value && (
            <button
              type="button"
              class="dismiss"
              aria-label={format(t.seat.remove, { name })}
              onClick={() => connection.send({ type: "remove", seat })}
            >
              <Glyph name="close" />
            </button>
          )}
        </span>
        <span class="plate">
          <bdi class="name">{name || "…"}</bdi>
          {kind === "bot" && <span class="visually-hidden">{t.seat.bot}</span>}
          <span class="role">
            {role}
            {sheet.deals > 0 && (
              <b>
                <span class="visually-hidden">{t.seat.score}</span> {scoreLabel(sheet.totals[seat])}
              </b>
            )}
          </span>
          {toMove && <span class="visually-hidden">{t.seat.toMove}</span>}
        </span>
      </div>
      {!own && count > 0 && <Backs count={count} />}
      <div class="marks">
        {marks(view, seat, t).map(([kind, label]) => (
          <span key={label} class={`mark ${kind}`}>{label}</span>
        ))}
      </div>
      <Bubble seat={seat} />
    </li>
  );
}

/** Everyone around the table, in order of play. */
export function Seats(): JSX.Element {
  const { view, details, t } = useDetails();
  return (
    <ul class={`seats of-${view.rules.players}`} aria-label={t.players.title}>
      {details.seats.map((occupant, seat) =>
        occupant
          ? <Seat key={seat} seat={seat} occupant={occupant} />
          : <FreeSeat key={seat} seat={seat} />
      )}
    </ul>
  );
}
