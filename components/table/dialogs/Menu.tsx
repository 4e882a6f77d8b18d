import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { format } from "../../../lib/i18n/locales.ts";
import { arrangedKind } from "../../../lib/browser/table/seating.ts";
import { tablePath } from "../../../lib/browser/table/target.ts";
import { Button } from "../Button.tsx";
import { useTable } from "../context.ts";
import { Glyph } from "../Glyph.tsx";
import { Choice, Dialog } from "./Dialog.tsx";
import { wide } from "../../../lib/browser/table/device.ts";
import { sitePath } from "../../../lib/browser/site_path.ts";

const AT_TABLE = ["invite", "players", "rules", "scores", "tracker"] as const;
const ANYWHERE = ["chat", "prefs", "keys", "connect"] as const;

/** Every other dialog, Connect and Quit. */
export function Menu(): JSX.Element {
  const { screen, connection, view, t } = useTable();
  const names = [...(view.details ? AT_TABLE : []), ...ANYWHERE]
    .filter((name) => name === "chat" ? !wide.value : name !== "invite" || !arrangedKind(view));
  const quit = (): void => {
    if (connection.status.value === "closed") location.assign(sitePath("/"));
    else if (view.seat !== null && view.deal && !view.result) screen.open("quit");
    else connection.quit();
  };
  return (
    <Dialog title={t.menu.title} class="menu">
      {names.map((name) => (
        <button
          key={name}
          type="button"
          onClick={() => screen.open(name)}
        >
          <Glyph name={name} /> {t[name].title}
        </button>
      ))}
      <a href={screen.guide} target="_blank">
        <Glyph name="walkthrough" /> {t.walkthrough.title}
      </a>
      <button type="button" class="quit" onClick={quit}>
        <Glyph name="quit" /> {t.menu.quit}
      </button>
    </Dialog>
  );
}

/** Makes sure that the player means to leave in the middle of a deal. */
export function Quit(): JSX.Element {
  const { screen, connection, view, t } = useTable();
  return (
    <Dialog title={t.quit.title} class="narrow">
      <p>{t.quit[view.details?.course ? "stops" : view.details?.series ? "waits" : "replaced"]}</p>
      <div class="modal-foot">
        <Button onClick={() => screen.close()}>{t.cancel}</Button>
        <Button class="primary" onClick={() => connection.quit()}>{t.menu.quit}</Button>
      </div>
    </Dialog>
  );
}

/** Connects to this table again, to the standing table, or to a server that the site offers. */
export function Connect(): JSX.Element {
  const { screen, connection, t } = useTable();
  const { target } = connection;
  const { upstreams } = screen.props;
  const [order, setOrder] = useState(target.deal ?? "auto");
  const { auto, blocks, "round-robin": roundRobin } = t.connect;
  const live = connection.status.value === "live";
  const reconnect = (): void => {
    screen.close();
    if (connection.status.value !== "closed") connection.wake();
    else if (target.watch) screen.entrance.watch();
    else screen.entrance.rejoin();
  };
  const deal = order === "auto" ? undefined : order;
  return (
    <Dialog title={t.connect.title} class="narrow">
      <div class="option">
        <b>{target.upstream ?? format(t.table, { code: target.table })}</b>
        {live
          ? (
            <span class="connected">
              <Glyph name="check" /> {t.connect.connected}
            </span>
          )
          : <Button class="primary" onClick={reconnect}>{t.connect.title}</Button>}
      </div>
      {(target.upstream || target.table !== "main") && (
        <a class="button" href={sitePath("/t/main")}>{t.connect.main}</a>
      )}
      {upstreams.length > 0 && (
        <div class="stack">
          <h3>{t.connect.others}</h3>
          {upstreams.map((upstream) => (
            <a
              key={upstream}
              class="button"
              href={sitePath(tablePath({ table: "main", watch: false, upstream, deal }))}
            >
              {upstream}
            </a>
          ))}
          <Choice<string>
            label={t.connect.order}
            names={{ auto, "round-robin": roundRobin, blocks }}
            value={order}
            set={setOrder}
          />
          <p class="fine">{t.connect.orderWhy}</p>
        </div>
      )}
    </Dialog>
  );
}
