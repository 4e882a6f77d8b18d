import assert from "node:assert/strict";
import { zipSync } from "fflate";
import { readClientUids } from "../../lib/course/classes.ts";
import { readClass, serialVersionUid } from "../../lib/course/uid.ts";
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
    assert.deepEqual(await readClientUids(path), JAVAC, path);
  }
});

javaTest("a path that holds no single whole client is refused with the reason", async () => {
  const { standard } = await builds();
  await assert.rejects(readClientUids(`${standard}/..`), /standard.* and .*unusual.* different/);
  await assert.rejects(readClientUids(`${standard}/none`), /no such file or folder/);
  const folder = `${standard}/../.broken`;
  await Deno.mkdir(folder);
  await assert.rejects(readClientUids(folder), /no BigTwoCard.class; compile the client first/);
  await Deno.writeTextFile(`${folder}/notes.jar`, "not a zip");
  await assert.rejects(
    readClientUids(`${folder}/notes.jar`),
    /neither a folder nor a readable jar/,
  );
  const card = await Deno.readFile(`${standard}/BigTwoCard.class`);
  await Deno.writeFile(`${folder}/BigTwoCard.class`, card.subarray(0, 100));
  await assert.rejects(readClientUids(folder), /BigTwoCard.class: the class file is cut short/);
});
