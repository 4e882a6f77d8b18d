import { getLogger } from "@logtape/logtape";
import { hashSecret } from "../protocol/codes.ts";
import { Archive, PROJECTIONS } from "./archive.ts";
import { type CodeKind, LINK_MS, newCode } from "./codes.ts";
import { readEntries } from "./history.ts";
import { type Notes, readNotes, takeNotes, writeNotes } from "./notes.ts";
import {
  type Device,
  ensurePerson,
  findCode,
  findDevice,
  findPerson,
  merged,
  newDevice,
  type Person,
  retirePerson,
  savePerson,
} from "./person.ts";
import type { PeopleStore } from "./store.ts";
import { type Reader, type Transaction, Transactions } from "./transactions.ts";

const log = getLogger(["bigtwo", "people"]);

const DAY_MS = 86_400_000;
/** The key of the list of deleted people whose names may still be in records. */
const ERASING = "erasing";
/** How often that list is checked for work that a crash or a fault cut short. */
const ERASE_EVERY_MS = 60_000;

/** Who holds a secret: the person's ID and name, and the device's ID. */
export interface Identity {
  readonly id: string;
  readonly name: string;
  readonly device: string;
}

/** What redeeming a code came to. */
export interface Redeemed {
  readonly person: Person;
  /** The ID of the person that the device belonged to before, if that was another. */
  readonly former?: string;
}

function identity({ person, device }: { person: Person; device: Device }): Identity {
  return { id: person.id, name: person.name, device: device.id };
}

/** Everyone who plays here. An ID that is passed in may be that of a person since merged. */
export class People {
  /** Their finished games. */
  readonly archive: Archive;

  readonly #transactions: Transactions;
  readonly #timer: ReturnType<typeof setInterval>;

  constructor(private readonly store: PeopleStore, private readonly now: () => number = Date.now) {
    this.#transactions = new Transactions(store);
    this.archive = new Archive(store, this.#transactions);
    const resume = () =>
      this.erase().catch((error) => log.debug("Erasing waits: {error}", { error }));
    this.#timer = setInterval(resume, ERASE_EVERY_MS);
    resume();
  }

  /** Stops the work in the background. The store stays open. */
  close(): void {
    clearInterval(this.#timer);
    this.archive.close();
  }

  /** The stored documents, for what is worked out from finished games. */
  get documents(): Reader {
    return this.store;
  }

  /** Changes documents together, on one node or many. `work` may be run more than once. */
  transact<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.#transactions.run(work);
  }

  /** The person with an ID, unless they are deleted. */
  find(id: string): Promise<Person | undefined> {
    return findPerson(this.store, id);
  }

  /** Who holds a secret, if it has been seen. `label` describes the device. */
  async recognize(secret: string, label?: string): Promise<Identity | undefined> {
    const hash = await hashSecret(secret);
    const found = await findDevice(this.store, hash);
    if (!found) return undefined;
    const { person, device } = found;
    if ((label && !device.label) || Math.abs(this.now() - device.seen) > DAY_MS) {
      const seen = { ...device, label: label || device.label, seen: this.now() };
      this.#change(person.id, (now) => ({
        devices: now.devices.map((it) => it.hash === hash ? seen : it),
      })).catch((error) => log.debug("A device's use was not noted: {error}", { error }));
    }
    return identity(found);
  }

  /** Who holds a secret: a new person if it is new. A `name` that is given becomes theirs. */
  async identify(secret: string, name?: string, label = ""): Promise<Identity> {
    const known = await this.recognize(secret, label);
    if (known && (!name || name === known.name)) return known;
    const hash = await hashSecret(secret);
    return this.#transactions.run(async (tx) => {
      const { person, device } = await ensurePerson(tx, hash, label, this.now());
      return identity({
        person: name ? savePerson(tx, person, { ...person, name }) : person,
        device,
      });
    });
  }

  /** Changes a name. The caller has cleaned it. */
  rename(id: string, name: string): Promise<Person | undefined> {
    return this.#change(id, () => ({ name }));
  }

  /** Makes a code. A recovery code replaces any before it. Undefined if the person is deleted. */
  async issueCode(id: string, kind: CodeKind): Promise<string | undefined> {
    const code = newCode(kind);
    const added = { kind, hash: await hashSecret(code), made: this.now() };
    const person = await this.#change(id, ({ codes }) => ({
      codes: [...codes.filter((old) => kind === "link" || old.kind !== kind), added],
    }));
    return person && code;
  }

  /** Whose a code in its normal form is, if it is good. This does not use it up. */
  async ownerOf(code: string): Promise<Person | undefined> {
    return this.#owner(this.store, await hashSecret(code));
  }

  /**
   * Makes a device the code's owner's. The person that it belonged to is merged into them, with
   * their games and other devices. Undefined if the code is wrong, used or expired.
   */
  async redeem(secret: string, code: string, label = ""): Promise<Redeemed | undefined> {
    const [hash, codeHash] = await Promise.all([hashSecret(secret), hashSecret(code)]);
    if (!await this.#owner(this.store, codeHash)) return undefined;
    await this.archive.catchUp();
    return this.#transactions.run(async (tx) => {
      const owner = await this.#owner(tx, codeHash);
      if (!owner) return undefined;
      const former = (await findDevice(tx, hash))?.person;
      const codes = owner.codes.filter((it) => it.kind === "recovery" || it.hash !== codeHash);
      if (former?.id === owner.id) return { person: savePerson(tx, owner, { ...owner, codes }) };
      if (!former) {
        const devices = [...owner.devices, newDevice(hash, label, this.now())];
        return { person: savePerson(tx, owner, { ...owner, codes, devices }) };
      }
      retirePerson(tx, former, owner.id);
      for (const projection of PROJECTIONS) await projection.merge(tx, former.id, owner.id);
      const notes = { ...await takeNotes(tx, former.id), ...await takeNotes(tx, owner.id) };
      await writeNotes(tx, owner.id, notes);
      const person = savePerson(tx, owner, merged({ ...owner, codes }, former));
      return { person, former: former.id };
    });
  }

  /** Drops a device, and with it every link code, since it may have been shown any of them. */
  dropDevice(id: string, device: string): Promise<Person | undefined> {
    return this.#change(id, ({ devices, codes }) => ({
      devices: devices.filter((it) => it.id !== device),
      codes: codes.filter(({ kind }) => kind !== "link"),
    }));
  }

  /** Deletes a person at once. {@link erase} then takes their name out of records. */
  async delete(id: string): Promise<void> {
    await this.#with(id, async (tx, person) => {
      retirePerson(tx, person, null);
      await takeNotes(tx, person.id);
      tx.set(ERASING, [...await erasing(tx), person.id]);
    });
  }

  /** Clears what is left of deleted people. After a fault or a crash it is done again unasked. */
  async erase(): Promise<void> {
    const deleted = await erasing(this.store);
    if (deleted.length === 0) return;
    await this.archive.catchUp();
    for (const id of deleted) {
      for await (const entries of readEntries(this.store, id)) {
        await Promise.all(entries.map((entry) => this.store.anonymize(entry.id, entry.seats)));
      }
      await this.#transactions.run(async (tx) => {
        for (const projection of PROJECTIONS) await projection.erase(tx, id);
        tx.set(ERASING, (await erasing(tx)).filter((other) => other !== id));
      });
    }
    await this.store.scrub();
  }

  /** The small values that are kept with a person. */
  async notes(id: string): Promise<Notes> {
    const person = await this.find(id);
    return person ? readNotes(this.store, person.id) : {};
  }

  /** Sets some of them, or with null deletes them. */
  async setNotes(id: string, changes: Notes): Promise<void> {
    await this.#with(id, (tx, person) => writeNotes(tx, person.id, changes));
  }

  async #owner(reader: Reader, hash: string): Promise<Person | undefined> {
    const found = await findCode(reader, hash);
    const expired = found?.code.kind === "link" && Math.abs(this.now() - found.code.made) > LINK_MS;
    return expired ? undefined : found?.person;
  }

  #with<T>(
    id: string,
    work: (tx: Transaction, person: Person) => T | Promise<T>,
  ): Promise<T | undefined> {
    return this.#transactions.run(async (tx) => {
      const person = await findPerson(tx, id);
      return person && work(tx, person);
    });
  }

  #change(id: string, change: (person: Person) => Partial<Person>): Promise<Person | undefined> {
    return this.#with(id, (tx, person) => savePerson(tx, person, { ...person, ...change(person) }));
  }
}

async function erasing(reader: Reader): Promise<string[]> {
  return await reader.get(ERASING) as string[] ?? [];
}
