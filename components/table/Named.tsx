import type { JSX } from "preact";

/** A sentence with a `{name}` in it. The name cannot rearrange the words around it. */
export function Named({ text, name }: { text: string; name?: string | null }): JSX.Element {
  const [before, after] = text.split(/\{name\}(.*)/s);
  return after === undefined ? <>{text}</> : (
    <>
      {before}
      <bdi>{name}</bdi>
      {after}
    </>
  );
}
