import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { TableView } from "../../lib/protocol/view.ts";
import type { SeatDetails } from "../../lib/protocol/messages.ts";
import { format } from "../../lib/i18n/locales.ts";
import type { TableText } from "../../lib/i18n/table/en.ts";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { CardBack } from "../cards/Card.tsx";
import { useFresh } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { Gain, Revealed } from "./Ending.tsx";
import { chatText } from "./Messages.tsx";
import { awaitedSeats, managesBots, mayMove } from "../../lib/browser/table/seating.ts";
import { Clock } from "./Status.tsx";
import { Glyph } from "./Glyph.tsx";

/** By number of players: where each sits, in order of play from the player at the bottom. */
const SIDES: Readonly<Record<number, readonly string[]>> = {
  2: ["bottom", "top"],
  3: ["bottom", "right", "left"],
  4: ["bottom", "right", "top", "left"],
};

const BUBBLE_MS = 6000;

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

function Bubble({ name }: { name: string }): JSX.Element | null {
  const { screen, t } = useTable();
  const line = screen.chat.value.findLast((line) => line.name === name && !line.past);
  const [faded, fade] = useState(line?.id);
  useEffect(() => {
    const timer = setTimeout(() => fade(line?.id), BUBBLE_MS);
    return () => clearTimeout(timer);
  }, [line?.id]);
  if (!line || line.id === faded) return null;
  return (
    <p
      key={line.id}
      class={line.phrase && !(line.phrase in t.phrases) ? "bubble emoji" : "bubble"}
      dir="auto"
      aria-hidden="true"
    >
      <span>{chatText(line, t)}</span>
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
function marks(
  view: TableView,
  seat: number,
  occupant: SeatDetails,
  t: TableText,
): [string, string][] {
  const { presence, kind, idle } = occupant;
  const found: [string, string][] = presence === "here"
    ? []
    : [["away", t.seat[idle ? "idle" : presence]]];
  if (!view.deal || view.result) {
    // After a deal the felt is full, and only who is ready for the next matters.
    if (view.result && (kind === "bot" || !view.ready[seat])) return found;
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

/** A press adds a bot, for whoever may; and otherwise moves the player there. */
function FreeSeat({ seat }: { seat: number }): JSX.Element {
  const { screen, connection, view, t } = useTable();
  const [label, icon, press] = managesBots(view)
    ? [t.seat.addBot, "plus", () => screen.addBot(seat)] as const
    : mayMove(view)
    ? [t.seat.sitHere, "swap", () => connection.send({ type: "swap", seat })] as const
    : [t.seat.free];
  const Who = press ? "button" : "div";
  return (
    <li class={`seat free at-${sideOf(view, seat)}`}>
      <Who class="who" onClick={press}>
        <span class="avatar">{icon && <Glyph name={icon} />}</span>
        <span class="plate">{label}</span>
      </Who>
    </li>
  );
}

function Seat({ seat, occupant }: { seat: number; occupant: SeatDetails }): JSX.Element {
  const { screen, connection, view, details: { host, sheet }, t, g } = useDetails();
  const { name, kind, level, presence } = occupant;
  const { deal, result } = view;
  const own = seat === view.seat;
  const toMove = !result && deal?.position.next === seat;
  const timed = !own && awaitedSeats(view).includes(seat);
  const clock = timed && connection.status.value === "live" && !connection.moving.value &&
    connection.wait.value.clock;
  const count = deal?.position.counts[seat] ?? 0;
  // The seat may have changed hands since the deal ended.
  const played = result?.players[seat] === name && result;
  const role = own ? t.seat.you : level ? g.levels[level] : kind === "java" ? t.seat.java : "";
  const classes = [
    `seat at-${sideOf(view, seat)}`,
    toMove && "to-move",
    `is-${presence}`,
    played && played.winner === seat && "winner",
  ];
  const Who = screen.local ? "div" : "button";
  return (
    <li
      class={classes.filter(Boolean).join(" ")}
      data-seat={seat}
      aria-current={toMove || undefined}
    >
      <Who class="who" data-fresh={useFresh(name)} onClick={() => screen.openSeat(name)}>
        <span class="portrait">
          <Avatar seat={seat} name={name} kind={presence === "stand_in" ? "bot" : kind} />
          {host === seat && !screen.local && (
            <span class="host" role="img" aria-label={t.seat.host} title={t.seat.host}>
              <Glyph name="crown" />
            </span>
          )}
          {clock && <Clock clock={clock} />}
          {played && <Gain score={played.scores[seat]} />}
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
      </Who>
      {!own && !result && count > 0 && <Backs count={count} />}
      {(!own || !deal) && played && played.hands[seat].length > 0 && (
        <Revealed cards={played.hands[seat]} />
      )}
      <div class="marks">
        {marks(view, seat, occupant, t).map(([kind, label]) => (
          <span key={label} class={`mark ${kind}`}>{label}</span>
        ))}
      </div>
      <Bubble key={name} name={name} />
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
