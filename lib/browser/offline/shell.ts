/** One build of the offline game, as its service worker is told of it. */
export interface OfflineBuild {
  /** The folder of its files within the site: `offline/` and a digest of their contents. */
  readonly folder: string;
  /** Its files within the site, but for the languages. */
  readonly files: readonly string[];
  /** Whether it was exported, and so has no server at all. */
  readonly exported: boolean;
  /** The headers of its page. */
  readonly headers: Record<string, string>;
}

/** The one page of the offline game. `base` leads to the site's top, and ends in a slash. */
export function shell(base: string, { folder, exported }: Omit<OfflineBuild, "files">): string {
  return `<!DOCTYPE html>
<html${exported ? " data-exported" : ""}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta name="theme-color" content="#0d3b2e">
<title>Big Two</title>
<link rel="icon" href="${base}icons/icon.svg" type="image/svg+xml">
<link rel="apple-touch-icon" href="${base}icons/apple-touch-icon.png">
${exported ? `<link rel="manifest" href="${base}manifest.webmanifest">` : ""}
<link rel="stylesheet" href="${base}${folder}/css/base.css">
<script type="module" src="${base}${folder}/web/offline/main.js"></script>
</head>
<body><noscript>Big Two needs JavaScript.</noscript></body>
</html>
`;
}
