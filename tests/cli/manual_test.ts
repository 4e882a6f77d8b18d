import assert from "node:assert/strict";
import type { Command } from "commander";
import { filesIn, read } from "../host/source.ts";
import { test } from "../support/test.ts";

const pages = () => ["README.md", ...filesIn("docs").filter((file) => file.endsWith(".md"))];

test("docs/routes.md lists every route, and no other", [], () => {
  const served = filesIn("routes").filter((file) => !file.includes("/_"))
    .map((file) => file.replace(/^routes|(\/index)?\.tsx?$/g, "").replace(/\[.*?\]/g, "*") || "/");
  const listed = read("docs/routes.md").split("\n")
    .flatMap((line) => line.split("|")[1]?.match(/(?<=`)\/[^`]*(?=`)/g) ?? [])
    .map((path) => path.replace(/[A-Z]{2,}/g, "*"));
  assert.deepEqual(listed.sort(), served.sort());
});

test("the docs name every command and every flag", [], async () => {
  const text = pages().map(read).join("\n");
  const missing = (command: Command): string[] => [
    ...command.options.filter(({ hidden, long }) =>
      !hidden && !new RegExp(`${long}(?![\\w-])`).test(text)
    )
      .map(({ long }) => `${command.name()} ${long}`),
    ...text.includes(command.name()) ? [] : [command.name()],
    ...command.commands.flatMap(missing),
  ];
  const imports = [...read("main.ts").matchAll(/import \{ (\w+Command) \} from "(.*)"/g)];
  const commands = await Promise.all(
    imports.map(async ([, name, path]) => (await import(`../../${path}`))[name]),
  );
  assert.ok(commands.length > 5);
  assert.deepEqual(commands.flatMap(missing), []);
});

test("every link in the docs leads to a file, and to a heading in it", [], () => {
  const slugs = (file: string) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const files = new Set([
    "LICENSE",
    "README.md",
    ...filesIn("docs", "lib", "bench", "examples", "tests"),
  ]);
  const broken = pages().flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].filter(([, link]) => {
      const { pathname, hash } = new URL(link, `file:///${page}`);
      const file = pathname.slice(1);
      return !files.has(file) || (hash && !slugs(file).includes(hash.slice(1)));
    }).map(([, link]) => `${page}: ${link}`)
  );
  assert.deepEqual(broken, []);
});
