/**
 * What the table page does unasked.
 *
 * @module
 */
import { computed, effect, untracked } from "@preact/signals";
import { sizeOf } from "../../game/cards.ts";
import type { ServerMessage } from "../../protocol/messages.ts";
import type { TableView } from "../../protocol/view.ts";
import { applyDeck } from "../prefs.ts";
import { sitePath } from "../site_path.ts";
import type { Countdown } from "./connection.ts";
import { keepAwake, reducedMotion, visible } from "./device.ts";
import { pressKey } from "./keys.ts";
import type { Screen } from "./screen.ts";
import { arrangedKind, isRunning } from "./seating.ts";
import { playSound, type Sound, unlockSounds, vibrate } from "./sounds.ts";
import { after } from "./turn.ts";

/** When, after a deal's last play, its points start to travel. Agrees with table-ending.css. */
export const PAYING_MS = 1300;

/** How long an ending lasts; and without motion, how long the felt is left in view. */
const ENDING_MS = 3400;
const STILL_ENDING_MS = 900;

/** How long before it runs out a clock gives its warning. */
export const warningMs = ({ ms }: Countdown): number => Math.min(10_000, ms / 3);

function soundOf(message: ServerMessage, { seat, deal }: TableView): Sound | undefined {
  switch (message.type) {
    case "start":
      return "deal";
    case "move":
      if (message.cards.length > 0 && deal?.position.counts[message.seat] === 1) return "lastCard";
      // The player's own move was heard as it left the hand.
      if (message.seat === seat && !message.auto) return undefined;
      return message.cards.length > 0 ? "card" : "pass";
    case "end":
      return message.winner === seat ? "win" : "end";
    case "msg":
      return message.seat === seat ? undefined : "chat";
    case "join":
      return message.was || message.seat === seat || deal ? undefined : "chat";
  }
}

/** Sounds and vibrations. */
function cues(screen: Screen): (() => unknown)[] {
  const { connection, turn, prefs } = screen;
  const cue = (sound?: Sound): void => {
    if (sound && prefs.peek().sounds) playSound(sound);
    if (sound && prefs.peek().haptics) vibrate(sound);
  };
  connection.listen((message, view) => {
    if (message.type !== "msg" || screen.hears(message)) cue(soundOf(message, view));
  });
  let raised = 0;
  return [
    () => turn.awaited.value && cue("turn"),
    () => connection.ending.value && !reducedMotion.peek() && after(PAYING_MS, () => cue("points")),
    () => {
      const move = connection.moving.value && connection.view.peek().deal?.moves.at(-1);
      if (move) cue(move.cards ? "card" : "pass");
    },
    () => {
      const before = raised;
      raised = sizeOf(turn.selection.value);
      if (raised > before) cue("touch");
    },
    () => {
      const clock = turn.clock.value;
      const ms = clock ? clock.deadline - warningMs(clock) - performance.now() : -1;
      return ms > 0 && after(ms, () => cue("hurry"));
    },
  ];
}

function notify(title: string): Notification | undefined {
  try {
    const icon = sitePath("/icons/icon-192.png");
    return document.hidden ? new Notification(title, { icon }) : undefined;
  } catch {
    // Plain http has no notifications, and phones allow them only from a service worker.
    return undefined;
  }
}

/** What a table of the site's does, and one inside the page does not. */
function siteEffects(screen: Screen): (() => unknown)[] {
  const { connection, turn, prefs, dialog, props: { t } } = screen;
  const site = document.title.split(" · ").at(-1);
  const ended = computed(() => connection.ending.value ? null : connection.view.value.result);
  return [
    () => screen.entrance.remember(),
    () => {
      const kind = arrangedKind(connection.view.value);
      const cue = prefs.value.titleCue && turn.awaited.value && `● ${t.status.yourTurn}`;
      document.title = [cue, kind ? t.kinds[kind] : connection.view.value.table, site].filter(
        Boolean,
      ).join(" · ");
    },
    () => {
      const shown = turn.awaited.value && prefs.peek().notify && notify(t.status.yourTurn);
      if (!shown) return;
      shown.addEventListener("click", () => focus());
      return () => shown.close();
    },
    () => {
      const result = ended.value;
      untracked(() => {
        if (!result) return ["results", "podium"].includes(dialog.value ?? "") && screen.close();
        const { seat, ready, details } = connection.view.value;
        if (seat !== null) screen.prefer({ walkthrough: false });
        // Someone who is typing or choosing is not interrupted: the Results button is there for them.
        const typing = document.activeElement?.matches("input:not(:placeholder-shown)");
        if (dialog.value || typing || seat !== null && ready[seat]) return;
        if (result.matchOver) screen.open("podium");
        else if (details?.course) screen.open("results");
      });
    },
    () => {
      const { closedBy } = connection;
      if (closedBy === "quit") location.assign(sitePath("/"));
      else if (closedBy) screen.close();
    },
  ];
}

/** Sets it all going, with the keyboard's shortcuts. Returns a function that stops it. */
export function startEffects(screen: Screen): () => void {
  const { connection, prefs } = screen;
  const running = computed(() => isRunning(connection.view.value));
  const live = computed(() => connection.status.value === "live");
  const stops = [
    ...cues(screen),
    ...screen.local ? [] : siteEffects(screen),
    () => applyDeck(prefs.value),
    () => running.value && live.value && visible.value && keepAwake(),
    () => running.value || screen.toggle(null),
    () => {
      const ms = reducedMotion.value ? STILL_ENDING_MS : ENDING_MS;
      return connection.ending.value && after(ms, () => connection.finishEnding());
    },
  ].map((run) =>
    effect(() => {
      const cleanUp = run();
      return typeof cleanUp === "function" ? () => cleanUp() : undefined;
    })
  );

  const listening = new AbortController();
  const { signal } = listening;
  for (const type of ["pointerup", "click", "keydown"]) {
    addEventListener(type, () => prefs.value.sounds && unlockSounds(), { signal });
  }
  addEventListener("keydown", (event) => pressKey(screen, event), { signal });
  if (!screen.local) {
    addEventListener("online", () => connection.wake(), { signal });
    addEventListener("visibilitychange", () => document.hidden || connection.wake(), { signal });
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload(), { signal });
    addEventListener("hashchange", () => location.hash.startsWith("#seat=") && screen.begin(), {
      signal,
    });
  }
  return () => {
    listening.abort();
    for (const stop of stops) stop();
  };
}
