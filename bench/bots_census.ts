/**
 * Counts the moves that make a bot look foolish: `deno run -A bench/bots_census.ts [GAMES] [SEED]`.
 * Three `normal` bots and an `easy` one play, and every level is asked for its move at each turn
 * where such a blunder is possible.
 *
 * @module
 */
import { winningMoves } from "../lib/bot/forced_win.ts";
import { chooseMove } from "../lib/bot/players.ts";
import type { CardSet } from "../lib/game/cards.ts";
import { type Deal, dealHands, playMove, seatView, startDeal } from "../lib/game/deal.ts";
import { canPass, legalPlays, moveFault, OVER } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { PRESETS, type Rules } from "../lib/game/rules.ts";
import { BOT_LEVELS, type BotLevel } from "../lib/protocol/settings.ts";

/** The turns at which a blunder was possible, and how many of them each level got wrong. */
type Tally = Record<BotLevel | "turns", number>;

/** Whether, with the true cards, the next player goes out on their one card after a move. */
function letsOut(deal: Deal, cards: CardSet): boolean {
  const { position, hands } = playMove(deal, cards), { next, counts } = position;
  return next !== deal.position.next && counts[next] === 1 &&
    !moveFault(position, next, hands[next], hands[next]);
}

/** Forced wins that were thrown away, and last cards that another move would have stopped. */
export function census(
  rules: Rules,
  games: number,
  seed: number,
): Record<"wins" | "blocks", Tally> {
  const random = seededRandom(seed);
  const wins = { turns: 0, easy: 0, normal: 0, hard: 0 }, blocks = { ...wins };
  for (let game = 0; game < games; game++) {
    let deal = startDeal(rules, dealHands(rules, random));
    while (deal.position.next !== OVER) {
      const { position } = deal, view = seatView(deal, position.next);
      const moves = legalPlays(position, view.hand).map(({ cards }) => cards);
      if (canPass(position, view.hand)) moves.push(0);
      const winning = winningMoves(view), tally = winning.length > 0 ? wins : blocks;
      const right = tally === wins ? winning : moves.filter((cards) => !letsOut(deal, cards));
      if (right.length > 0 && right.length < moves.length) {
        tally.turns++;
        for (const level of BOT_LEVELS) {
          if (!right.includes(chooseMove(level, view, seededRandom(game)))) tally[level]++;
        }
      }
      deal = playMove(deal, chooseMove(view.seat === 0 ? "easy" : "normal", view, random));
    }
  }
  return { wins, blocks };
}

if (import.meta.main) {
  const [games = 10_000, seed = 2396] = Deno.args.map(Number);
  for (const rules of Object.values(PRESETS)) {
    console.log(rules.preset, JSON.stringify(census(rules, games, seed)));
  }
}
