/**
 * A deal from its first card to its score.
 *
 * @module
 */
import { type CardSet, intersect } from "../game/cards.ts";
import { type Deal, playMove, startDeal } from "../game/deal.ts";
import { cardNames, parseCards } from "../game/notation.ts";
import { canPass, legalPlays, type MoveFault, moveFault, OVER } from "../game/position.ts";
import { MOVE_FAULTS } from "../game/record.ts";
import { newSeed, shuffledHands, shuffleOf } from "../game/shuffle.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { printable } from "../protocol/text.ts";
import { type Draft, IDLE_TIMEOUTS } from "./events.ts";
import type { Cards, Env } from "./kind.ts";
import type { TableRequest } from "./requests.ts";
import {
  isAutomatic,
  isPresent,
  isSeated,
  mover,
  playerOf,
  runningDeal,
  type Seated,
  seats,
  type Table,
} from "./state.ts";
import { awaited, countsAsReady } from "./waiting.ts";

/** The refusal of a move, which names the cards at fault where there are some. */
function moveRefusal(fault: MoveFault, deal: Deal, seat: number, cards: CardSet): Refusal {
  const { rules, last } = deal.position;
  const naming = (label: string, set: CardSet): Refusal =>
    refuse(fault, `${MOVE_FAULTS[fault]} ${label}: ${cardNames(rules, set).join(" ")}.`);
  if (fault === "not_your_cards") {
    return naming("Not in your hand", cards - intersect(cards, deal.hands[seat]));
  }
  return ["wrong_size", "wrong_kind", "too_low"].includes(fault)
    ? naming("To beat", last)
    : refuse(fault);
}

/** Referees one move. */
export function move(
  draft: Draft,
  seat: number,
  request: TableRequest & { type: "move" },
  now: number,
): Refusal | undefined {
  const { deal, turn } = draft.table;
  if (request.turn !== undefined && request.turn !== turn) return refuse("stale_move");
  const cards = parseCards(request.cards);
  if (typeof cards !== "number") {
    const { code, message } = refuse(cards.code);
    return refuse(code, `"${printable(cards.word)}": ${message}`);
  }
  if (!deal) return refuse("no_deal");
  const fault = moveFault(deal.position, seat, deal.hands[seat], cards);
  if (fault) return moveRefusal(fault, deal, seat, cards);
  draft.emit({ type: "moved", cards, at: now });
}

/** The move made when a turn's time runs out: a pass if allowed, or else the weakest play. */
export function leastMove({ position, hands }: Deal): CardSet {
  const hand = hands[position.next];
  return canPass(position, hand) ? 0 : legalPlays(position, hand)[0].cards;
}

/** Makes the move that a bot chose for a turn, unless that is past or its person is back. */
export function botMove(draft: Draft, turn: number, chosen: CardSet, now: number): void {
  const { table } = draft;
  const player = mover(table);
  if (!player || turn !== table.turn || !isAutomatic(player)) return;
  const deal = runningDeal(table);
  const fault = moveFault(deal.position, player.place, deal.hands[player.place], chosen);
  const auto = playerOf(table, table.dealtIn[player.place]).bot ? undefined : "stand_in";
  draft.emit({ type: "moved", cards: fault ? leastMove(deal) : chosen, at: now, auto });
}

/** The clock has run out, on a turn or on readiness. */
export function timeOut(draft: Draft, { kind, now }: Env): void {
  const { table } = draft;
  if (table.deal) {
    draft.emit({ type: "moved", cards: leastMove(table.deal), at: now, auto: "clock" });
  }
  for (const player of awaited(table, kind).filter(isPresent)) {
    const idle = !table.deal || player.timeouts + 1 >= IDLE_TIMEOUTS;
    if (idle) draft.emit({ type: "idled", player: player.id });
  }
}

/** Takes back the latest move at which a player, alone with bots, had a choice. */
export function undo(draft: Draft, by: Seated, now: number): Refusal | undefined {
  const { deal, dealtIn, players, settings } = draft.table;
  if (!deal) return refuse("no_deal");
  if (players.some(({ id, bot }) => dealtIn.includes(id) && id !== by.id && !bot)) {
    return refuse("cannot_undo");
  }
  let moves = -1;
  deal.moves.reduce((earlier, { seat, cards }, index) => {
    const chose = seat === by.place && legalPlays(earlier.position, earlier.hands[seat]).length > 0;
    if (chose) moves = index;
    return playMove(earlier, cards);
  }, startDeal(settings.rules, deal.dealt, deal.leader));
  if (moves < 0) return refuse("cannot_undo");
  draft.emit({ type: "undone", moves, at: now });
}

/** Draws the seed of a table's first shuffle. Each deal draws the next. */
export function drawSeed(draft: Draft, { random }: Env): void {
  const { seed, series } = draft.table;
  if (seed === undefined && !series) draft.emit({ type: "seeded", seed: newSeed(random) });
}

/** The cards that a table's seed deals, with the entropy that its players gave. */
export function nextShuffle(table: Table): Cards {
  const { seed, settings } = table;
  if (seed === undefined) throw new Error("the table has no seed");
  const entropy = seats(table).map((player) => player?.entropy ?? "");
  return { hands: shuffledHands(settings.rules, seed, entropy), shuffle: shuffleOf(seed, entropy) };
}

/** Deals. The last winner, wherever they now sit, opens if the rules say so. */
export function deal(draft: Draft, env: Env): void {
  const { table } = draft;
  const { outcome, match, dealtIn } = table;
  const winner = outcome && !match.over ? playerOf(table, dealtIn[outcome.winner]) : undefined;
  const opener = winner && isSeated(winner) ? winner.place : null;
  const { hands, relay, shuffle, leader = opener } = env.kind.cards(table, env);
  const seed = table.series ? undefined : newSeed(env.random);
  draft.emit({ type: "dealt", hands, leader, relay, shuffle, seed, at: env.now });
  finishIfOver(draft, env);
}

/** Whether someone is there to play, and everyone seated counts as ready. */
export function allReady(table: Table): boolean {
  const seated = table.players.filter(isSeated);
  return seated.some(isPresent) && seated.every((player) => countsAsReady(table, player));
}

/** Scores the deal if it has just ended. */
export function finishIfOver(draft: Draft, env: Env): void {
  if (draft.table.deal?.position.next === OVER) draft.emit({ type: "ended", game: env.gameId() });
}
