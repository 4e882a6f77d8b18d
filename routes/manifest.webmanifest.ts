import { sitePath } from "../lib/browser/site_path.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { Handlers } from "../lib/web/route.ts";

const ICONS = [
  { src: "/icons/icon.svg", sizes: "any", type: "image/svg+xml" },
  { src: "/icons/icon-192.png", sizes: "192x192", type: "image/png" },
  { src: "/icons/icon-512.png", sizes: "512x512", type: "image/png" },
  { src: "/icons/maskable-512.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
];

/** Lets a phone put the game on its home screen, under the name that its owner knows it by. */
export const handler: Handlers = {
  GET({ state: { locale } }) {
    const { name, description, friends, nav } = SITE_TEXT[locale];
    return Response.json({
      id: sitePath("/"),
      start_url: sitePath("/"),
      scope: sitePath("/"),
      display: "standalone",
      lang: locale,
      name,
      short_name: name,
      description,
      categories: ["games"],
      theme_color: "#0d3b2e",
      background_color: "#0d3b2e",
      icons: ICONS.map((icon) => ({ ...icon, src: sitePath(icon.src) })),
      shortcuts: [{ name: friends.open, url: sitePath("/new") }, {
        name: nav.history,
        url: sitePath("/history"),
      }],
    }, {
      headers: { "content-type": "application/manifest+json", "vary": "Accept-Language, Cookie" },
    });
  },
};
