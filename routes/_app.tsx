import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { PageProps } from "../lib/web/route.ts";

/** The document around every page. Pages that want the site's header use `Layout`. */
export default function App({ Component, state }: PageProps) {
  const text = SITE_TEXT[state.locale];
  const title = state.title && state.title !== text.name
    ? `${state.title} · ${text.name}`
    : text.name;
  return (
    <html lang={state.lang ?? state.locale} data-theme={state.theme}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover" />
        <title>{title}</title>
        <meta name="description" content={text.description} />
        <meta property="og:title" content={title} />
        <meta property="og:description" content={text.description} />
        <meta name="color-scheme" content={state.theme === "auto" ? "light dark" : state.theme} />
        <meta name="theme-color" content="#0d3b2e" />
        <meta name="apple-mobile-web-app-title" content={text.name} />
        <link rel="icon" href="/icons/icon-192.png" sizes="192x192" />
        <link rel="icon" href="/icons/icon.svg" type="image/svg+xml" />
        <link rel="apple-touch-icon" href="/icons/apple-touch-icon.png" />
        <link rel="manifest" href="/manifest.webmanifest" crossorigin="use-credentials" />
        {[...new Set(["base", ...state.styles ?? []])].map((name) => (
          <link key={name} rel="stylesheet" href={`/css/${name}.css`} />
        ))}
      </head>
      <body>
        <Component />
      </body>
    </html>
  );
}
