import assert from "node:assert/strict";
import { network } from "../browser/network.ts";
import type { Engine } from "../support/engines.ts";
import { testServer } from "../support/server.ts";
import { playInPage, UNTIL } from "../support/table_page.ts";
import { eventually } from "../support/test.ts";
import { installed } from "./support.ts";

/** Plays a deal with the server stopped, and sees the game sent when the server is back. */
export async function playOffline(engine: Engine) {
  await using server = await testServer();
  await using link = await network(server.url);
  // A page that reloads itself fails the wait, which then starts again.
  const until = <T>(expression: string) =>
    eventually(
      expression,
      () => engine.read<T>(`${UNTIL}(() => ${expression})`).catch(() => undefined),
      60_000,
    );
  const recent = `document.querySelector(".recent li")?.textContent`;
  const hand = `document.querySelector(".table-page[data-turn]") &&
    [...document.querySelectorAll(".held")].map((card) => card.dataset.card).join()`;

  await engine.open(link.url);
  await installed({ evaluate: engine.read } as never);
  await engine.read(`localStorage.setItem("bigtwo.prefs", '{"pace":"fast","sounds":false}')`);
  link.reset();
  await server.close();

  await engine.open(`${link.url}/t/new?bots=hard&rules=hongkong,players=2,maxHand=13,dragon=false`);
  const dealt = await until(hand);
  await engine.open(await engine.read("location.href"));
  assert.equal(await until(hand), dealt);
  await engine.read("document.documentElement.style.opacity = 0");
  await engine.read(`(${playInPage})()`);

  await engine.open(`${link.url}/history`);
  await until(`${recent}?.includes("Waiting for the server")`);
  await using again = await testServer("--data", server.data);
  link.reset(again.url);
  await until(`${recent}?.includes("· Offline")`);
}
