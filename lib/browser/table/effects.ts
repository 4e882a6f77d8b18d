import { computed, effect } from "@preact/signals";
import type { TableView } from "../../protocol/view.ts";
import type { ServerMessage } from "../../protocol/messages.ts";
import { applyDeck } from "../prefs.ts";
import type { Screen } from "./screen.ts";
import { playSound, type Sound, unlockSounds } from "./sounds.ts";
import { sitePath } from "../site_path.ts";

/** Long enough to see what could not be beaten, or what ended the deal. */
const PAUSE_MS = 900;

function soundOf(message: ServerMessage, { seat, deal }: TableView): Sound | undefined {
  switch (message.type) {
    case "start":
      return "deal";
    case "move":
      if (message.cards.length === 0) return "pass";
      return deal?.position.counts[message.seat] === 1 ? "lastCard" : "card";
    case "end":
      return message.winner === seat ? "win" : "end";
    case "msg":
      return message.seat === seat ? undefined : "chat";
  }
}

function after(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, ms);
  return () => clearTimeout(timer);
}

function notify(title: string): Notification | undefined {
  try {
    return document.hidden
      ? new Notification(title, { icon: sitePath("/icons/icon-192.png") })
      : undefined;
  } catch {
    // Plain http has no notifications, and phones allow them only from a service worker.
    return undefined;
  }
}

function signalTurns({ connection, prefs, canMove, props: { t } }: Screen): void {
  const site = document.title.split(" · ").at(-1);
  effect(() => {
    const cue = prefs.value.titleCue && canMove.value && `● ${t.status.yourTurn}`;
    document.title = [cue, connection.view.value.table, site].filter(Boolean).join(" · ");
  });
  effect(() => {
    if (!canMove.value) return;
    if (prefs.peek().sounds) playSound("turn");
    const notification = prefs.peek().notify ? notify(t.status.yourTurn) : undefined;
    notification?.addEventListener("click", () => focus());
    return () => notification?.close();
  });
  connection.onMessage = (message, view) => {
    const sound = prefs.value.sounds && soundOf(message, view);
    if (sound) playSound(sound);
  };
  for (const type of ["click", "keydown"]) {
    addEventListener(type, () => prefs.value.sounds && unlockSounds());
  }
}

function showResults(screen: Screen): void {
  const { connection, dialog } = screen;
  const result = computed(() => connection.view.value.result);
  effect(() => {
    if (!result.value) {
      if (dialog.peek() === "results") screen.close();
      return;
    }
    return after(result.value.past ? 0 : PAUSE_MS, () => {
      const { seat, ready } = connection.view.value;
      if (seat !== null) screen.prefer({ walkthrough: false });
      // Someone who is typing or choosing is not interrupted: the Results button is there for them.
      const busy = dialog.value || document.activeElement?.matches("input:not(:placeholder-shown)");
      if (!busy && !(seat !== null && ready[seat])) screen.open("results");
    });
  });
}

/** Sets going everything that the page does unasked, for as long as it is open. */
export function startEffects(screen: Screen): void {
  const { connection, prefs, canMove, plays } = screen;
  signalTurns(screen);
  showResults(screen);
  effect(() => applyDeck(prefs.value));
  effect(() => {
    const stuck = prefs.value.autoPass && canMove.value && plays.value.length === 0;
    return stuck ? after(PAUSE_MS, () => screen.pass()) : undefined;
  });
  effect(() => {
    const closedBy = connection.closedBy;
    if (closedBy === "quit") location.assign(sitePath("/"));
    else if (closedBy && screen.dialog.peek() !== "name") screen.close();
  });
  effect(() => {
    if (screen.queued.value && screen.vacancy.value) return after(0, () => screen.sit());
  });

  addEventListener("online", () => connection.wake());
  document.addEventListener("visibilitychange", () => document.hidden || connection.wake());
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  addEventListener("hashchange", () => location.hash.startsWith("#seat=") && screen.begin());
}
