import { type Pace, PACES } from "../protocol/settings.ts";

/** What a player has chosen on this device. */
export interface Prefs {
  /** A name that the server does not keep for the player, or empty. */
  readonly name: string;
  readonly sort: "rank" | "suit";
  /** How quickly the bots move at the tables that the player opens. */
  readonly pace: Pace;
  readonly fourColour: boolean;
  /** Pass without being asked when nothing in the hand beats the table. */
  readonly autoPass: boolean;
  /** Whether that is still to be offered at a forced pass. */
  readonly autoPassOffer: boolean;
  /** A slide along the hand selects cards, and does not move one. */
  readonly sweep: boolean;
  /** Offer the legal plays as buttons. */
  readonly quickPlays: boolean;
  readonly sounds: boolean;
  readonly haptics: boolean;
  /** Mark the tab's title on the player's turn. */
  readonly titleCue: boolean;
  /** Send a notification on the player's turn while the tab is hidden. */
  readonly notify: boolean;
  /** Whether single letters and digits act as shortcuts. */
  readonly shortcuts: boolean;
  /** Show what strangers type, and not only their reactions. */
  readonly strangers: boolean;
  /** Whether the guided deal is still to be offered. */
  readonly walkthrough: boolean;
}

/** The preferences of a first visit. */
const DEFAULT_PREFS: Prefs = {
  name: "",
  sort: "rank",
  pace: "normal",
  fourColour: false,
  autoPass: false,
  autoPassOffer: true,
  sweep: false,
  quickPlays: true,
  sounds: true,
  haptics: true,
  titleCue: true,
  notify: false,
  shortcuts: true,
  strangers: false,
  walkthrough: true,
};

/** Reads an object from the browser's storage. Storage that is barred or damaged reads as empty. */
export function readStored(key: string): Record<string, unknown> {
  if (typeof document === "undefined") return {};
  try {
    return { ...JSON.parse(localStorage.getItem(`bigtwo.${key}`) ?? "{}") };
  } catch {
    return {};
  }
}

/** Writes an object to the browser's storage, if the browser allows it. */
export function writeStored(key: string, value: object): void {
  try {
    localStorage.setItem(`bigtwo.${key}`, JSON.stringify(value));
  } catch {
    // Barred or full: the choice lasts as long as the page does.
  }
}

/** The stored preferences, with defaults for any that are missing or of the wrong type. */
export function loadPrefs(): Prefs {
  const valid = Object.entries(readStored("prefs"))
    .filter(([name, value]) => typeof value === typeof DEFAULT_PREFS[name as keyof Prefs]);
  const prefs: Prefs = { ...DEFAULT_PREFS, ...Object.fromEntries(valid) };
  return PACES.includes(prefs.pace) ? prefs : { ...prefs, pace: DEFAULT_PREFS.pace };
}

/** Stores some preferences, keeping the others. */
export function savePrefs(changes: Partial<Prefs>): void {
  writeStored("prefs", { ...readStored("prefs"), ...changes });
}

/** Gives every card on the page the colours that the player prefers. */
export function applyDeck({ fourColour }: Prefs = loadPrefs()): void {
  document.documentElement.dataset.deck = fourColour ? "four" : "two";
}
