import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, useFresh } from "../Button.tsx";
import { useTable } from "../context.ts";
import { Glyph } from "../Glyph.tsx";
import { Segmented } from "../../site/Segmented.tsx";

interface DialogProps {
  readonly title: ComponentChildren;
  readonly class?: string;
  /** Set when there is nothing behind it to go back to. */
  readonly required?: boolean;
  /** Called when the player closes it. By default that closes the screen's dialog. */
  readonly onDismiss?: () => void;
  readonly children: ComponentChildren;
}

/** A modal dialog, open for as long as it is drawn. */
export function Dialog(
  { title, class: kind, required, onDismiss, children }: DialogProps,
): JSX.Element {
  const { screen, turn, t, g } = useTable();
  const notice = turn.notice.value;
  const element = useRef<HTMLDialogElement>(null);
  const pressedOutside = useRef(false);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    // Closing it, as opposed to removing it, returns the focus to where it was.
    return () => dialog.close();
  }, []);
  const fresh = useFresh();
  const dismiss = (): void => {
    if (!required) onDismiss ? onDismiss() : screen.close();
  };
  return (
    <dialog
      ref={element}
      class={`modal ${kind ?? ""}`}
      aria-labelledby="dialog-title"
      onCancel={(event) => {
        event.preventDefault();
        dismiss();
      }}
      // A browser closes a dialog at the second Escape, whatever the page says.
      onClose={({ currentTarget: dialog }) =>
        dialog.isConnected && (required ? dialog.showModal() : dismiss())}
      onPointerDown={({ target }) => pressedOutside.current = !fresh && target === element.current}
      onClick={({ target }) => pressedOutside.current && target === element.current && dismiss()}
    >
      <div class="modal-head" data-fresh={fresh}>
        <h2 id="dialog-title">{title}</h2>
        {!required && (
          <Button class="quiet" aria-label={t.close} onClick={dismiss}>
            <Glyph name="close" />
          </Button>
        )}
      </div>
      <div class="modal-body" data-fresh={fresh}>
        {!required && notice && "refusal" in notice && (
          <p class="notice error" role="alert">{g.refusals[notice.refusal]}</p>
        )}
        {children}
      </div>
    </dialog>
  );
}

/** A labelled on-off switch. */
export function Switch(
  { label, on, set }: { label: string; on: boolean; set: (on: boolean) => void },
): JSX.Element {
  return (
    <label class="option">
      {label}
      <input
        type="checkbox"
        role="switch"
        class="switch"
        checked={on}
        onChange={({ currentTarget }) => set(currentTarget.checked)}
      />
    </label>
  );
}

/** A labelled choice of one among a few. */
export function Choice<Value extends string>(
  { label, names, value, set }: {
    label: string;
    names: Readonly<Record<Value, string>>;
    value: Value;
    set: (value: Value) => void;
  },
): JSX.Element {
  return (
    <fieldset>
      <legend class="label">{label}</legend>
      <Segmented
        name={label}
        options={Object.keys(names) as Value[]}
        value={value}
        label={(option) => names[option]}
        onChange={set}
      />
    </fieldset>
  );
}
