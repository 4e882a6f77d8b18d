import type { GuideTask } from "../components/practice/Guide.tsx";
import { PracticePage } from "../components/practice/PracticePage.tsx";
import { BadLink } from "../components/site/Problem.tsx";
import { newTableLink, SITE_SETTINGS } from "../lib/browser/settings_query.ts";
import { PRESETS, type RulesError } from "../lib/game/rules.ts";
import { chosenPreset } from "../lib/web/coaching.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";

type Data = GuideTask | RulesError;

/** The guided first deal, under the preset of `?rules=`. */
export const handler: Handlers<Data> = {
  GET(ctx) {
    const preset = chosenPreset(ctx);
    if (typeof preset !== "string") return { data: preset, status: 400 };
    const rules = PRESETS[preset];
    return {
      data: { kind: "guide", rules, play: newTableLink({ ...SITE_SETTINGS, rules }, "easy") },
    };
  },
};

/** The deal is played in the page. */
export default function Learn(page: PageProps<Data>) {
  const { data, state, url } = page;
  return "error" in data
    ? <BadLink state={state} url={url} error={data.error} />
    : <PracticePage page={page} task={data} />;
}
