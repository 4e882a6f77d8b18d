import type { JSX } from "preact";
import { ScreenContext, useScreen } from "../components/table/context.ts";
import { Page } from "../components/table/Page.tsx";
import type { TableProps } from "../lib/browser/table/screen.ts";

/** The whole table page. */
export default function Table(props: TableProps): JSX.Element {
  return (
    <ScreenContext.Provider value={useScreen(props)}>
      <Page />
    </ScreenContext.Provider>
  );
}
