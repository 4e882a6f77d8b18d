/** How soon after a composition ends an Enter is taken to be the key that ended it. */
const GRACE_MS = 100;

const KEY_HELD_BY_INPUT_METHOD = 229;

/** Phone keyboards compose Latin words too, and end each just before a real Enter. */
const NEEDS_INPUT_METHOD = /[^\p{Script=Latin}\p{Script=Common}\p{Script=Inherited}]/u;

/**
 * Makes Enter in a text field submit its form, unless an input method is using that Enter to pick
 * a word. Safari ends the composition before the key event, and other browsers after it.
 */
export function submitOnEnter(field: HTMLInputElement): void {
  let endedAt = -Infinity;
  let enterSeen = false;
  field.addEventListener("compositionend", ({ data, timeStamp }) => {
    endedAt = !enterSeen && NEEDS_INPUT_METHOD.test(data) ? timeStamp : -Infinity;
    enterSeen = false;
  });
  field.addEventListener("keydown", (event) => {
    const justEnded = event.timeStamp - endedAt < GRACE_MS;
    endedAt = -Infinity;
    enterSeen = event.isComposing && (event.key === "Enter" || event.code === "Enter");
    if (event.key !== "Enter") return;
    event.preventDefault();
    if (event.isComposing || event.keyCode === KEY_HELD_BY_INPUT_METHOD || justEnded) return;
    field.form?.requestSubmit();
  });
}
