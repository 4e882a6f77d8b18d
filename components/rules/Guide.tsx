import type { ComponentChildren } from "preact";
import { RANKS } from "../../lib/game/cards.ts";
import { changedRules, type RuleName, type Rules } from "../../lib/game/rules.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { exampleOf, spell } from "../../lib/browser/rules/examples.ts";
import { isWorthStating, kindsOfPlay, straightLadder } from "../../lib/browser/rules/guide.ts";
import { RULE_GROUPS, ruleSentence } from "../../lib/browser/rules/wording.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { ExampleLine } from "./ExampleLine.tsx";

interface EntryProps {
  readonly title: string;
  /** A tag beside the title. */
  readonly tag?: string | false;
  readonly says: string;
  readonly children?: ComponentChildren;
}

function Entry({ title, tag, says, children }: EntryProps) {
  return (
    <div class="entry">
      <div>
        <h3>{title} {tag && <span class="chip changed">{tag}</span>}</h3>
        <p class="muted">{says}</p>
      </div>
      {children}
    </div>
  );
}

/** The whole of a rule set, in words and cards. */
export function Guide({ rules, locale }: { rules: Rules; locale: Locale }) {
  const text = RULES_TEXT[locale];
  const { guide } = SITE_TEXT[locale];
  const { words } = text;
  const kinds = { ...guide.kinds, ...text.fourCardKinds };
  const changed = (name: RuleName) => changedRules(rules).includes(name) && text.changed;
  const entries = (names: readonly RuleName[]) =>
    names.filter((name) => isWorthStating(rules, name)).map((name) => (
      <Entry
        key={name}
        title={rules[name] === false
          ? format(text.summary.change, { rule: text.titles[name], value: text.no })
          : text.titles[name]}
        tag={changed(name)}
        says={ruleSentence(text, rules, name)}
      >
        <ExampleLine example={exampleOf(rules, name)} text={text} />
      </Entry>
    ));

  return (
    <div class="guide">
      <section class="panel">
        <h2>{text.groups.deal}</h2>
        {entries([rules.players < 4 ? "maxHand" : "players"])}
        <Entry title={guide.ranksTitle} says={guide.ranks}>
          <p class="example">
            <CardRow cards={spell(rules, RANKS, "0123")} words={words} />
          </p>
        </Entry>
        {entries(RULE_GROUPS.deal.filter((name) => name !== "maxHand"))}
      </section>
      <section class="panel">
        <h2>{text.groups.plays}</h2>
        {kindsOfPlay(rules).map(({ kind, example }) => (
          <Entry key={kind} title={words.kinds[kind]} says={kinds[kind]}>
            <ExampleLine example={example} text={text} />
          </Entry>
        ))}
      </section>
      <section class="panel">
        <h2>{guide.compareTitle}</h2>
        <Entry title={text.titles.straights} tag={changed("straights")} says={guide.runs}>
          <ol class="example ladder">
            {straightLadder(rules).map((level) => (
              <li key={level[0]}>
                {level.map((
                  run,
                  at,
                ) => [at > 0 && " = ", <CardRow key={run} cards={run} words={words} />])}
              </li>
            ))}
          </ol>
        </Entry>
        {entries(RULE_GROUPS.plays.filter((name) => name !== "straights"))}
      </section>
      <section class="panel">
        <h2>{text.groups.turns}</h2>
        <Entry title={guide.trickTitle} says={guide.trick} />
        <Entry title={guide.leadTitle} says={guide.lead} />
        {entries(RULE_GROUPS.turns)}
      </section>
      <section class="panel">
        <h2>{text.groups.scoring}</h2>
        {entries(RULE_GROUPS.scoring)}
        <Entry title={guide.matchTitle} says={guide.match} />
      </section>
    </div>
  );
}
