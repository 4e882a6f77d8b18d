import { useEffect } from "preact/hooks";

/** Reloads a page that Back has brought out of the browser's memory, as it was before a game. */
export default function Refresh() {
  useEffect(
    () => addEventListener("pageshow", ({ persisted }) => persisted && location.reload()),
    [],
  );
  return null;
}
