import assert from "node:assert/strict";
import { normalizeCode } from "../../lib/protocol/codes.ts";
import { cleanChat, cleanName, distinctName, printable } from "../../lib/protocol/text.ts";

Deno.test("names in any script work, and are normalised", () => {
  for (
    const name of ["陳大文", "José", "Ngọc Ánh", "محمد", "देवी", "👩‍👩‍👧 fam", "<b>x</b>", "می‌خواهم"]
  ) {
    assert.equal(cleanName(name), name);
  }
  assert.equal(cleanName("  Jose\u0301 \n Rizal\u202e\u200b "), "José Rizal");
  assert.equal(cleanName("\x1b[31mred"), "[31mred");
});

Deno.test("a name cannot be blank, long, the server's or another seat's", () => {
  for (
    const name of [
      "",
      " \u3164\u200d",
      "x".repeat(25),
      "Server",
      "[ＳＥＲＶＥＲ]",
      "sеrvеr",
      "Big Two",
    ]
  ) {
    assert.equal(cleanName(name), undefined, name);
  }
  for (const name of ["ADA", "Аdа", "A d\u200da", "Ａｄａ"]) {
    assert.equal(distinctName(name, ["Ada"]), `${name} 2`);
  }
  assert.equal(distinctName("Ada", ["Ada", "ada 2"]), "Ada 3");
  assert.equal(distinctName("Ida", ["Ada"]), "Ida");
});

Deno.test("chat and quoted text cannot act on a screen", () => {
  assert.equal(cleanChat("a\r\nb\x1b[2J\x9b\u202ec\0\ud800"), "a b[2Jc");
  assert.equal(cleanChat("e" + "\u0308".repeat(99)).length, 5);
  assert.equal(printable("a\x1b\n\u202e好"), "a\\u001b\\u000a\\u202e好");
});

Deno.test("a code is found in any letter case, with stray spaces", () => {
  assert.deepEqual([" k7m 2xq ", "Ｋ７Ｍ-２ＸＱ", " MAIN "].map(normalizeCode), [
    "K7M2XQ",
    "K7M2XQ",
    "main",
  ]);
});
