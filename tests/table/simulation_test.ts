import assert from "node:assert/strict";
import { cardsOf } from "../../lib/game/cards.ts";
import { seatView } from "../../lib/game/deal.ts";
import { cardNames } from "../../lib/game/notation.ts";
import { type Random, seededRandom } from "../../lib/game/random.ts";
import type { ServerMessage } from "../../lib/protocol/messages.ts";
import { EMPTY_VIEW, type TableView, updateView } from "../../lib/protocol/view.ts";
import { Audience, type Guest } from "../../lib/table/audience.ts";
import type { Command } from "../../lib/table/decide.ts";
import { finishedGame, restore } from "../../lib/table/journal.ts";
import {
  freeSeats,
  isHuman,
  isPresent,
  isSeated,
  mover,
  playerOf,
  seats,
} from "../../lib/table/state.ts";
import { storeTable } from "../../lib/table/stored.ts";
import { pick, randomHand, randomMove, randomRules } from "../game/support.ts";
import { course, READY, SECOND, TestTable } from "./support.ts";

const PEOPLE = ["A", "B", "C", "D", "E", "F"];

/** A table whose guests each keep a view, from the messages that the real audience sends them. */
class Simulation extends TestTable {
  audience = new Audience(this.kind, this.config, () => this.now);
  views = new Map<Guest, TableView>();
  /** How many people come and go. */
  crowd = PEOPLE.length;
  inbox: [Guest, ServerMessage][] = [];
  /** Each person's scores in this match, added up from the records of finished games. */
  totals = new Map<string, number>();

  guest(hash: string | null) {
    const guest: Guest = {
      player: null,
      hash,
      token: hash,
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
    const refusal = super.run(command);
    const hash = command.type === "sit"
      ? command.applicant.token.hash
      : command.type === "return" && command.token;
    if (this.steps.length > from) {
      this.audience.publish(this.steps.slice(from), hash ? this.guest(hash) : undefined);
    }
    this.checkCards(from);
    this.checkViews();
    this.checkTotals(from);
    return refusal;
  }

  checkCards(from: number) {
    const { deal, settings: { rules } } = this.table;
    // A command that deals anew first sends the last of the old deal, in which any card may be.
    const dealt = this.steps.slice(from).some(({ event }) => event.type === "dealt");
    for (const [guest, message] of this.inbox.splice(0)) {
      const secrets = [this.table.seed, deal && this.table.shuffle?.seed];
      for (const seed of secrets) {
        assert.ok(!seed || !JSON.stringify(message).includes(seed), "a seed leaked");
      }
      if (dealt && ["move", "end", "state"].includes(message.type)) continue;
      const hidden = (deal?.hands ?? [])
        .flatMap((hand, seat) =>
          this.table.dealtIn[seat] === guest.player ? [] : cardNames(rules, hand)
        );
      const json = JSON.stringify(message);
      for (const card of hidden) {
        assert.ok(!json.includes(`"${card}"`), `${card} leaked in ${json}`);
      }
      assert.doesNotMatch(json, /[:,[]\d{10}/, "a set of cards was sent as a number");
      if (message.type !== "player_list") assert.doesNotMatch(json, /"[A-F]-\d/, "a token leaked");
    }
    if (!deal) return;
    const all = [...deal.hands, ...deal.moves.map(({ cards }) => cards)].flatMap(cardsOf);
    assert.deepEqual(all.sort(), deal.dealt.flatMap(cardsOf).sort());
    assert.deepEqual(freeSeats(this.table), []);
  }

  checkViews() {
    const { deal } = this.table;
    for (const [{ player: id }, view] of this.views) {
      const player = id === null ? undefined : playerOf(this.table, id);
      assert.deepEqual(view.players, this.names);
      assert.equal(view.seat, player && isSeated(player) ? player.place : null);
      if (!deal) assert.deepEqual(view.ready, seats(this.table).map((it) => it?.ready ?? false));
      else if (view.seat !== null) assert.deepEqual(view.deal, seatView(deal, view.seat));
    }
  }

  /** A person's total is the sum of the deals that they were dealt into. */
  checkTotals(from: number) {
    for (const step of this.steps.slice(from)) {
      if (step.after.match.deals === 0) this.totals.clear();
      const game = finishedGame([step]);
      game?.players.forEach((person, seat) => {
        if (person) {
          this.totals.set(person, (this.totals.get(person) ?? 0) + game.record.scores[seat]);
        }
      });
    }
    for (const person of PEOPLE) {
      const own = this.table.players.filter((player) => player.person === person);
      assert.equal(own.reduce((sum, { total }) => sum + total, 0), this.totals.get(person) ?? 0);
    }
  }

  /** Asks as a room does: whoever is idle is back first. */
  override ask(name: string, request: Parameters<TestTable["ask"]>[1]) {
    super.ask(name, { type: "back" });
    return super.ask(name, request);
  }

  step(random: Random) {
    const { deal, settings: { rules } } = this.table;
    const roll = random(100);
    const next = mover(this.table);
    if (roll < 52 && next && isPresent(next)) {
      const request = { type: "move", cards: cardNames(rules, randomMove(deal!, random)) } as const;
      return assert.equal(this.run({ type: "request", player: next.id, request }), undefined);
    }
    // Whoever is to move idles meanwhile.
    if (roll < 62) return this.wait(pick([500, 4000, 4000, 4000, 40_000, 70_000, 700_000], random));
    const name = pick(PEOPLE.slice(0, this.crowd), random);
    const player = this.player(name);
    const guest = player && this.audience.guestOf(player.id);
    // Someone wakes, or comes back on another device, or arrives.
    if (!guest) {
      return player && random(2) ? this.resume(name) : this.sit(name, { wait: !random(2) });
    }
    if (roll < 66) {
      this.audience.remove(guest, "dismissed");
      return this.drop(name);
    }
    if (roll < 68) return random(4) ? this.sit(name, { takeover: true }) : this.resume(name);
    if (roll < 84) return this.ask(name, READY);
    const [banned] = this.details.banned!;
    if (roll < 88 && banned) return this.ask(name, { type: "unban", id: banned.id });
    if (roll < 86 && next) return this.ask(name, { type: "remove", seat: next.place });
    this.ask(
      name,
      pick(
        [
          { type: "move", cards: cardNames(rules, randomHand(random(3), random)) },
          { type: "msg", text: "hello" },
          { type: "rename", name: pick(PEOPLE, random) },
          { type: "ready", ready: false },
          { type: "add_bot", level: "easy" },
          { type: "add_bot", level: "easy", seat: random(4) },
          { type: "remove", seat: random(6), ban: !random(3) },
          random(2) ? { type: "swap", seat: random(4) } : { type: "shuffle" },
          { type: "undo" },
          { type: "settings", settings: { rules: randomRules(random) } },
          { type: "settings", settings: { clock: random(2) * 20, deals: random(4) } },
          random(2) ? { type: "redeal" } : { type: "quit" },
        ] as const,
        random,
      ),
    );
  }

  /** Whether one person, with everyone else gone silent, gets to make a move by their own efforts. */
  canPlay(id: number) {
    const t = new TestTable({}, this.kind);
    Object.assign(t, { table: this.table, now: this.now });
    const ask = (request: Parameters<TestTable["ask"]>[1]) =>
      t.run({ type: "request", player: id, request });
    for (let tries = 0; tries < 60; tries++) {
      // A vote cast before the others fell silent may have taken the seat.
      if (!isSeated(playerOf(t.table, id))) return this.table.votes.some((it) => it.against === id);
      ask({ type: "back" });
      if (mover(t.table)?.id === id) return true;
      if (!playerOf(t.table, id).ready) ask(READY);
      ask({ type: "add_bot", level: "easy" });
      if (mover(t.table)?.id === id) return true;
      for (const other of seats(t.table)) {
        if (other && !other.bot) ask({ type: "remove", seat: other.place, ban: false });
      }
      t.wait(15 * SECOND);
    }
    return false;
  }
}

Deno.test("as people sleep, idle, quit, return and change device, nothing leaks, adds up wrong or sticks", () => {
  const seen = new Map<string, number>();
  for (let seed = 0; seed < 24; seed++) {
    const random = seededRandom(seed);
    const t = seed % 4 === 0
      ? new Simulation({}, course(seed % 3))
      : new Simulation({ rules: randomRules(random) });
    t.random = random;
    if (seed % 6 === 1) t.crowd = 1;
    const first = storeTable(t.table);
    t.sit("A");
    t.audience.admit(t.guest(null), t.table);
    for (let step = 0; step < 750 && !t.closed; step++) {
      t.step(random);
      const willing = t.table.players.filter(isHuman).filter(isPresent);
      if (step % 8 > 0 || willing.length === 0) continue;
      assert.ok(t.canPlay(pick(willing, random).id), `seed ${seed} is stuck at step ${step}`);
    }
    const stored = (entries: unknown) =>
      JSON.stringify(storeTable(restore(JSON.parse(JSON.stringify(entries)))));
    const whole = JSON.stringify(storeTable(t.table));
    assert.equal(stored([first, t.steps.map(({ event }) => event)]), whole);
    assert.equal(stored([storeTable(t.table)]), whole);
    for (const { event: { type } } of t.steps) seen.set(type, (seen.get(type) ?? 0) + 1);
  }
  assert.ok(seen.get("ended")! > 50, `only ${seen.get("ended")} games`);
  for (const type of ["idled", "stood_in", "seated", "voted", "reseated", "unbanned", "undone"]) {
    assert.ok(seen.has(type), `no table met ${type}: ${[...seen]}`);
  }
});
