import assert from "node:assert/strict";
import { zipSync } from "fflate";
import { findBuild, readBuild } from "../../lib/course/classes.ts";
import { readClass, serialVersionUid } from "../../lib/course/class_file.ts";
import { dealOrderOf, passFormOf } from "../../lib/course/dry_run.ts";
import { DEAL_ORDERS } from "../../lib/course/layout.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { tempFolder } from "../support/test.ts";
import { builds, java, javaTest } from "./jvm.ts";

const JAVAC = { cardUid: -6882428045893598171n, deckUid: 8254481884293570270n };

Deno.test("the prescribed card without javac's bridge method has the Eclipse UID", () => {
  const methods = [
    { name: "compareTo", flags: 1, descriptor: "(LCard;)I" },
    { name: "<init>", flags: 1, descriptor: "(II)V" },
  ];
  const shape = { name: "BigTwoCard", flags: 0x21, interfaces: [], fields: [], methods };
  assert.equal(serialVersionUid(shape), -5822018182891811204n);
});

javaTest("a class file's UID is the one that the JVM computes", async () => {
  const { unusual } = await builds();
  const names = ["Busy", "BigTwoCard", "BigTwoDeck", "Card", "GameMessage"];
  using jvm = java(unusual, "Shapes", ...names);
  const ours = names.map((name) =>
    String(serialVersionUid(readClass(Deno.readFileSync(`${unusual}/${name}.class`))))
  );
  assert.deepEqual(ours, await jvm.until(/^-?\d+$/, names.length));
});

javaTest("a client's UIDs are read from a folder, a class file or a jar", async () => {
  const { standard } = await builds();
  const jar = `${standard}.jar`;
  const entry = (name: string) => [name, Deno.readFileSync(`${standard}/${name}`)];
  const entries = ["BigTwoCard.class", "BigTwoDeck.class"].map(entry);
  await Deno.writeFile(jar, zipSync(Object.fromEntries(entries)));
  for (const path of [standard, `${standard}/`, `${standard}/BigTwoCard.class`, jar]) {
    assert.deepEqual((await readBuild(path)).profile, JAVAC, path);
  }
});

javaTest("a path that holds no single whole client is refused with the reason", async () => {
  const { standard } = await builds();
  await assert.rejects(readBuild(`${standard}/..`), /standard.* and .*unusual.* different/);
  await assert.rejects(readBuild(`${standard}/none`), /no such file or folder/);
  const folder = `${standard}/../.broken`;
  await Deno.mkdir(folder);
  await assert.rejects(readBuild(folder), /no BigTwoCard.class; compile the client first/);
  await Deno.writeTextFile(`${folder}/notes.jar`, "not a zip");
  await assert.rejects(
    readBuild(`${folder}/notes.jar`),
    /neither a folder nor a readable jar/,
  );
  const card = await Deno.readFile(`${standard}/BigTwoCard.class`);
  await Deno.copyFile(`${standard}/BigTwoDeck.class`, `${folder}/BigTwoDeck.class`);
  await Deno.writeFile(`${folder}/BigTwoCard.class`, card.subarray(0, 100));
  await assert.rejects(readBuild(folder), /BigTwoCard.class: the class file is cut short/);
});

javaTest("a dry run finds how a class deals and passes, or says that it cannot", async () => {
  const { standard } = await builds();
  const found = ["ByRemainder", "ByHelper", "FromEnd", "ByOption", "Endless"]
    .map((name) => readClass(Deno.readFileSync(`${standard}/${name}.class`)))
    .map((file) => [dealOrderOf(file), passFormOf(file)]);
  assert.deepEqual(found, [
    ["round-robin", undefined],
    ["blocks", "empty"],
    ["blocks-from-end", undefined],
    [undefined, undefined],
    [undefined, undefined],
  ]);
  const [game, ...buttons] = ["ByRemainder", "NullButton", "EmptyButton"]
    .map((name) => readClass(Deno.readFileSync(`${standard}/${name}.class`)));
  assert.deepEqual(buttons.map((button) => passFormOf(game, button)), ["null", "empty"]);
});

javaTest("damaged bytecode never makes a dry run throw or hang", async () => {
  const { standard } = await builds();
  const random = seededRandom(1);
  for (let run = 0; run < 60; run++) {
    const file = readClass(Deno.readFileSync(`${standard}/ByHelper.class`));
    for (const { code } of file.methods) code![random(code!.length)] = random(256);
    assert.ok([undefined, ...DEAL_ORDERS].includes(dealOrderOf(file)));
  }
});

javaTest("of the builds in a project, the newest whole one is found", async () => {
  const { standard, unusual } = await builds();
  await using project = await tempFolder();
  const put = async (from: string, to: string, year: number, names = ["Card", "Deck"]) => {
    await Deno.mkdir(`${project.path}/${to}`);
    for (const name of names) {
      const path = `${project.path}/${to}/BigTwo${name}.class`;
      await Deno.copyFile(`${from}/BigTwo${name}.class`, path);
      await Deno.utime(path, new Date(year, 0), new Date(year, 0));
    }
  };
  assert.equal(await findBuild(project.path), undefined);
  await put(unusual, "old", 2020);
  await put(standard, "bin", 2021);
  await put(unusual, "src", 2022, ["Deck"]);
  assert.deepEqual(await findBuild(project.path), { path: "bin", profile: JAVAC });
  assert.deepEqual((await findBuild(`${project.path}/src`))?.profile, JAVAC);
});
