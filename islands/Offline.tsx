import { useEffect, useState } from "preact/hooks";
import { sitePath } from "../lib/browser/site_path.ts";
import type { Locale } from "../lib/i18n/locales.ts";

/** Leaves the network to the page itself at first. */
const INSTALL_MS = 2000;

/** "Play now" is fetched ahead of the click, so the server may have gone since. */
async function checkServer(): Promise<void> {
  const waits = (): boolean => location.pathname === sitePath("/t/new");
  if (waits() && await (await fetch(sitePath("/healthz?gone"))).json() && waits()) {
    location.reload();
  }
}

/** Prepares for play with no server, and sends what was played. `link` leads to what is left. */
export default function Offline({ locale, link }: { locale: Locale; link?: string }) {
  const [left, setLeft] = useState(false);
  useEffect(() => {
    if (!navigator.serviceWorker) return;
    // A page must work the same where storage is refused.
    const run = (work: (module: typeof import("../lib/browser/offline/install.ts")) => unknown) =>
      import("../lib/browser/offline/install.ts").then(work).catch(() => {});
    const catchUp = () => run((it) => it.catchUp().then(setLeft));
    if (navigator.serviceWorker.controller) checkServer().then(catchUp, () => {});
    addEventListener("online", catchUp);
    setTimeout(() => run((it) => it.install(locale)), INSTALL_MS);
  }, []);
  return (
    <aside class="notice" aria-label={link} hidden={!(left && link)}>
      {left && <a href={sitePath("/offline")}>{link}</a>}
    </aside>
  );
}
