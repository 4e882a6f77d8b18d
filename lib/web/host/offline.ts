import type { OfflineBuild } from "../../browser/offline/shell.ts";
import type { Files } from "./folder.ts";
import { digest } from "./folder.ts";
import { FOR_EVER, secure } from "./headers.ts";

/** The offline game, ready to be served or exported. */
export interface OfflineSite {
  readonly build: OfflineBuild;
  /** By path within the site: `sw.js`, and the files in the build's folder. */
  readonly files: Files;
  readonly icons: Files;
}

const within = (files: Files, wanted: RegExp): Files =>
  new Map([...files].filter(([file]) => wanted.test(file)));

/** Puts the offline game together from the browser's bundles and the static files. */
export async function offlineSite(
  bundles: Files,
  statics: Files,
  exported = false,
): Promise<OfflineSite> {
  const parts = within(statics, /^css\//), icons = within(statics, /^icons\/(?!preview)/);
  for (const [file, bytes] of within(bundles, /^offline\/(?!sw\.js$)/)) {
    parts.set(file.slice("offline/".length), bytes);
  }
  const folder = `offline/${await digest(...parts.values(), ...icons.values())}`;
  const files: Files = new Map([...parts].map(([file, bytes]) => [`${folder}/${file}`, bytes]));
  const page = secure(new Response(null, { headers: { "content-type": "text/html" } }));
  const build: OfflineBuild = {
    folder,
    files: [...files.keys(), ...icons.keys()].filter((file) => !/\/words\/|-512\./.test(file)),
    exported,
    headers: Object.fromEntries(page.headers),
  };
  const worker = new TextDecoder().decode(bundles.get("offline/sw.js"));
  files.set("sw.js", new TextEncoder().encode(`self.BUILD=${JSON.stringify(build)};${worker}`));
  return { build, files, icons };
}

/** How long a browser may keep one of the files. */
export const cacheOf = (file: string): string => file === "sw.js" ? "no-cache" : FOR_EVER;
