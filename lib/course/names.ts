import { cleanChat, cleanName, NAME_LENGTH } from "../protocol/text.ts";

/** The name that notices in chat come from. No player can take it. */
export const NOTICE_NAME = "bigtwo";

/** The seat that notices in chat come from. */
export const NOTICE_SEAT = -1;

/** A usable name for whatever a Java client joined as, since it cannot be asked for another. */
export function usableName(sent: unknown, seat: number): string {
  const text = typeof sent === "string" ? cleanChat(sent.slice(0, 1000)) : "";
  return cleanName(text) ?? cleanName([...text].slice(0, NAME_LENGTH).join("")) ??
    `Player ${seat + 1}`;
}
