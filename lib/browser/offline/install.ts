import type { Locale } from "../../i18n/locales.ts";
import { sitePath } from "../site_path.ts";
import { DeviceStore } from "./store.ts";
import { sendGames } from "./sync.ts";

/** Has the service worker, where there can be one, fetch all that offline play needs in a language. */
export async function install(locale: Locale): Promise<void> {
  if (!await navigator.serviceWorker?.register(sitePath("/sw.js"))) return;
  (await navigator.serviceWorker.ready).active?.postMessage(locale);
}

/** On a server's page: sends it the device's games. Says whether it lacks a table or a game still. */
export async function catchUp(): Promise<boolean> {
  const store = new DeviceStore(sitePath(""));
  if (await sendGames(store) > 0 && location.pathname === sitePath("/history")) location.reload();
  return (await store.codes()).length > 0 || (await store.games()).some(({ refused }) => refused);
}
