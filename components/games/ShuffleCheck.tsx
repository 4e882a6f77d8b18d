import { useMemo } from "preact/hooks";
import { cardSet } from "../../lib/game/notation.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { shuffleFault } from "../../lib/game/shuffle.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";

/** Deals the game again from its seed, in the reader's browser, and says whether the hands agree. */
export function ShuffleCheck({ record, text }: { record: GameRecord; text: GamesText["shuffle"] }) {
  const { rules, shuffle, hands } = record;
  const fault = useMemo(
    () => shuffle && shuffleFault(rules, shuffle, hands.map((hand) => cardSet(hand))),
    [record],
  );
  if (!shuffle) return null;
  return (
    <details class="panel shuffle-check">
      <summary class={fault ? "fails" : undefined}>{fault ? text.fails : text.holds}</summary>
      <p>{text.about}</p>
      <dl>
        <dt class="label">{text.commit}</dt>
        <dd>
          <code>{shuffle.commit}</code>
        </dd>
        <dt class="label">{text.seed}</dt>
        <dd>
          <code>{shuffle.seed}</code>
        </dd>
        <dt class="label">{text.entropy}</dt>
        <dd>
          <code>{shuffle.entropy.map((added) => added || "–").join(" ")}</code>
        </dd>
      </dl>
    </details>
  );
}
