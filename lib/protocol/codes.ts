import { sha256 } from "@noble/hashes/sha2.js";
import type { Random } from "../game/random.ts";

/** Leaves out 0, 1, I, L, O and U, which are misread. */
const ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ";

function randomText(length: number, random: Random): string {
  return Array.from({ length }, () => ALPHABET[random(ALPHABET.length)]).join("");
}

/** A table's short code. */
export const newTableCode = (random: Random): string => randomText(6, random);

/** The code of a table that the server arranges, which is the same for the same label. */
export function arrangedCode(label: string): string {
  const bytes = sha256(new TextEncoder().encode(label)).slice(0, 12);
  return Array.from(bytes, (byte) => ALPHABET[byte % ALPHABET.length]).join("");
}

/** What a client adds to a shuffle. */
export const newEntropy = (random: Random): string => randomText(26, random);

/** A game's ID: 78 random bits. */
export const newGameId = (random: Random): string => randomText(16, random).toLowerCase();

/** A secret of 127 random bits. */
export const newSecret = (random: Random): string => randomText(26, random).toLowerCase();

/** A seat's token. It names its table, so that it is all that a returning player needs. */
export const newToken = (code: string, random: Random): string => `${code}-${newSecret(random)}`;

/** The code of the table that a token is for. */
export const tableOfToken = (token: string): string => normalizeCode(token.split("-")[0]);

/** The code of a course table: `main`, then `main2` and so on. */
export const courseCode = (index: number): string => index === 0 ? "main" : `main${index + 1}`;

/** A code as someone typed it, in its normal form, whatever its letter case and spaces. */
export function normalizeCode(typed: string): string {
  const code = typed.normalize("NFKC").replace(/[^A-Za-z0-9]/g, "").toUpperCase();
  return /^(MAIN\d*|NEW|QUICK|DAILY|CHALLENGE)$/.test(code) ? code.toLowerCase() : code;
}

/** The form in which a secret is stored. */
export function hashSecret(secret: string): Promise<string> {
  return Promise.resolve(btoa(String.fromCharCode(...sha256(new TextEncoder().encode(secret)))));
}
