import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ScreenContext } from "../components/table/context.ts";
import { Page } from "../components/table/Page.tsx";
import { startEffects } from "../lib/browser/table/effects.ts";
import { pressKey } from "../lib/browser/table/keys.ts";
import { Screen, type TableProps } from "../lib/browser/table/screen.ts";

/** The whole table page. */
export default function Table(props: TableProps): JSX.Element {
  const [screen] = useState(() => new Screen(props));
  useEffect(() => {
    screen.begin();
    startEffects(screen);
    addEventListener("keydown", (event) => pressKey(screen, event));
  }, []);
  return (
    <ScreenContext.Provider value={screen}>
      <Page />
    </ScreenContext.Provider>
  );
}
