import { type ReadonlySignal, signal } from "@preact/signals";

function media(query: string): ReadonlySignal<boolean> {
  const list = globalThis.matchMedia?.(query);
  const matches = signal(list?.matches ?? false);
  list?.addEventListener("change", () => matches.value = list.matches);
  return matches;
}

/** Whether the messages fit beside the table. Agrees with the widest layout in table.css. */
export const wide = media("(min-width: 1000px) and (min-height: 521px)");

/** Whether the system asks for things to keep still. */
export const reducedMotion = media("(prefers-reduced-motion: reduce)");

let keyboard = false;
// A phone's keyboard, which only fills fields, does not count.
globalThis.document?.addEventListener("keydown", ({ target }) => {
  keyboard ||= !(target instanceof HTMLInputElement);
}, true);
globalThis.document?.addEventListener("pointerdown", () => keyboard = false, true);

/** Whether the keyboard was used more lately than a pointer. */
export const usingKeyboard = (): boolean => keyboard;

const shown = signal(!globalThis.document?.hidden);
globalThis.document?.addEventListener("visibilitychange", () => shown.value = !document.hidden);

/** Whether the page is in view. */
export const visible: ReadonlySignal<boolean> = shown;

/** Keeps the screen on, where that is allowed, until the function that this returns is called. */
export function keepAwake(): () => void {
  // Plain http has no wake lock, and a phone that is saving power refuses one.
  const lock = navigator.wakeLock?.request("screen").catch(() => undefined);
  return () => void lock?.then((held) => held?.release());
}
