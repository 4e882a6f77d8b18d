import assert from "node:assert/strict";
import type { Review } from "../../lib/bot/coach/review.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { Player, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { playGames, SECRET } from "./support.ts";

Deno.test("the coach's routes", async (t) => {
  await using server = await testServer();
  const games = (await playGames(server, 2)).map(({ game }) => game);
  const call = async (path: string, secret = SECRET, body?: object) => {
    const response = await fetch(server.url + path, {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${secret}` },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, text, json: () => JSON.parse(text) };
  };
  const review = (game: number, seat: number) => `/api/games/${games[game]}/review?seat=${seat}`;

  await t.step(
    "thirty readers behind one address all get a review, and may follow its progress",
    async () => {
      const answers = await Promise.all(
        Array.from({ length: 30 }, async (_, n) => {
          for (;;) {
            const answer = await call(
              review(0, n % 2) + (n < 15 ? "&progress" : ""),
              `reader number ${1000 + n}`,
            );
            if (answer.status !== 202) return answer;
            assert.ok(n < 15);
            assert.deepEqual(Object.keys(answer.json()), ["place", "judged", "turns", "wait"]);
          }
        }),
      );
      assert.deepEqual(answers.map(({ json }) => json().seat), answers.map((_, n) => n % 2));
    },
  );

  await t.step("only a person's own review is kept with them", async () => {
    const kept = async () => (await call("/api/me/export")).text.match(/(?<="accuracy": ?)\d+/g);
    await call(review(0, 1));
    assert.equal(await kept(), null);
    const { accuracy }: Review = (await call(review(0, 0))).json();
    assert.deepEqual(await kept(), accuracy === null ? null : [String(accuracy)]);
  });

  await t.step("someone who has never sat down keeps a level and a streak", async () => {
    const secret = "a solver of puzzles";
    for (const n of [1, 2, 3, 3]) {
      await call("/api/puzzles", secret, { puzzle: `course/${n}`, solved: true });
    }
    assert.deepEqual((await call("/api/puzzles", secret)).json(), { level: 2, streak: 3 });
    assert.deepEqual((await call("/api/puzzles")).json(), { level: 1, streak: 0 });
  });

  await t.step(
    "a deal with a move taken back is marked, and counts toward no accuracy",
    async () => {
      const secret = "someone who takes back";
      const player = await Player.join(server, {
        name: "Ada",
        table: "new",
        bots: "easy",
        player: secret,
      });
      player.send({ type: "ready" });
      await player.next("start");
      // A forced pass cannot be taken back.
      do {
        await eventually("a turn", () => isMyTurn(player.view));
        player.play();
      } while ((await player.next("move", ({ seat }) => seat === 0)).cards.length === 0);
      player.send({ type: "undo" });
      await player.next("state");
      const { game } = await player.finish();
      player.close();
      assert.match((await call(`/games/${game}`)).text, />A move was taken back</);
      assert.doesNotMatch((await call(`/games/${games[0]}`)).text, />A move was taken back</);
      assert.equal((await call(`/api/games/${game}/review?seat=0`, secret)).status, 200);
      assert.doesNotMatch((await call("/api/me/export", secret)).text, /accuracy/);
    },
  );

  await t.step("a wrong request is refused with its cause", async () => {
    for (
      const body of [{}, { puzzle: "course/1", solved: "yes" }, {
        puzzle: "x".repeat(99),
        solved: true,
      }]
    ) {
      assert.equal((await call("/api/puzzles", SECRET, body)).json().code, "bad_attempt");
    }
    const statuses = {
      "/puzzles/Taiwan/7": 200,
      "/puzzles/mars/7": 404,
      "/puzzles/course/0": 404,
      "/puzzles/course/1e3": 404,
      "/puzzles/course/1000000000": 404,
      "/puzzles?rules=mars": 400,
      "/learn?rules=mars": 400,
      [`/games/${games[0]}/again?move=1`]: 200,
      [`/games/${games[0]}/again?move=0`]: 404,
      [`/games/${games[0]}/again?move=999`]: 404,
      "/games/none/again?move=1": 404,
    };
    for (const [path, status] of Object.entries(statuses)) {
      assert.equal((await call(path)).status, status, path);
    }
  });
});
