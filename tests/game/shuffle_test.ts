import assert from "node:assert/strict";
import { createHash, createHmac } from "node:crypto";
import { Buffer } from "node:buffer";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { handSize, PRESETS } from "../../lib/game/rules.ts";
import { newSeed, shuffledHands, shuffleFault, shuffleOf } from "../../lib/game/shuffle.ts";
import { randomRules } from "./support.ts";

/** The algorithm of docs/shuffle.md, step by step, on the platform's own hashes. */
function documented(seed: string, entropy: string[], size: number) {
  const words: number[] = [];
  for (let n = 0; n < 9; n++) {
    const block = createHmac("sha256", Buffer.from(seed, "hex")).update([...entropy, n].join("\n"))
      .digest();
    for (let at = 0; at < 32; at += 4) words.push(block.readUInt32BE(at));
  }
  const pack = [..."3456789TJQKA2"].flatMap((rank) => [..."DCHS"].map((suit) => rank + suit));
  for (let i = 51; i >= 1; i--) {
    let word = words.shift()!;
    while (word >= 2 ** 32 - 2 ** 32 % (i + 1)) word = words.shift()!;
    [pack[i], pack[word % (i + 1)]] = [pack[word % (i + 1)], pack[i]];
  }
  const hands = entropy.map(() => [] as string[]);
  for (let p = 0; p < size * entropy.length; p++) hands[p % entropy.length].push(pack[p]);
  return hands.map((hand) => cardSet(hand));
}

Deno.test("the shuffle is the documented one, under any rules", () => {
  const random = seededRandom(1);
  for (let run = 0; run < 100; run++) {
    const rules = randomRules(random), seed = newSeed(random);
    const entropy = Array.from({ length: rules.players }, () => random(2) ? `e${random(1e6)}` : "");
    assert.deepEqual(
      shuffledHands(rules, seed, entropy),
      documented(seed, entropy, handSize(rules)),
    );
    assert.equal(
      shuffleOf(seed, entropy).commit,
      createHash("sha256").update(Buffer.from(seed, "hex")).digest("hex"),
    );
  }
});

Deno.test("a check names a changed seed, entropy or hand", () => {
  const rules = PRESETS.course;
  const shuffle = shuffleOf("01".repeat(32), ["north", "", "south", ""]);
  const hands = shuffledHands(rules, shuffle.seed, shuffle.entropy);
  assert.equal(shuffle.commit, "72cd6e8422c407fb6d098690f1130b7ded7ec2f7f5e1d30bd9d521f015363793");
  assert.equal(cardNames(rules, hands[0]).join(" "), "5C 7H 8D 9H 9S TC JD JH KC KS AD AS 2C");
  assert.equal(shuffleFault(rules, shuffle, hands), undefined);
  assert.equal(shuffleFault(rules, shuffle, [undefined, hands[1]]), undefined);
  assert.deepEqual(shuffleFault(rules, shuffle, [hands[0], hands[2]]), {
    code: "wrong_hand",
    seat: 1,
  });
  const fault = (change: object) => shuffleFault(rules, { ...shuffle, ...change }, hands)?.code;
  assert.equal(fault({ seed: "02".repeat(32) }), "wrong_seed");
  assert.equal(fault({ entropy: ["north", "x", "south", ""] }), "wrong_hand");
  assert.deepEqual(
    [fault({ seed: "xyz" }), fault({ entropy: [] }), fault({ algorithm: 2 })],
    Array(3).fill("malformed"),
  );
});
