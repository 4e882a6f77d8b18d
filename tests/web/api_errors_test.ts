import assert from "node:assert/strict";
import { testServer } from "../support/server.ts";
import { test } from "../support/test.ts";

test("the API refuses a wrong address, method or secret in JSON", [], async () => {
  await using server = await testServer();
  const cases: [string, RequestInit, number, string, [string, string]?][] = [
    ["/api", {}, 404, "not_found"],
    ["/api/nowhere", {}, 404, "not_found"],
    ["/api/me/nowhere", { method: "POST" }, 404, "not_found"],
    ["/api/me/link", {}, 405, "bad_method", ["allow", "POST"]],
    ["/api/me", { headers: { authorization: "Bearer short" } }, 401, "bad_secret", [
      "www-authenticate",
      "Bearer",
    ]],
  ];
  for (const [path, init, status, code, header] of cases) {
    const response = await fetch(server.url + path, init);
    assert.deepEqual([response.status, (await response.json()).code], [status, code], path);
    if (header) assert.equal(response.headers.get(header[0]), header[1]);
  }
  assert.match(await (await fetch(`${server.url}/apiary`)).text(), /no page at this address/);
});
