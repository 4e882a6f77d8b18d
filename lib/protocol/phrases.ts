/** Reactions and stock phrases, by code, in English. A page words each in its reader's language. */
export const PHRASES = {
  thumbs_up: "👍",
  laugh: "😂",
  wow: "😮",
  cry: "😭",
  clap: "👏",
  fire: "🔥",
  hello: "Hello!",
  good_luck: "Good luck!",
  nice_play: "Nice play!",
  oops: "Oops!",
  thanks: "Thanks!",
  one_moment: "One moment.",
  good_game: "Good game!",
  one_more: "One more?",
} as const;

/** The code of a reaction or a stock phrase. */
export type Phrase = keyof typeof PHRASES;
