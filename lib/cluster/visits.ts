import type { Estate } from "./estate.ts";
import type { Drop, Join, Request } from "./letters.ts";
import type { Mail } from "./mail.ts";
import { Visit } from "./visit.ts";

/** The connections, on any node, that are at this node's tables: the latest visit of each link. */
export class Visits {
  readonly #byLink = new Map<string, Visit>();
  readonly #stranded = new Set<Visit>();
  readonly #forget = (visit: Visit): void => {
    if (this.#byLink.get(visit.join.link) === visit) this.#byLink.delete(visit.join.link);
    this.#stranded.delete(visit);
  };

  constructor(private readonly mail: Mail, private readonly estate: Estate) {}

  /** Takes a letter from an edge. */
  receive(edge: string, letter: Join | Request | Drop): void {
    const current = this.#byLink.get(letter.link);
    if (letter.type === "join") {
      const visit = new Visit(this.mail, edge, letter, this.#forget);
      this.#byLink.set(letter.link, visit);
      // The earlier visit goes only afterwards, so that the seat is never without a connection.
      if (current) this.#stranded.delete(current);
      visit.begin(this.estate).finally(() => current?.drop());
    } else if (letter.type === "drop") current?.drop();
    else if (current?.join.attempt === letter.attempt) current.request(letter);
  }

  /** Cuts off an edge's visits until it joins again. */
  strand(edge: string): void {
    for (const visit of this.#byLink.values()) {
      if (visit.edge !== edge) continue;
      visit.strandedAt ??= performance.now();
      this.#stranded.add(visit);
    }
  }

  /** Lets go of the visits that have been cut off for too long. */
  expire(graceMs: number): void {
    for (const visit of this.#stranded) {
      if (performance.now() - visit.strandedAt! >= graceMs) visit.drop();
    }
  }
}
