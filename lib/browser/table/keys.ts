import { type CardSet, has, only, RANKS, suitsAt } from "../../game/cards.ts";
import { cardSet } from "../../game/notation.ts";
import { sortedCards } from "../../game/ranking.ts";
import { nextChoice, quickPlays } from "./choices.ts";
import { wide } from "./device.ts";
import type { Screen } from "./screen.ts";

/** Selects one more card of a rank, lowest first; when all are selected, lets them go. */
function selectRank({ connection, turn }: Screen, rank: number): void {
  const { rules, deal } = connection.view.value;
  const selected = turn.selection.value;
  const held = suitsAt(deal?.hand ?? 0, rank) * only(rank * 4);
  const card = sortedCards(rules, held).find((card) => !has(selected, card));
  turn.select(card === undefined ? selected - held : selected + only(card));
}

function shortcut(screen: Screen, key: string): (() => void) | undefined {
  const { turn, arrangement, prefs } = screen;
  const rank = RANKS.indexOf(key.replace(/[01]/, "T"));
  if (key.length === 1 && rank >= 0) return () => selectRank(screen, rank);
  const choices = (): CardSet[] =>
    quickPlays(turn.plays.value, arrangement.sets).flatMap(([, plays]) => plays);
  const actions: Record<string, () => void> = {
    "P": () => turn.pass(),
    "H": () => turn.hint(),
    "N": () => turn.select(nextChoice(choices(), turn.selection.value)),
    "R": () => screen.arrange(),
    "S": () => screen.sort(prefs.value.sort === "rank" ? "suit" : "rank"),
    "G": () => screen.group(turn.selection.value),
    "U": () => turn.undo(),
    "E": () => screen.toggle("reactions"),
    "L": () => screen.toggle("trick"),
    "C": () => {
      if (wide.value) document.getElementById("chat-text")?.focus();
      else screen.open("chat");
    },
    "M": () => screen.open("menu"),
    "?": () => screen.open("keys"),
  };
  return actions[key];
}

function actionFor(
  screen: Screen,
  event: KeyboardEvent,
  target: HTMLElement,
): (() => void) | undefined {
  const { turn } = screen;
  const { key, shiftKey } = event;
  if (key === "Escape") return () => screen.dismiss();
  if (key === "Enter") {
    const elsewhere = target.closest("a, summary, button:not(.held)");
    return elsewhere || turn.selection.value === 0 ? undefined : () => turn.play();
  }
  if (shiftKey && (key === "ArrowLeft" || key === "ArrowRight")) {
    const cards = turn.selection.value || cardSet(target.dataset.card ?? "");
    return () => screen.nudge(cards, key === "ArrowLeft" ? -1 : 1);
  }
  if (key.startsWith("Arrow") && target === document.body) {
    return () => document.querySelector<HTMLElement>('.held[tabindex="0"]')?.focus();
  }
  const action = screen.prefs.value.shortcuts ? shortcut(screen, key.toUpperCase()) : undefined;
  return action && (() => {
    // Otherwise the Enter that follows would press whichever button was last clicked.
    if (target.matches("button:not(.held)")) target.blur();
    action();
  });
}

/** Acts on a key pressed outside a dialog. In a field only Escape acts, and leaves it. */
export function pressKey(screen: Screen, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.repeat && !event.key.startsWith("Arrow")) return;
  if (document.querySelector("dialog[open]")) return;
  if (target instanceof HTMLInputElement) return event.key === "Escape" ? target.blur() : undefined;
  const action = actionFor(screen, event, target);
  if (!action) return;
  event.preventDefault();
  action();
}
