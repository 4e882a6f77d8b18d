import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import type { TableConnection } from "../../lib/browser/table/connection.ts";
import { startEffects } from "../../lib/browser/table/effects.ts";
import { Screen, type TableProps } from "../../lib/browser/table/screen.ts";
import type { Words } from "../../lib/browser/table/status.ts";
import type { Turn } from "../../lib/browser/table/turn.ts";
import type { Connect } from "../../lib/net/transport.ts";
import type { Details } from "../../lib/protocol/messages.ts";
import type { TableView } from "../../lib/protocol/view.ts";

/** Carries the page's one {@link Screen} to every part of the table. */
export const ScreenContext = createContext<Screen | null>(null);

/** A screen that is at its table while the component lasts. `connect` leads to one inside the page. */
export function useScreen(props: TableProps, connect?: Connect): Screen {
  const [screen] = useState(() => new Screen(props, connect));
  useLayoutEffect(() => {
    screen.begin();
    const stop = startEffects(screen);
    return () => {
      stop();
      screen.connection.close();
    };
  }, []);
  return screen;
}

interface TableState extends Words {
  readonly screen: Screen;
  readonly connection: TableConnection;
  readonly turn: Turn;
  readonly view: TableView;
}

/** The page's state and words. The component is drawn again whenever the view changes. */
export function useTable(): TableState {
  const screen = useContext(ScreenContext)!;
  const { connection, turn, props: { t, g, hints } } = screen;
  return { screen, connection, turn, view: connection.view.value, t, g, hints };
}

/** The same for a component that is drawn only once the table has been reached. */
export function useDetails(): TableState & { details: Details } {
  const table = useTable();
  return { ...table, details: table.view.details! };
}
