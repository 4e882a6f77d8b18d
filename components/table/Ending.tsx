import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { reducedMotion } from "../../lib/browser/table/device.ts";
import { PAYING_MS } from "../../lib/browser/table/effects.ts";
import { type Payment, payments } from "../../lib/browser/table/ending.ts";
import type { End } from "../../lib/protocol/messages.ts";
import { SuitMark } from "../cards/Card.tsx";
import { CardRow } from "../cards/CardRow.tsx";
import { useTable } from "./context.ts";
import { Named } from "./Named.tsx";

const TRAVEL_MS = 1000;

/** The time between the first payment and the last. */
const STAGGER_MS = 600;

const SPARKS = 16;

/** Suits that burst from a point, once. */
export function Sparks(): JSX.Element {
  return (
    <span class="sparks">
      {Array.from(
        { length: SPARKS },
        (_, index) => (
          <span key={index} style={{ "--turn": index / SPARKS, "--far": 1 + index * 7 % 5 / 6 }}>
            <SuitMark suit={index % 4} />
          </span>
        ),
      )}
    </span>
  );
}

/** Who won a deal, in words. */
export function Winner({ result: { winner, players, dragon } }: { result: End }): JSX.Element {
  const { view, t } = useTable();
  const text = dragon ? t.log.dragon : winner === view.seat ? t.results.youWin : t.log.won;
  return <Named text={text} name={players[winner]} />;
}

/** The same on the felt. */
export function Headline({ result }: { result: End }): JSX.Element {
  const { view } = useTable();
  const won = result.winner === view.seat;
  return (
    <p class={won ? "headline won" : "headline"}>
      <Winner result={result} />
      {won && <Sparks />}
    </p>
  );
}

/** The cards that a seat was left with, turned over. */
export function Revealed({ cards }: { cards: readonly string[] }): JSX.Element {
  const { g } = useTable();
  return (
    <div class="revealed" style={{ "--count": cards.length }}>
      <CardRow cards={cards} words={g} />
    </div>
  );
}

/** What a deal did to a seat's score. */
export function Gain({ score }: { score: number }): JSX.Element {
  return (
    <b class={`gain-mark ${score > 0 ? "up" : score < 0 ? "down" : ""}`}>{scoreLabel(score)}</b>
  );
}

function Chip({ from, to, points, delay }: Payment & { delay: number }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const chip = element.current;
    if (!chip) return;
    const own = chip.getBoundingClientRect();
    const at = (seat: number | null): string => {
      const place = seat === null ? ".trick" : `[data-seat="${seat}"] .avatar`;
      const box = chip.closest(".table-top")?.querySelector(place)?.getBoundingClientRect() ?? own;
      const [x, y] = [
        box.x - own.x + (box.width - own.width) / 2,
        box.y - own.y + (box.height - own.height) / 2,
      ];
      return `${x}px ${y}px`;
    };
    chip.animate([
      { translate: at(from), opacity: 0, scale: 0.4 },
      { translate: at(from), opacity: 1, scale: 1.1, offset: 0.2, easing: "ease-in-out" },
      { translate: at(to), opacity: 1, scale: 1.1, offset: 0.88 },
      { translate: at(to), opacity: 0, scale: 0.5 },
    ], { duration: TRAVEL_MS, delay });
  }, []);
  return <span ref={element} class="points-chip">{points}</span>;
}

/** Points that travel from each payer to each payee. */
export function Payments({ result }: { result: End }): JSX.Element | null {
  const { view } = useTable();
  if (reducedMotion.value) return null;
  const all = payments(view.rules, result);
  return (
    <div class="payments" aria-hidden="true">
      {all.map((payment, index) => (
        <Chip key={index} {...payment} delay={PAYING_MS + STAGGER_MS * index / all.length} />
      ))}
    </div>
  );
}
