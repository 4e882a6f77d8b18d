import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Details } from "../../lib/protocol/messages.ts";
import type { TableView } from "../../lib/protocol/view.ts";
import type { Words } from "../../lib/browser/table/status.ts";
import type { Screen } from "../../lib/browser/table/screen.ts";
import type { TableConnection } from "../../lib/browser/table/connection.ts";

/** Carries the page's one {@link Screen} to every part of the table. */
export const ScreenContext = createContext<Screen | null>(null);

/** The page's state and words. The component is drawn again whenever the view changes. */
export function useTable(): Words & {
  screen: Screen;
  connection: TableConnection;
  view: TableView;
} {
  const screen = useContext(ScreenContext)!;
  const { connection, props: { t, g } } = screen;
  return { screen, connection, view: connection.view.value, t, g };
}

/** The same for a component that is drawn only once the table has been reached. */
export function useDetails(): ReturnType<typeof useTable> & { details: Details } {
  const table = useTable();
  return { ...table, details: table.view.details! };
}
