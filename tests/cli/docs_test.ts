import assert from "node:assert/strict";
import { Command } from "commander";
import { lenient, spellArguments } from "../../lib/cli/flags.ts";
import { isRefusal } from "../../lib/protocol/refusal.ts";
import { parseMessage } from "../../lib/protocol/schema.ts";
import { testServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";

const ROOT = new URL("../../", import.meta.url);
const read = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

/** The code blocks of the README and the docs that are in one of some languages. */
function examples(...languages: string[]) {
  const docs = [...Deno.readDirSync(new URL("docs", ROOT))].map(({ name }) => `docs/${name}`);
  return ["README.md", ...docs.filter((name) => name.endsWith(".md"))].flatMap((page) =>
    [...read(page).matchAll(/^```(\w*)\n([^]*?)^```/gm)]
      .filter(([, language]) => languages.includes(language))
      .map(([, language, code]) => ({ page, language, code }))
  );
}

test("each program in the docs type-checks, and runs to its end", [], async () => {
  await using server = await testServer();
  await using folder = await tempFolder();
  const programs = examples("ts", "js");
  assert.ok(programs.length > 0);
  for (const [index, { page, language, code }] of programs.entries()) {
    const file = `${folder.path}/${index}.${language}`;
    Deno.writeTextFileSync(
      file,
      code.replaceAll('"./lib/', `"${ROOT}lib/`)
        .replace(/"(?:npm:)?bigtwo\/(\w+)"/g, `"${ROOT}lib/$1/mod.ts"`)
        .replace(/\b2396\b/g, String(server.tcpPort))
        .replace(/(localhost|127\.0\.0\.1):8000/g, new URL(server.url).host),
    );
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--check", "--allow-net=127.0.0.1", "--config", "deno.json", file],
      cwd: ROOT,
      signal: AbortSignal.timeout(120_000),
    }).output();
    assert.ok(success, `${page}: ${new TextDecoder().decode(stderr)}`);
    assert.equal(stdout.length > 0, code.includes("console.log"), page);
  }
});

test("each bigtwo command in the docs is one that the program takes", [], async () => {
  const imports = read("main.ts").matchAll(/import \{ (\w+Command) \} from "(.*)"/g);
  const program = new Command().enablePositionalOptions();
  for (const [, name, path] of imports) {
    const command = (await import(new URL(path, ROOT).href))[name];
    program.addCommand(command, { isDefault: name === "serveCommand" });
  }
  // Each line is parsed, but nothing is run.
  const silence = (command: Command): void => {
    command.exitOverride().configureOutput({ writeOut() {}, writeErr() {} });
    command.commands.forEach(silence);
  };
  silence(lenient(program));
  const parsed = new Error("parsed");
  program.hook("preAction", (_, { args, registeredArguments }) => {
    assert.ok(args.length <= registeredArguments.length, `"${args[0]}" is not a command`);
    throw parsed;
  });
  const takes = (line: string) => {
    const words = line.match(/"[^"]*"|'[^']*'|\S+/g)?.map((word) =>
      word.replace(/^["']|["']$/g, "")
    );
    return program.parseAsync(spellArguments(program, words ?? []), { from: "user" })
      .catch((error) => error === parsed || error.exitCode === 0 ? "yes" : error.message);
  };
  assert.match(await takes("play --colour"), /unknown option/);
  assert.match(await takes("paly"), /not a command/);

  const lines = examples("sh").flatMap(({ page, code }) =>
    [...code.replaceAll("\\\n", " ").matchAll(/(?:^|\| )bigtwo\b(?![-/])([^#&|>\n]*)/gm)]
      .map(([, line]) => ({ page, line }))
  );
  assert.ok(lines.length > 10);
  for (const { page, line } of lines) {
    assert.equal(await takes(line), "yes", `${page}: bigtwo${line}`);
  }
});

test("each message that the docs show a client sending is one that the server reads", [], () => {
  const sent = examples("text", "sh", "").flatMap(({ code }) =>
    code.match(/(?<=^> )\{.*\}$/gm) ?? []
  );
  assert.ok(sent.length > 0);
  for (const line of sent) assert.ok(!isRefusal(parseMessage(line)), line);
});
