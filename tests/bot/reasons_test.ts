// Each reason has a predicate here that is worked out from the rules alone, not from the coach.
import assert from "node:assert/strict";
import { Explainer, explainMove } from "../../lib/bot/coach/explain.ts";
import { possibleCards } from "../../lib/bot/knowledge.ts";
import {
  FAULT_REASONS,
  type FaultReason,
  HINT_REASONS,
  type HintReason,
} from "../../lib/bot/reasons.ts";
import { cardsOf, contains, intersect, only, rankOf, RANKS, sizeOf } from "../../lib/game/cards.ts";
import { type Deal, playMove, positionAfter } from "../../lib/game/deal.ts";
import { playsIn } from "../../lib/game/generate.ts";
import { beats, classify } from "../../lib/game/play.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESET_NAMES, PRESETS } from "../../lib/game/rules.ts";
import { pick } from "../game/support.ts";
import { beatsEveryReply, movesAt } from "./referee.ts";
import { botGame, turnView } from "./support.ts";

function factsOf(deal: Deal) {
  const view = turnView(deal);
  const { position, hand, seat } = view;
  const { rules, counts } = position;
  const unseen = possibleCards(view);
  const rivals = counts.filter((count, other) => other !== seat && count > 0);
  const strength = (cards: number) => classify(rules, cards);
  const known = new Map([[0, 0]]);
  const turns = (cards: number): number => {
    if (known.has(cards)) return known.get(cards)!;
    const lowest = only(cardsOf(cards)[0]);
    const firsts = playsIn(rules, cards).filter((play) => contains(play.cards, lowest));
    known.set(cards, 1 + Math.min(...firsts.map((play) => turns(cards - play.cards))));
    return known.get(cards)!;
  };
  const beaters = (table: number) =>
    cardsOf(unseen).filter((card) => beats(rules, strength(only(card)), table));
  /** The unseen cards that take a one-card rival out after a move, if everyone else passes. */
  const letsOut = (cards: number) => {
    for (let at = positionAfter(position, cards); at.next !== seat; at = positionAfter(at, 0)) {
      if (at.counts[at.next] === 1) {
        const leads = cards === 0 && counts[position.lastSeat] === 1;
        return beaters(leads ? 0 : at.strength).length;
      }
      if (at.strength === 0) break;
    }
    return 0;
  };
  const ranks = (cards: number) => cardsOf(cards).map(rankOf);
  return {
    hand,
    rivals,
    table: position.last,
    moves: movesAt(deal),
    turns,
    letsOut,
    top: (cards: number) => Math.max(...ranks(cards)),
    bottom: (cards: number) => Math.min(...ranks(cards)),
    isPlay: (cards: number) => strength(cards) > 0,
    over: (a: number, b: number) => beats(rules, strength(a), strength(b)),
    breaksUp: (cards: number) => turns(hand - cards) >= turns(hand),
    wins: (cards: number) => beatsEveryReply(playMove(deal, cards), seat),
    safe: (cards: number) =>
      cards !== 0 &&
      playsIn(rules, unseen, strength(cards)).every((play) =>
        sizeOf(play.cards) > Math.max(...rivals)
      ),
    weakSingles: (cards: number) =>
      cardsOf(cards).filter((card) => beaters(strength(only(card))).length).length,
  };
}

type Facts = ReturnType<typeof factsOf>;
const TEN = RANKS.indexOf("T"), KING = RANKS.indexOf("K");
const singles = (f: Facts) => f.moves.filter((move) => sizeOf(move) === 1);

const HINTS: Record<HintReason, (f: Facts, move: number) => boolean> = {
  cannot_beat: (f) => f.moves.every((move) => move === 0),
  only_move: (f, move) => f.moves.length === 1 && move !== 0,
  goes_out: (f, move) => move === f.hand,
  sure_win: (f, move) => f.wins(move),
  last_card_many: (f, move) => f.rivals.includes(1) && sizeOf(move) > 1,
  last_card_high: (f, move) =>
    f.rivals.includes(1) && singles(f).every((other) => f.letsOut(other) >= f.letsOut(move)),
  last_card_later: (f, move) =>
    f.letsOut(move) > 0 && singles(f).some((block) => f.weakSingles(f.hand - block) >= 2),
  last_card_risk: (f, move) => f.moves.some((other) => f.letsOut(other) < f.letsOut(move)),
  last_card_lead: (f, move) => move !== 0 && f.letsOut(0) > 0,
  takes_lead: (f, move) => f.safe(move),
  blocks: (f, move) =>
    f.rivals.some((count) => count <= 2) && (sizeOf(move) > Math.min(...f.rivals) ||
      !f.moves.some((other) => sizeOf(other) === sizeOf(move) && f.over(other, move))),
  sheds_many: (_, move) => sizeOf(move) === 5,
  wins_back: (f, move) =>
    f.moves.some((other) => contains(f.hand - move, other) && f.safe(other) && f.over(other, move)),
  sheds_weak: (f, move) => f.top(move) <= TEN && !f.breaksUp(move),
  fits_hand: (f, move) => !f.breaksUp(move),
  contests: (f, move) => f.table !== 0 && f.top(move) >= KING,
  worth_breaking: (f, move) => f.moves.includes(0) && f.breaksUp(move),
  keeps_combinations: (f, move) =>
    move === 0 && f.moves.every((other) => !other || f.breaksUp(other)),
  saves_strength: (f, move) => move === 0 && f.moves.some((other) => other && !f.breaksUp(other)),
  // It claims nothing but the play-outs' verdict, so it must be the last resort.
  best_odds: (f, move) => !f.safe(move) && f.letsOut(move) === 0 && f.breaksUp(move),
};

const FAULTS: Record<
  FaultReason,
  (f: Facts, played: number, best: number, plays: readonly number[]) => boolean
> = {
  missed_out: (f, _, best) => best === f.hand,
  missed_win: (f, _, best, line) =>
    f.wins(best) && line[0] === best && line.every(f.isPlay) &&
    line.reduce((a, b) => a + b) === f.hand,
  smaller_win: (f, played, best) => f.wins(played) && f.wins(best),
  last_card: (f, played, best) => f.letsOut(played) > f.letsOut(best),
  early_block: (f, played, best) =>
    f.letsOut(played) < f.letsOut(best) && f.weakSingles(f.hand - played) >= 2 &&
    (best === 0 || f.over(played, best)),
  gives_lead: (f, played, best) => f.safe(best) && !f.safe(played),
  breaks: (f, played, best, [combination]) =>
    f.breaksUp(played) && f.isPlay(combination) && intersect(played, combination) > 0 &&
    !contains(played, combination) &&
    (best === combination || contains(f.hand - best, combination)),
  free_discard: (f, played, best) => played === 0 && f.top(best) <= TEN && !f.breaksUp(best),
  passive: (_, played, best) => played === 0 && best !== 0,
  spends_high: (f, played, best) => f.top(played) >= KING && f.top(played) > f.top(best),
  sheds_few: (_, played, best) => sizeOf(best) > sizeOf(played),
  keeps_low: (f, played, best) => f.bottom(best) < f.bottom(played),
  too_low: (f, played, best) => f.over(best, played),
  worse_odds: (f, played, best) =>
    f.letsOut(played) <= f.letsOut(best) && sizeOf(best) <= sizeOf(played),
};

const random = seededRandom(7);
const positions = Array.from(
  { length: 48 },
  (_, game) =>
    botGame(PRESETS[PRESET_NAMES[game % PRESET_NAMES.length]], ["normal", "easy"], random).slice(
      0,
      -1,
    ),
).flat();
const describe = (deal: Deal, ...rest: unknown[]) =>
  JSON.stringify([turnView(deal).position, ...rest]);

Deno.test("every reason for a move is true of it, and each is given", () => {
  const given = new Set<string>();
  for (const deal of positions) {
    const facts = factsOf(deal);
    const move = facts.moves.includes(facts.hand) ? facts.hand : pick(facts.moves, random);
    const { reason, line } = explainMove(turnView(deal), move);
    given.add(reason);
    assert.ok(HINTS[reason](facts, move), describe(deal, reason, move));
    if (reason === "sure_win") assert.equal(line!.reduce((a, b) => a + b, move), facts.hand);
    // The one that matters: whoever could have blocked a last card is told about that card.
    if (
      facts.moves.some((other) => facts.letsOut(other) < facts.letsOut(move) && move !== facts.hand)
    ) {
      assert.match(reason, /^last_card|sure_win/, describe(deal, move));
    }
  }
  assert.deepEqual([...given].sort(), Object.keys(HINT_REASONS).sort());
});

Deno.test("every reason against a move is true of it and the better one, and each is given", () => {
  const given = new Set<string>();
  for (const deal of positions) {
    const facts = factsOf(deal);
    const played = pick(facts.moves, random), best = pick(facts.moves, random);
    if (played === best || played === facts.hand) continue;
    const { reason, plays = [] } = new Explainer(turnView(deal)).fault(played, best);
    given.add(reason);
    assert.ok(FAULTS[reason](facts, played, best, plays), describe(deal, reason, played, best));
  }
  assert.deepEqual([...given].sort(), Object.keys(FAULT_REASONS).sort());
});
