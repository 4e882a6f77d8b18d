import { useEffect, useState } from "preact/hooks";
import type { Locale } from "../lib/i18n/locales.ts";

/** A moment in the reader's time zone. The server, which cannot know that, draws it in UTC. */
export default function LocalTime({ iso, locale }: { iso: string; locale: Locale }) {
  const [local, setLocal] = useState(false);
  useEffect(() => setLocal(true), []);
  const shown = new Date(iso).toLocaleString(locale, {
    dateStyle: "medium",
    timeStyle: "short",
    timeZone: local ? undefined : "UTC",
  });
  return <time dateTime={iso}>{local ? shown : `${shown} UTC`}</time>;
}
