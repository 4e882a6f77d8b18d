import { cleanChat, cleanName, NAME_LENGTH } from "../protocol/text.ts";
import { type CourseMessage, Type } from "./message.ts";

/** The name that notices in chat come from. No player can take it. */
export const NOTICE_NAME = "bigtwo";

/** The seat that our own clients show notices from. */
export const NOTICE_SEAT = -1;

/** A usable name for whatever a Java client joined as, since it cannot be asked for another. */
export function usableName(sent: unknown, seat: number): string {
  const text = typeof sent === "string" ? cleanChat(sent.slice(0, 1000)) : "";
  return cleanName(text) ?? cleanName([...text].slice(0, NAME_LENGTH).join("")) ??
    `Player ${seat + 1}`;
}

/** How a notice to a Java client begins. */
export const NOTICE_PREFIX = `${NOTICE_NAME}: `;

/**
 * A notice for the Java client in a seat. It comes from another seat, because some clients look the
 * sender up and die of -1, and some hide what comes from their own.
 */
export const noticeTo = (seat: number, text: string): CourseMessage => ({
  type: Type.MSG,
  playerID: (seat + 1) % 4,
  data: `${NOTICE_PREFIX}${text}\n`,
});
