import type { ComponentChildren } from "preact";
import CookieWarning from "../../islands/CookieWarning.tsx";
import { sitePath } from "../../lib/browser/site_path.ts";
import { THEMES } from "../../lib/browser/cookies.ts";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import { LOCALE_NAMES, LOCALES } from "../../lib/i18n/locales.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import type { State } from "../../lib/web/route.ts";
import { Icon } from "./Icon.tsx";

interface Page {
  state: State;
  url: URL;
}

/** The language and theme menu. Its links reload the page, so it needs no script. */
function DisplayMenu({ state, url }: Page) {
  const text = SITE_TEXT[state.locale];
  const link = (choice: string): string => `${url.search ? `${url.search}&` : "?"}${choice}`;
  return (
    <details class="site-display">
      <summary>
        <Icon name="globe" />
        <span class="visually-hidden">{text.nav.display}:</span>
        <span class="site-language">{LOCALE_NAMES[state.locale]}</span>
      </summary>
      <div class="site-menu">
        <p class="label" id="display-language">{text.nav.language}</p>
        <ul aria-labelledby="display-language">
          {LOCALES.map((locale) => (
            <li key={locale}>
              <a href={link(`lang=${locale}`)} lang={locale} aria-current={locale === state.locale}>
                {LOCALE_NAMES[locale]}
              </a>
            </li>
          ))}
        </ul>
        <p class="label" id="display-theme">{text.nav.theme}</p>
        <ul class="site-themes" aria-labelledby="display-theme">
          {THEMES.map((theme) => (
            <li key={theme}>
              <a href={link(`theme=${theme}`)} aria-current={theme === state.theme}>
                <Icon name={theme} />
                {text.themes[theme]}
              </a>
            </li>
          ))}
        </ul>
      </div>
    </details>
  );
}

/** The site's header and footer around a page's `<main>`. It adds its own stylesheet. */
export function Layout(
  { state, url, class: kind = "page", children }: Page & {
    /** The class of `<main>`. The default, `page`, is a centred column. */
    class?: string;
    children: ComponentChildren;
  },
) {
  const text = SITE_TEXT[state.locale];
  const links = [
    ["/", text.nav.play],
    ["/puzzles", COACH_TEXT[state.locale].practice.puzzle.title],
    ["/rules", text.nav.rules],
    ["/history", text.nav.history],
  ];
  const { daily, leaders } = STANDINGS_TEXT[state.locale];
  state.styles = ["site", ...state.styles ?? []];
  return (
    <div class="site">
      <header class="site-header" lang={state.locale}>
        <a class="site-skip" href="#main">{text.skip}</a>
        <a class="site-name" href={sitePath("/")}>
          <img src={sitePath("/icons/icon.svg")} alt="" width="34" height="34" />
          <span>{text.name}</span>
        </a>
        <nav aria-label={text.nav.label}>
          {links.map(([path, label]) => (
            <a
              key={path}
              href={sitePath(path)}
              aria-current={path === url.pathname ? "page" : undefined}
            >
              {label}
            </a>
          ))}
        </nav>
        <a
          class="site-me"
          href={sitePath("/me")}
          aria-current={url.pathname === "/me" ? "page" : undefined}
        >
          <Icon name="person" />
          <span class="visually-hidden">{text.nav.me}</span>
          {state.person?.name && <bdi>{state.person.name}</bdi>}
        </a>
        <DisplayMenu state={state} url={url} />
      </header>
      <div class="site-body">
        <CookieWarning text={text.warnings.cookies} />
        <main id="main" class={kind}>{children}</main>
      </div>
      <footer class="site-footer" lang={state.locale}>
        <p class="site-suits" aria-hidden="true">♦︎ ♣︎ ♥︎ ♠︎</p>
        <p class="actions">
          <a href={sitePath("/daily")}>{daily.title}</a>
          {state.site.standings.isPublic && <a href={sitePath("/leaders")}>{leaders.title}</a>}
          {state.site.labs && <a href={sitePath("/labs")}>{text.nav.labs}</a>}
        </p>
        {state.locale !== "en" && <p>{text.translated}</p>}
      </footer>
    </div>
  );
}
