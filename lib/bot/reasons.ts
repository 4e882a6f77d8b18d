import type { CardSet } from "../game/cards.ts";

/** Why a hint suggests its move, in English. Each states something that is true of the move. */
export const HINT_REASONS = {
  cannot_beat: "Nothing in your hand beats this.",
  only_move: "This is your only legal move.",
  goes_out: "This plays your last cards.",
  sure_win: "From here nobody can stop you going out.",
  last_card_many: "Someone has one card left, and it cannot answer this.",
  last_card_high: "Someone has one card left: no single of yours blocks it better.",
  last_card_later: "Someone’s last card may beat this, but blocking only delays that risk.",
  last_card_risk: "Someone may play their last card, but blocking looks to cost more.",
  last_card_lead: "Pass, and the player with one card may get the lead.",
  takes_lead: "Nobody can beat this, so you will lead next.",
  blocks: "Someone is nearly out: make it hard for them.",
  sheds_many: "This gets rid of five cards at once.",
  wins_back: "If this is beaten, you hold an answer that nobody can beat.",
  sheds_weak: "This gets rid of low cards and breaks up nothing.",
  fits_hand: "This keeps the rest of your hand together.",
  contests: "This high play fights for the lead.",
  worth_breaking: "Playing now is worth breaking up a combination.",
  keeps_combinations: "Every answer would break up a combination.",
  saves_strength: "Save your cards for a better moment.",
  best_odds: "This looks best against the hands that the others may hold.",
} as const;

/** The code of a hint's reason. */
export type HintReason = keyof typeof HINT_REASONS;

/** A suggested move (0 passes) and the reason for it. */
export interface Hint {
  /** The cards to play. */
  readonly cards: CardSet;
  /** A key of {@link HINT_REASONS}. */
  readonly reason: HintReason;
  /** With `sure_win`: the plays that follow if the others pass. */
  readonly line?: readonly CardSet[];
}

/** What is wrong with a move beside a better one, in English. Each is true of the two. */
export const FAULT_REASONS = {
  missed_out: "Your last cards could have gone out at once.",
  missed_win: "You had a forced win, however the unseen cards lay:",
  smaller_win: "This wins too, but the best move wins more points.",
  last_card: "Someone has one card left, and this makes it easier for them to go out.",
  early_block:
    "Blocking the last card only delays it: you still have low singles to lead. This card was needed to win the lead later.",
  gives_lead: "Nobody could have beaten the best move, so you would have led next.",
  breaks: "This breaks up a combination that the best move keeps:",
  free_discard: "Passing misses a chance to get rid of low cards without breaking anything.",
  passive: "Passing gives up a trick that was worth fighting for.",
  spends_high: "This spends a high card that the best move keeps for winning the lead.",
  sheds_few: "The best move gets rid of more cards while there is the chance.",
  keeps_low: "This leaves you with a lower card, which is harder to get rid of.",
  too_low: "This is easier to beat than the best move, which fights for the lead.",
  worse_odds: "The best move scores more against the hands that the others may hold.",
} as const;

/** The code of what is wrong with a move. */
export type FaultReason = keyof typeof FAULT_REASONS;
