import { type CardSet, has, only, RANKS, suitsAt } from "../../game/cards.ts";
import { sortedCards } from "../../game/ranking.ts";
import { nextChoice, quickPlays } from "./choices.ts";
import type { Screen } from "./screen.ts";
import { wide } from "./device.ts";

/** Selects one more card of a rank, lowest first; when all are selected, lets them go. */
function selectRank({ connection }: Screen, rank: number): void {
  const { rules, deal } = connection.view.value;
  const selected: CardSet = connection.selection.value;
  const held = suitsAt(deal?.hand ?? 0, rank) * only(rank * 4);
  const card = sortedCards(rules, held).find((card) => !has(selected, card));
  connection.select(card === undefined ? selected - held : selected + only(card));
}

function shortcut(screen: Screen, key: string): (() => void) | undefined {
  const { connection } = screen;
  const rank = RANKS.indexOf(key.replace(/[01]/, "T"));
  if (key.length === 1 && rank >= 0) return () => selectRank(screen, rank);
  const choices = (): CardSet[] => quickPlays(screen.plays.value).flatMap(([, plays]) => plays);
  const actions: Record<string, () => void> = {
    "P": () => screen.pass(),
    "H": () => screen.hint(),
    "S": () => screen.sort(),
    "N": () => connection.select(nextChoice(choices(), connection.selection.value)),
    "C": () => {
      if (wide.value) document.getElementById("chat-text")?.focus();
      else screen.open("chat");
    },
    "M": () => screen.open("menu"),
    "?": () => screen.open("keys"),
  };
  return actions[key];
}

function actionFor(screen: Screen, key: string, target: Element): (() => void) | undefined {
  const { connection } = screen;
  if (key === "Escape") return () => connection.select(0);
  if (key === "Enter") {
    const elsewhere = target.closest("a, summary, button:not(.held)");
    return elsewhere || connection.selection.value === 0 ? undefined : () => screen.play();
  }
  if (key.startsWith("Arrow") && target === document.body) {
    return () => document.querySelector<HTMLElement>('.held[tabindex="0"]')?.focus();
  }
  const action = screen.prefs.value.shortcuts ? shortcut(screen, key.toUpperCase()) : undefined;
  return action && (() => {
    // Otherwise the Enter that follows would press whichever button was last clicked.
    if (target.matches("button:not(.held)")) (target as HTMLElement).blur();
    action();
  });
}

/** Acts on a key pressed outside a dialog. In a field only Escape acts, and leaves it. */
export function pressKey(screen: Screen, event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  if (document.querySelector("dialog[open]")) return;
  if (target instanceof HTMLInputElement) return event.key === "Escape" ? target.blur() : undefined;
  const action = actionFor(screen, event.key, target);
  if (!action) return;
  event.preventDefault();
  action();
}
