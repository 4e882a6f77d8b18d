import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LOCALES } from "../../i18n/locales.ts";
import { denoBundle, denoBundleWith, ROOT } from "./deno_bundle.ts";
import { listFiles } from "./folder.ts";

const ENTRIES = ["lib/web/offline/main.ts", "lib/browser/offline/tables.ts", "lib/bot/worker.ts"];

const urlOf = (file: string): string => pathToFileURL(join(ROOT, file)).href;
const exportOf = (locale: string): string => locale.replace("-", "");

/** The folders of `lib/i18n` that pages read. Refusals are a part of the game's words. */
const areas = (): string[] =>
  listFiles(join(ROOT, "lib/i18n")).flatMap((file) => /^(\w+)\/mod\.ts$/.exec(file)?.[1] ?? []);

async function writeWords(folder: string): Promise<void> {
  await Deno.mkdir(folder, { recursive: true });
  for (const locale of LOCALES) {
    const words: Record<string, unknown> = {};
    for (const area of areas()) {
      words[area] = (await import(urlOf(`lib/i18n/${area}/${locale}.ts`)))[exportOf(locale)];
    }
    await Deno.writeTextFile(join(folder, `${locale}.json`), JSON.stringify({ locale, words }));
  }
}

/** Modules that stand in for every translation, and give the reader's language under each name. */
function wordStandIns(): Record<string, string> {
  return Object.fromEntries(
    areas().flatMap((area) =>
      LOCALES.map((locale) => [
        `lib/i18n/${area}/${locale}.ts`,
        `import { WORDS } from "${urlOf("lib/web/offline/words.ts")}";
       export const ${exportOf(locale)} = WORDS.${area};`,
      ])
    ),
  );
}

/** Writes the offline game's scripts, its service worker and a file for each language. */
export async function bundleOffline(folder: string): Promise<void> {
  const options = ["--platform=browser", "--minify"];
  await writeWords(join(folder, "words"));
  await denoBundleWith(wordStandIns(), [
    ...options,
    "--code-splitting",
    `--outdir=${folder}`,
    ...ENTRIES,
  ]);
  await denoBundle([...options, `--output=${join(folder, "sw.js")}`, "lib/browser/offline/sw.ts"]);
}
