import { cookie } from "../lib/browser/cookies.ts";

/** Tells the server the address in the address bar, which a proxy may keep from it. */
export default function OriginNote() {
  if (typeof document !== "undefined") document.cookie = cookie("origin", location.origin);
  return null;
}
