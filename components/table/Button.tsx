import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { after } from "../../lib/browser/table/turn.ts";
import { Glyph, type GlyphName } from "./Glyph.tsx";

/** The second tap of a double tap comes within this time, and nobody reads a new button in it. */
const DOUBLE_TAP_MS = 450;

/**
 * True for a moment after a component appears, and after each change of `meaning`. What is marked
 * `data-fresh` takes no taps, so that it cannot act on one meant for what was there before.
 */
export function useFresh(meaning: unknown = null): true | undefined {
  const latest = useRef({ meaning });
  if (latest.current.meaning !== meaning) latest.current = { meaning };
  const change = latest.current;
  const [settled, settle] = useState<typeof change>();
  useEffect(() => after(DOUBLE_TAP_MS, () => settle(change)), [change]);
  return settled !== change || undefined;
}

/** The props of a {@link Button}. */
export interface ButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  readonly class?: string;
  /** Greys it. Unlike `disabled`, this keeps the keyboard's focus, and a press can say why not. */
  readonly off?: boolean;
}

/** A button in the site's style. */
export function Button({ class: kind = "", off, ...rest }: ButtonProps): JSX.Element {
  return <button type="button" class={`button ${kind}`} aria-disabled={off} {...rest} />;
}

/** A round button that shows only a drawing. */
export function IconButton(
  { icon, label, ...rest }: ButtonProps & { icon: GlyphName; label: string },
): JSX.Element {
  return (
    <Button class="round" aria-label={label} title={label} {...rest}>
      <Glyph name={icon} />
    </Button>
  );
}
