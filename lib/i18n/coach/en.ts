import {
  FAULT_REASONS,
  type FaultReason,
  HINT_REASONS,
  type HintReason,
} from "../../bot/reasons.ts";

/** The coach's English. */
export const en = {
  hints: HINT_REASONS as Readonly<Record<HintReason, string>>,
  faults: FAULT_REASONS as Readonly<Record<FaultReason, string>>,
  practice: {
    home: "Home",
    rival: "Rival {n}",
    again: "Try again",
    retry: {
      title: "Try again from here",
      task: "The same cards, against hard bots. The move in the game was:",
      result: "This time {now}. In the game it was {then}.",
      back: "Back to the review",
      unloaded: "The bots could not be loaded. Reload the page to try again.",
    },
    puzzle: {
      title: "Puzzles",
      numbered: "Puzzle {n}",
      missed: "A win that was missed",
      finding: "Finding a puzzle…",
      standing: "Level {level} · Streak {streak}",
      grade: "Difficulty {n} of {total}",
      rules: "Rules",
      task: "Go out first, whoever holds what.",
      unseen: "Cards that the others may hold",
      right: "Right. Now finish it.",
      wrong: "That can lose. Play on to see.",
      solved: "Solved!",
      lost: "With the cards lying this way, a rival goes out first.",
      next: "Next puzzle",
      unsaved: "Your level and streak could not be saved.",
      themes: {
        bait: "Win the lead back",
        split: "Split a rank",
        lastCard: "Last card",
        tooFew: "Too few cards to answer",
        counting: "Count the cards",
        lead: "Keep the lead",
      },
    },
    guide: {
      title: "Your first deal",
      step: "Step {n} of {total}",
      steps: {
        open:
          "Be the first to empty your hand. Threes are lowest, and the lowest card opens. Tap {cards}, then Play.",
        single:
          "Beat a single with a higher one. Between equal ranks the suit decides: {suits}. Play {cards}.",
        pass:
          "Twos are the highest cards, above aces. When you cannot beat a play, or prefer not to, press Pass.",
        pair:
          "Everyone passed, so that player led afresh, with a pair. A pair needs a higher pair. Play {cards}.",
        five:
          "Now you lead anything. Five cards go at once as: {kinds}. Play five in a row: {cards}.",
        plan: "Two pairs left. Lead the lower one, and keep the higher to answer with.",
        out: "Beat that pair with your last cards, and go out.",
      },
      watch: "Each player in turn beats the last play, or passes.",
      stray: "That is allowed too, but this time follow the guide.",
      playOn: "You are out first. The others play on for places.",
      byCards: "You won! The more cards a player has left, the larger their penalty.",
      byPlace: "You won! The later a player goes out, the larger their penalty.",
      play: "Play a real game",
    },
  },
};

/** The strings that each language must give. */
export type CoachText = typeof en;
