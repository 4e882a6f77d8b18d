import { SUITS } from "./cards.ts";
import { ruleFields } from "./rules_text.ts";
import { choose } from "./spelling.ts";

function permutations(letters: string): string[] {
  if (letters.length === 1) return [letters];
  return [...letters].flatMap((first) =>
    permutations(letters.replace(first, "")).map((rest) => first + rest)
  );
}

/** Every house rule and the values that it may take. Any combination is a playable game. */
export const RULE_OPTIONS = {
  players: [2, 3, 4],
  /** The most cards that one player is dealt. Cards left over stay hidden. */
  maxHand: [13, 17, 26],
  /** Suit letters, low to high. */
  suits: permutations(SUITS) as readonly string[],
  /** Which runs are straights, and their order: see `STRAIGHT_ORDERS`. */
  straights: ["no-wrap", "ace-low", "wraps-high", "taiwan", "eleven", "twos-level"],
  /** The card whose suit parts equal straights: in A2345 the two is highest, the five the end. */
  straightTie: ["highest", "end"],
  triples: [true, false],
  /** Whether two pair and a bare four of a kind are plays. */
  fourCards: [false, true],
  /** What decides first between flushes, if they exist. */
  flushes: ["suit", "rank", "none"],
  /** Whether a higher five-card type beats a lower one. */
  fiveCards: ["ladder", "same-kind"],
  /** Whether fours of a kind and straight flushes beat plays of any size. */
  bombs: [false, true],
  /** Whether a pass shuts a player out until the trick ends. */
  passLock: [false, true],
  /** Who opens deals after the first: the holder of the lowest card, or the last winner. */
  laterLead: ["lowest", "winner"],
  /** Before a player with one card, a single must be your highest, and you may not hold it back. */
  lastCard: [false, true],
  /** Whether a 13-card hand with one of each rank wins at the deal. */
  dragon: [false, true],
  /** Whether play goes on for places, which then set the penalties in place of cards left. */
  playOn: [false, true],
  /** How penalties steepen with the cards left: see `PENALTY_TIERS`. */
  tiers: ["flat", "double-ten", "ten", "eight", "steep"],
  /** Whether each two left in hand doubles the penalty. */
  doubleTwos: [false, true],
  /** Whether a four of a kind or a straight flush left in hand doubles the penalty. */
  doubleBombs: [false, true],
  /** Whether going out on a bomb, or on a play headed by a two, doubles every penalty. */
  doubleFinish: [false, true],
  /** Losers pay the winner, everyone pays everyone who did better, or penalties just add up. */
  settlement: ["winner", "pairwise", "accumulate"],
} as const;

/** The name of one house rule. */
export type RuleName = keyof typeof RULE_OPTIONS;

/** The names of all house rules. */
export const RULE_NAMES = Object.keys(RULE_OPTIONS) as readonly RuleName[];

/** The names of the presets. */
export const PRESET_NAMES = [
  "course",
  "hongkong",
  "taiwan",
  "pusoy",
  "capsa",
  "singapore",
] as const;

/** The name of a preset. */
export type PresetName = typeof PRESET_NAMES[number];

/** A value that a house rule may take. */
export type RuleValue<Name extends RuleName = RuleName> = typeof RULE_OPTIONS[Name][number];

/**
 * A rule set: a value for each house rule, and the preset that it started from. `fourCards` is
 * left out when it is off, so rule sets from version 0.1 are whole as they stand.
 */
export type Rules =
  & { readonly preset: PresetName; readonly fourCards?: boolean }
  & { readonly [Name in Exclude<RuleName, "fourCards">]: RuleValue<Name> };

/** The value that a rule set gives a house rule, even one that it leaves out. */
export const ruleValue = (rules: Rules, name: RuleName): RuleValue => rules[name] ?? false;

const course: Rules = {
  preset: "course",
  players: 4,
  maxHand: 17,
  suits: "DCHS",
  straights: "no-wrap",
  straightTie: "highest",
  triples: true,
  flushes: "suit",
  fiveCards: "ladder",
  bombs: false,
  passLock: false,
  laterLead: "lowest",
  lastCard: false,
  dragon: false,
  playOn: false,
  tiers: "flat",
  doubleTwos: false,
  doubleBombs: false,
  doubleFinish: false,
  settlement: "winner",
};

/** Named starting points. Links and saved games name rules by preset, so these never change. */
export const PRESETS: Readonly<Record<PresetName, Rules>> = {
  course,
  hongkong: {
    ...course,
    preset: "hongkong",
    straights: "wraps-high",
    flushes: "rank",
    laterLead: "winner",
    dragon: true,
    tiers: "ten",
    settlement: "pairwise",
  },
  taiwan: {
    ...course,
    preset: "taiwan",
    suits: "CDHS",
    straights: "taiwan",
    triples: false,
    flushes: "none",
    fiveCards: "same-kind",
    bombs: true,
    passLock: true,
    lastCard: true,
    tiers: "double-ten",
    doubleTwos: true,
    doubleBombs: true,
    doubleFinish: true,
  },
  pusoy: {
    ...course,
    preset: "pusoy",
    maxHand: 26,
    suits: "CSHD",
    straights: "eleven",
    straightTie: "end",
    playOn: true,
    settlement: "accumulate",
  },
  capsa: { ...course, preset: "capsa", straights: "twos-level", flushes: "rank", passLock: true },
  singapore: {
    ...course,
    preset: "singapore",
    maxHand: 26,
    straights: "ace-low",
    straightTie: "end",
    triples: false,
    flushes: "rank",
    tiers: "ten",
  },
};

/** The number of cards that each player is dealt. */
export function handSize(rules: Rules): number {
  return Math.min(rules.maxHand, Math.floor(52 / rules.players));
}

/** The house rules in which a rule set differs from its preset. */
export function changedRules(rules: Rules): RuleName[] {
  const preset = PRESETS[rules.preset];
  return RULE_NAMES.filter((name) => ruleValue(rules, name) !== ruleValue(preset, name));
}

/** A rule set in one word, such as `taiwan,players=3`: for links, flags and saved games. */
export function formatRules(rules: Rules): string {
  return [rules.preset, ...changedRules(rules).map((name) => `${name}=${rules[name]}`)].join(",");
}

/** Why some input is not a rule set. */
export interface RulesError {
  /** The reason, in English. */
  readonly error: string;
}

/**
 * Reads what {@link formatRules} writes, however it is retyped, or an object with a `preset` and any
 * house rules. An object's unknown fields are ignored.
 */
export function parseRules(input: string | Readonly<Record<string, unknown>>): Rules | RulesError {
  if (typeof input === "string") {
    const fields = ruleFields(input, PRESET_NAMES, RULE_OPTIONS);
    return typeof fields === "string" ? { error: fields } : parseRules(fields);
  }
  const preset = choose(PRESET_NAMES, input.preset ?? "course");
  if (!preset) return { error: `the preset must be one of ${PRESET_NAMES.join(", ")}` };
  let rules = PRESETS[preset];
  for (const name of RULE_NAMES) {
    if (input[name] === undefined) continue;
    const value = choose<unknown>(RULE_OPTIONS[name], input[name]);
    if (value === undefined) {
      const choices = name === "suits" ? "the orders of DCHS" : RULE_OPTIONS[name].join(", ");
      return { error: `${name} must be one of ${choices}` };
    }
    if (value !== ruleValue(rules, name)) rules = { ...rules, [name]: value };
  }
  return rules;
}
