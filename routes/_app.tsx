import Offline from "../islands/Offline.tsx";
import OriginNote from "../islands/OriginNote.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import { OFFLINE_TEXT } from "../lib/i18n/offline/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { PageProps } from "../lib/web/route.ts";

/** The document around every page. Pages that want the site's header use `Layout`. */
export default function App({ Component, state, req, info, url }: PageProps) {
  const text = SITE_TEXT[state.locale];
  const title = state.title && state.title !== text.name
    ? `${state.title} · ${text.name}`
    : text.name;
  const description = state.description ?? text.description;
  return (
    <html
      lang={state.lang ?? state.locale}
      data-theme={state.theme}
      data-root={sitePath("") || undefined}
    >
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover" />
        <title>{title}</title>
        <meta name="description" content={description} />
        <meta property="og:title" content={title} />
        <meta property="og:description" content={description} />
        <meta property="og:type" content="website" />
        <meta property="og:site_name" content={text.name} />
        <meta
          property="og:image"
          content={`${state.site.origin({ req, info })}/icons/preview.png`}
        />
        <meta property="og:image:width" content="1200" />
        <meta property="og:image:height" content="630" />
        <meta name="twitter:card" content="summary_large_image" />
        <meta name="color-scheme" content={state.theme === "auto" ? "light dark" : state.theme} />
        <meta name="theme-color" content="#0d3b2e" />
        <meta name="apple-mobile-web-app-title" content={text.name} />
        <link rel="icon" href={sitePath("/icons/icon-192.png")} sizes="192x192" />
        <link rel="icon" href={sitePath("/icons/icon.svg")} type="image/svg+xml" />
        <link rel="apple-touch-icon" href={sitePath("/icons/apple-touch-icon.png")} />
        <link
          rel="manifest"
          href={sitePath("/manifest.webmanifest")}
          crossorigin="use-credentials"
        />
        {[...new Set(["base", ...state.styles ?? []])].map((name) => (
          <link key={name} rel="stylesheet" href={sitePath(`/css/${name}.css`)} />
        ))}
      </head>
      <body>
        <OriginNote />
        <Offline
          locale={state.locale}
          link={/^\/(history)?$/.test(url.pathname) ? OFFLINE_TEXT[state.locale].games : undefined}
        />
        {/* The stylesheet hides this. If it is seen, its image tells the server's log. */}
        <aside class="unstyled" lang={state.locale}>
          {text.warnings.unstyled} <img src="?unstyled" loading="lazy" alt="" />
        </aside>
        <Component />
      </body>
    </html>
  );
}
