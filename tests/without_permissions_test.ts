import assert from "node:assert/strict";
import { filesIn } from "./host/source.ts";
import { ROUTES } from "./support/memory/routes.ts";
import { permitted, test } from "./support/test.ts";

test("the site in memory has every route", [], () => {
  assert.deepEqual(Object.keys(ROUTES).map((file) => `routes/${file}`), filesIn("routes").sort());
});

// This file's name sorts last, so that a run without permissions ends with this line.
if (!permitted) {
  Deno.test.ignore(
    "To run the ignored tests too, and all on real sockets: deno task test",
    () => {},
  );
}
