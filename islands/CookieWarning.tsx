import { useEffect, useState } from "preact/hooks";
import { cookiesWork } from "../lib/browser/cookies.ts";

/** Warns, before any game, that this browser will not be known again. */
export default function CookieWarning({ text }: { text: string }) {
  const [blocked, setBlocked] = useState(false);
  useEffect(() => setBlocked(!cookiesWork()), []);
  return <p class="notice cookie-warning" role="alert" hidden={!blocked}>{blocked && text}</p>;
}
