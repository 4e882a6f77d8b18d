import type { JSX } from "preact";

interface ButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  readonly class?: string;
  /** Greys it. Unlike `disabled`, this keeps the keyboard's focus, and a press can say why not. */
  readonly off?: boolean;
}

/** A button in the site's style. */
export function Button({ class: kind = "", off, ...rest }: ButtonProps): JSX.Element {
  return <button type="button" class={`button ${kind}`} aria-disabled={off} {...rest} />;
}
