import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { TableView } from "../../lib/protocol/view.ts";
import type { Words } from "../../lib/browser/table/advice.ts";
import type { Screen } from "../../lib/browser/table/screen.ts";
import type { Session } from "../../lib/browser/table/session.ts";

/** Carries the page's one {@link Screen} to every part of the table. */
export const ScreenContext = createContext<Screen | null>(null);

/** The page's state and words. The component is drawn again whenever the view changes. */
export function useTable(): Words & { screen: Screen; session: Session; view: TableView } {
  const screen = useContext(ScreenContext)!;
  const { session, props: { t, g } } = screen;
  return { screen, session, view: session.view.value, t, g };
}
