/** The bots, weakest first. */
export const LEVELS = ["easy", "normal", "hard"] as const;

/** How well a bot plays. */
export type Level = typeof LEVELS[number];
