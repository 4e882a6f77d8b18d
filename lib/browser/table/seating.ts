/**
 * What a view says of who is where, and of what the player may do about it.
 *
 * @module
 */
import type { TableView } from "../../protocol/view.ts";
import { ARRANGED } from "./target.ts";

/** Whether a deal is being played. */
export const isRunning = ({ deal, result }: TableView): boolean => deal !== null && !result;

/** The table's kind, if it is one that the server arranged: with no host, invitation or rematch. */
export const arrangedKind = ({ details }: TableView): typeof ARRANGED[number] | undefined =>
  ARRANGED.find((kind) => kind === details?.kind);

/** Whether anyone but the player and bots sits at the table. */
export function hasCompany({ details, seat }: TableView): boolean {
  return details?.seats.some((other, at) => other && other.kind !== "bot" && at !== seat) ?? false;
}

/** Whether the player waits for a seat. Unlike a spectator, they have a token and may chat. */
export const inLine = ({ seat, token }: TableView): boolean => seat === null && token !== null;

/** Whether the player is the host. */
export const isHost = ({ seat, details }: TableView): boolean =>
  seat !== null && details?.host === seat;

/** Whether the player may add and remove bots. */
export const managesBots = (view: TableView): boolean =>
  isHost(view) || view.seat !== null && Boolean(view.details?.course);

/** Whether the player may change seats now. Where there is no host, nobody may. */
export const mayMove = (view: TableView): boolean =>
  view.seat !== null && !isRunning(view) && (view.details?.host ?? null) !== null;

/** Whether the player has made a move that they may take back. */
export function mayUndo(view: TableView): boolean {
  const { deal, seat, details } = view;
  return details?.kind === "friendly" && isRunning(view) && !hasCompany(view) &&
    Boolean(deal?.moves.some((move) => move.seat === seat));
}

/** The ways in which others may know the cards at this table. */
export const exposures = ({ details }: TableView): ("openDeck" | "seeded")[] =>
  (["openDeck", "seeded"] as const).filter((way) => details?.[way]);

/** The people whom the table waits for: the one to move, or those who hold up the next deal. */
export function awaitedSeats(view: TableView): readonly number[] {
  const { deal, details } = view;
  if (!deal || !isRunning(view)) return details?.awaited?.seats ?? [];
  const occupant = details?.seats[deal.position.next];
  return occupant && occupant.kind !== "bot" && occupant.presence !== "stand_in"
    ? [deal.position.next]
    : [];
}
