import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ScreenContext } from "../components/table/context.ts";
import { Room } from "../components/table/Room.tsx";
import { startCues } from "../lib/browser/table/cues.ts";
import { pressKey } from "../lib/browser/table/keys.ts";
import { Screen, type TableProps } from "../lib/browser/table/screen.ts";

/** The whole table page. */
export default function Table(props: TableProps): JSX.Element {
  const [screen] = useState(() => new Screen(props));
  useEffect(() => {
    screen.begin();
    startCues(screen);
    addEventListener("keydown", (event) => pressKey(screen, event));
  }, []);
  return (
    <ScreenContext.Provider value={screen}>
      <Room />
    </ScreenContext.Provider>
  );
}
