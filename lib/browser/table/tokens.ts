import { cookiesWork } from "../cookies.ts";
import { readStored, writeStored } from "../prefs.ts";
import type { Target } from "./target.ts";

/** The most tables for which a seat is remembered. */
const KEPT = 30;

const keyOf = ({ upstream, table }: Target): string =>
  `seat ${upstream ? `${upstream}/` : ""}${table}`;

/** The tab's own storage comes first, so that two tabs can keep two seats at one table. */
function inTab<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** The token of the seat that this browser holds at a table, if any. */
export function storedToken(table: Target): string | undefined {
  const token = inTab((tab) => tab.getItem(keyOf(table))) ?? readStored("seats")[keyOf(table)];
  return typeof token === "string" ? token : undefined;
}

/** Remembers a seat. */
export function storeToken(table: Target, token: string): void {
  inTab((tab) => tab.setItem(keyOf(table), token));
  const others = Object.entries(readStored("seats")).filter(([key]) => key !== keyOf(table));
  writeStored("seats", Object.fromEntries([...others, [keyOf(table), token]].slice(-KEPT)));
}

/** Forgets a token that holds no seat any more. */
export function forgetToken(table: Target, token: string): void {
  inTab((tab) => tab.getItem(keyOf(table)) === token && tab.removeItem(keyOf(table)));
  const others = Object.entries(readStored("seats")).filter(([, kept]) => kept !== token);
  writeStored("seats", Object.fromEntries(others));
}

/** Whether a reload would find a seat again, by its token or by the person's cookie. */
export const canKeepSeat = (): boolean => cookiesWork() || inTab((tab) => tab.length >= 0) === true;
