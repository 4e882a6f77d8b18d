import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import type { PageProps } from "../../lib/web/route.ts";
import { Problem } from "../site/Problem.tsx";

/** The page for a game that was not found, or was not looked for after too many wrong guesses. */
export function NoGame(
  { page: { state, url }, throttled }: { page: PageProps; throttled: boolean },
) {
  const { errors, friends } = SITE_TEXT[state.locale];
  const [title, detail] = throttled
    ? [errors.throttledTitle, friends.throttled]
    : [errors.gameTitle, errors.game];
  return <Problem state={state} url={url} title={title} detail={detail} />;
}
