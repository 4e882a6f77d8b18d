/**
 * Format 1 knew only the hashes of secrets. Each becomes a person with one device.
 *
 * @module
 */
import type { GameRecord } from "../game/record.ts";
import { addTotals, lessTotals, NO_TOTALS, type Totals, totalsAt } from "./history.ts";
import { type Device, newDevice, newPerson, type Person, savePerson } from "./person.ts";
import type { Transaction } from "./transactions.ts";

/** What the first release called someone who had given no name. */
const GUEST = /^(Guest|Bisita|Tamu|游客|訪客)( \d)?$/;

/** What format 1 kept of one secret, as a migration gathers it. */
export class Format1Player {
  readonly device: Device;
  readonly person: Person;
  #listed = NO_TOTALS;
  #name = "";
  #first = Infinity;

  /** `totals` are those that format 1 stored. `made` is whom an earlier attempt made, if any. */
  constructor(
    hash: string,
    private readonly totals: Totals = NO_TOTALS,
    private readonly made?: { person: Person; device: Device },
  ) {
    this.device = made?.device ?? newDevice(hash, "", Date.now());
    this.person = made?.person ?? newPerson(this.device);
  }

  /** The IDs of the person and of their device. */
  get identity(): { id: string; device: string } {
    return { id: this.person.id, device: this.device.id };
  }

  /** Notes a seat of theirs at a game that the log of results will hold, oldest first. */
  played(record: GameRecord, seat: number): void {
    this.#listed = addTotals(this.#listed, totalsAt(record, seat));
    this.#first = Math.min(this.#first, Date.parse(record.ended) || Infinity);
    if (!GUEST.test(record.players[seat])) this.#name = record.players[seat];
  }

  /** Writes the person, with the part of their totals that the log cannot give. */
  save(tx: Transaction): void {
    const rest = lessTotals(this.totals, this.#listed);
    const earlier = rest.games > 0 ? rest : undefined;
    const created = Math.min(this.person.created, this.#first);
    savePerson(tx, this.made?.person, { ...this.person, name: this.#name, created, earlier });
  }
}
