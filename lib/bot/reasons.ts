/** Why a hint suggests its move, in English. Each states something that is true of the move. */
export const HINT_REASONS = {
  cannot_beat: "Nothing in your hand beats this.",
  only_move: "This is your only legal move.",
  goes_out: "This plays your last cards.",
  sure_win: "From here nobody can stop you going out.",
  takes_lead: "Nobody can beat this, so you will lead next.",
  blocks: "Someone is nearly out: make it hard for them.",
  sheds_many: "This gets rid of five cards at once.",
  sheds_weak: "This gets rid of low cards and breaks up nothing.",
  fits_hand: "This keeps the rest of your hand together.",
  keeps_combinations: "Every answer would break up a combination.",
  saves_strength: "Save your cards for a better moment.",
  best_odds: "This looks best against the hands that the others may hold.",
} as const;

/** The code of a hint's reason. */
export type HintReason = keyof typeof HINT_REASONS;

/** A suggested move (0 passes) and the reason for it. */
export interface Hint {
  readonly cards: number;
  readonly reason: HintReason;
}
