import assert from "node:assert/strict";
import { cardsOf } from "../../lib/game/cards.ts";
import { seatView } from "../../lib/game/deal.ts";
import { cardNames } from "../../lib/game/notation.ts";
import { type Random, seededRandom } from "../../lib/game/random.ts";
import { EMPTY_VIEW, type TableView, updateView } from "../../lib/protocol/view.ts";
import { Audience, type Guest } from "../../lib/table/audience.ts";
import type { Command } from "../../lib/table/decide.ts";
import { nextDuty } from "../../lib/table/duties.ts";
import { restore } from "../../lib/table/journal.ts";
import type { ServerMessage } from "../../lib/protocol/messages.ts";
import { isPresent, seatOf } from "../../lib/table/state.ts";
import { pick, randomHand, randomMove, randomRules } from "../game/support.ts";
import { Bench } from "./support.ts";

const PEOPLE = ["A", "B", "C", "D", "E", "F"];

/** A table whose guests each keep a view, from the messages that the real audience sends them. */
class Simulation extends Bench {
  audience = new Audience();
  views = new Map<Guest, TableView>();
  inbox: [Guest, ServerMessage][] = [];

  guest(id: string | null) {
    const guest: Guest = {
      id,
      token: id,
      java: false,
      details: true,
      peer: {
        send: (_, json) => {
          this.views.set(guest, updateView(this.views.get(guest) ?? EMPTY_VIEW, JSON.parse(json)));
          this.inbox.push([guest, JSON.parse(json)]);
        },
        part: () => void this.views.delete(guest),
      },
    };
    return guest;
  }

  override run(command: Command) {
    const from = this.steps.length;
    const rejection = super.run(command);
    const id = command.type === "sit"
      ? command.occupant.id
      : command.type === "return" && command.id;
    this.audience.publish(this.steps.slice(from), id ? this.guest(id) : undefined);
    this.check(from);
    return rejection;
  }

  check(from: number) {
    const { deal, seats, settings: { rules } } = this.table;
    for (const [guest, message] of this.inbox.splice(0)) {
      // A command that deals anew first sends the last of the old deal, in which any card may be.
      const dealt = this.steps.slice(from).some(({ event }) => event.type === "dealt");
      if (
        dealt && (message.type === "move" || message.type === "end" || message.type === "state")
      ) continue;
      const hidden = (deal?.hands ?? [])
        .flatMap((hand, seat) => seats[seat]!.id === guest.id ? [] : cardNames(rules, hand));
      const json = JSON.stringify(message);
      for (const card of hidden) {
        assert.ok(!json.includes(`"${card}"`), `${card} leaked in ${json}`);
      }
      assert.doesNotMatch(json, /\d{9}/, "a set of cards was sent as a number");
    }
    if (deal) {
      const all = [...deal.hands, ...deal.moves.map(({ cards }) => cards)].flatMap(cardsOf);
      assert.deepEqual(all.sort(), deal.dealt.flatMap(cardsOf).sort());
      assert.ok(seats.every(Boolean));
    }
    for (const [{ id }, view] of this.views) {
      assert.deepEqual(view.players, this.names);
      assert.equal(view.seat, id && seatOf(this.table, id));
      if (!deal) assert.deepEqual(view.ready, seats.map((seat) => seat?.ready ?? false));
      else if (id) assert.deepEqual(view.deal, seatView(deal, view.seat!));
    }
  }

  /** Whether the table waits only for people who are there, or else has something to do itself. */
  isAlive() {
    const { deal, seats, host, course } = this.table;
    if (!seats.some(isPresent)) return course || nextDuty(this.table, this.policy) !== undefined;
    if (deal) return isPresent(seats[deal.position.next]) || nextDuty(this.table, this.policy);
    const canAct = course || (host !== null && seats[host]!.presence !== "stand_in");
    const awaited = seats.some((seat) => !seat || (isPresent(seat) && !seat.ready));
    return canAct && (awaited || nextDuty(this.table, this.policy));
  }

  step(random: Random) {
    const { deal, seats, settings: { rules } } = this.table;
    const roll = random(100);
    const mover = deal && seats[deal.position.next]!;
    if (roll < 55 && isPresent(mover)) {
      const cards = cardNames(rules, randomMove(deal!, random));
      return assert.equal(this.ask(mover!.id, { type: "move", cards }), undefined);
    }
    if (roll < 65) return this.wait(pick([500, 4000, 4000, 40_000, 700_000], random));
    const id = pick(PEOPLE, random);
    const guest = this.audience.holder(id);
    if (!guest) return seatOf(this.table, id) < 0 ? this.sit(id) : this.run({ type: "return", id });
    if (roll < 68) {
      this.audience.remove(guest, "dismissed");
      return this.drop(id);
    }
    if (roll < 70) return this.run({ type: "return", id });
    if (roll < 88) return this.ask(id, { type: "ready" });
    this.ask(
      id,
      pick(
        [
          { type: "move", cards: cardNames(rules, randomHand(random(3), random)) },
          { type: "msg", text: "hello" },
          { type: "add_bot", level: "easy" },
          { type: "add_bot", level: "easy", seat: random(4) },
          { type: "remove", seat: random(12) },
          { type: "settings", settings: { rules: randomRules(random), clock: random(2) * 20 } },
          { type: "settings", settings: { public: !random(2), deals: random(3) } },
          random(3) ? { type: "redeal" } : { type: "quit" },
        ] as const,
        random,
      ),
    );
  }
}

Deno.test("under random commands, drops and timeouts, no card is lost or leaked and no table sticks", () => {
  let games = 0, events = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const course = seed % 4 === 0;
    const table = new Simulation(course ? {} : { rules: randomRules(random) }, course, {
      houseBots: seed % 3,
    });
    table.random = random;
    const first = table.table;
    table.sit("A");
    table.audience.admit(table.guest(null), table.table);
    for (let step = 0; step < 750 && !table.closed; step++) {
      table.step(random);
      assert.ok(table.closed || table.isAlive(), `seed ${seed} is stuck at step ${step}`);
    }
    const journal = JSON.parse(JSON.stringify([first, table.steps.map(({ event }) => event)]));
    assert.equal(JSON.stringify(restore(journal)), JSON.stringify(table.table));
    games += table.steps.filter(({ event }) => event.type === "ended").length;
    events += table.steps.length;
  }
  assert.ok(games > 100 && events > 10_000, `only ${games} games and ${events} events`);
});
