import type { Verdict } from "../../bot/coach/review.ts";

/** The English of the replay, review and history pages. */
export const en = {
  replay: {
    title: "Replay",
    won: "{name} won",
    dragon: "{name} won with a dragon",
    toBeat: "To beat",
    leads: "Free lead",
    lastPlay: "Last play",
    passed: "Passed",
    move: "{name}: {play}",
    position: "Move {n} of {total}",
    end: "End of the game",
    slider: "Move",
    first: "First move",
    back: "Previous move",
    next: "Next move",
    last: "Last move",
    moves: "Moves",
    result: "Result",
    player: "Player",
    penalty: "Penalty",
    score: "Score",
    text: "Download text",
    json: "Download JSON",
  },
  review: {
    open: "Review",
    title: "Review of {name}",
    all: "Show every move",
    thinking: "The coach is going through each decision…",
    failed: "The coach is busy, or cannot be reached.",
    retry: "Try again",
    played: "Played",
    best: "The bot’s choice",
    lost: "{n} ± {noise} expected points lost",
    verdicts: {
      forced: "Only move",
      best: "Best move",
      good: "Good move",
      inaccuracy: "Inaccuracy",
      mistake: "Mistake",
      blunder: "Blunder",
    } satisfies Record<Verdict, string>,
    close: "The difference is too small, or too uncertain, to call a mistake.",
    total: "Expected points lost",
    worst: "Worst moments",
    clean: "No clear mistakes in this game.",
    chart: "Expected score, ending in the real one",
    fair: "Each move is judged only by what this player could see.",
  },
};

/** The strings that each language must give. */
export type GamesText = typeof en;
