import { sitePath } from "../../lib/browser/site_path.ts";
import type { Locale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";

interface PersonLinkProps {
  readonly person: { readonly id: string; readonly name: string };
  readonly locale: Locale;
  /** Their place in a list. */
  readonly rank?: number;
  /** By default, their public page. */
  readonly href?: string;
}

/** Someone's name, as a link. */
export function PersonLink({ person: { id, name }, locale, rank, href }: PersonLinkProps) {
  return (
    <>
      {rank !== undefined && <span class="rank">{rank}</span>}
      <a href={href ?? sitePath(`/p/${id}`)}>
        <bdi>{name || PEOPLE_TEXT[locale].unnamed}</bdi>
      </a>
    </>
  );
}
