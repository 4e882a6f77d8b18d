import { useLayoutEffect } from "preact/hooks";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { Icon } from "../site/Icon.tsx";

interface StepperProps {
  readonly index: number;
  readonly last: number;
  /** What a screen reader says of `index`. */
  readonly position: string;
  readonly onChange: (index: number) => void;
  readonly text: GamesText["replay"];
}

const KEYS = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" } as const;

/** Moves between 0 and `last` by buttons, by slider, and by the arrow keys, Home and End. */
export function Stepper({ index, last, position, onChange, text }: StepperProps) {
  const targets = { first: 0, back: Math.max(index - 1, 0), next: Math.min(index + 1, last), last };

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const action = KEYS[event.key as keyof typeof KEYS];
      const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (!action || modified || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      onChange(targets[action]);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  const button = (action: keyof typeof targets) => (
    <button
      type="button"
      class={action === "next" ? "button primary" : "button"}
      aria-label={text[action]}
      title={text[action]}
      aria-disabled={targets[action] === index}
      onClick={() => onChange(targets[action])}
    >
      <Icon name={action} />
    </button>
  );
  return (
    <div class="stepper">
      {button("first")}
      {button("back")}
      <input
        type="range"
        min={0}
        max={last}
        value={index}
        aria-label={text.slider}
        aria-valuetext={position}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      {button("next")}
      {button("last")}
    </div>
  );
}
