import { sitePath } from "../../lib/browser/site_path.ts";
import type { TableSummary } from "../../lib/table/ports.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { RulesSummary } from "../rules/RulesSummary.tsx";
import { Names } from "../site/Names.tsx";

function TableRow({ table, locale }: { table: TableSummary; locale: Locale }) {
  const { code, players, vacancies, playing, settings } = table;
  const text = SITE_TEXT[locale].tables;
  const names = players.filter((name): name is string => Boolean(name));
  const room = vacancies ? format(text.free, { n: vacancies }) : text.full;
  return (
    <li>
      <span class="seats" aria-hidden="true">
        {players.map((name, seat) => <i key={seat} class={name === null ? undefined : "taken"} />)}
      </span>
      <div>
        <p id={`table-${code}`}>
          <b>{code === "main" ? text.main : code}</b>
        </p>
        <p class="muted">{playing ? `${text.playing} · ${room}` : room}</p>
      </div>
      <div class="table-details">
        <RulesSummary settings={{ ...settings, public: false }} text={RULES_TEXT[locale]} />
        {names.length > 0 && (
          <p class="muted">
            <Names names={names} />
          </p>
        )}
      </div>
      <a
        class="button"
        href={sitePath(vacancies ? `/t/${code}` : `/t/${code}?watch`)}
        aria-describedby={`table-${code}`}
      >
        {vacancies ? text.join : text.watch}
      </a>
    </li>
  );
}

/** The public tables, each with who is there and what they play. */
export function OpenTables({ tables, locale }: { tables: TableSummary[]; locale: Locale }) {
  const text = SITE_TEXT[locale].tables;
  return (
    <section class="panel open-tables">
      <h2>{text.title}</h2>
      <ul>{tables.map((table) => <TableRow key={table.code} table={table} locale={locale} />)}</ul>
      {tables.length < 2 && <p class="muted">{text.none}</p>}
    </section>
  );
}
