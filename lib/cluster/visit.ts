import { getLogger } from "@logtape/logtape";
import { Audience } from "../table/audience.ts";
import { enter, noSuchTable } from "../table/joining.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Member, Parting, Peer } from "../table/ports.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { seatOf } from "../table/state.ts";
import type { Estate, Holding } from "./estate.ts";
import type { Join, News, Request } from "./letters.ts";
import type { Mail } from "./mail.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** A connection at a table that this node owns, standing in for it wherever its socket is. */
export class Visit implements Peer {
  /** When the exchange with its edge broke. It then keeps its seat a while, but hears nothing. */
  strandedAt?: number;

  #holding?: Holding;
  #member?: Member;
  #news?: News;
  #round = -1;
  #ended = false;
  /** Set while the welcome is withheld from a connection that has had one: all that was sent. */
  #withheld?: ServerMessage[];
  readonly #release = (): void => this.part("released");

  constructor(
    private readonly mail: Mail,
    readonly edge: string,
    readonly join: Join,
    private readonly onEnd: (visit: Visit) => void,
  ) {}

  /** Finds the table and enters it, or tells the edge why not. */
  async begin(estate: Estate): Promise<void> {
    const { code, fresh, arrival, told } = this.join;
    const found = await estate.find(code, fresh).catch((error) => {
      log.debug("A table could not be found: {error}", { error });
      return null;
    });
    if (found === null) return this.part("released");
    if (typeof found === "string") return this.#end({ owner: found });
    if (!found) return this.#end({ refused: noSuchTable(arrival.command?.type === "return") });

    const { room, ledger } = found;
    const opening = fresh && !fresh.course;
    if (opening && room.revision !== 0 && seatOf(room.table, arrival.id!) < 0) {
      return this.#end({ refused: "taken" });
    }
    this.#holding = found;
    found.onStop.add(this.#release);
    if (told !== undefined) {
      const { link } = this.join;
      if (ledger.causesSince(told).some((it) => it.id === arrival.id && it.link !== link)) {
        return this.#dismiss(refuse("replaced"));
      }
      if (ledger.reaches(told)) this.#withheld = [];
      // Anyone else can be welcomed afresh, but the course's protocol has no way to say it.
      else if (arrival.java) return this.#dismiss(refuse("removed", "Play went on without you."));
    }
    if (!this.#ended || opening) await this.#enter(found);
  }

  /** Passes on a request, and reports when it has been served. */
  request({ n, request }: Request): void {
    if (!this.#member || this.strandedAt !== undefined) return;
    const { room, ledger } = this.#holding!;
    ledger.causes.set(request, { link: this.join.link, n });
    this.#member.request(request);
    room.afterQueued(() => this.#amend().served = n);
  }

  /** The connection is gone, or has another visit now. */
  drop(): void {
    this.#member?.drop();
    this.#end();
  }

  send(message: ServerMessage): void {
    if (this.#withheld) return void this.#withheld.push(message);
    const news = this.#amend();
    news.messages.push(message);
    news.told = this.#holding!.room.revision;
  }

  part(why: Parting): void {
    this.#end({ parted: why });
  }

  async #enter({ room, ledger }: Holding): Promise<void> {
    const { link, arrival, told } = this.join;
    if (arrival.command) ledger.causes.set(arrival.command, { link, id: arrival.id! });
    const admission = await enter(room, arrival, null, this);
    if (!("type" in admission)) this.#member = admission;
    if (this.#ended) return this.#member?.drop();

    const unsaved = "code" in admission && admission.code === "unavailable";
    if (unsaved || (this.#withheld && !ledger.reaches(told!))) {
      this.#member?.drop();
      return this.part("released");
    }
    if (this.#withheld) this.#catchUp(told!);
    if ("type" in admission) return this.#end({ refused: admission });
    const news = this.#amend();
    news.admitted = true;
    news.served = ledger.causesSince(told ?? Infinity).findLast((it) => it.link === link && it.n)
      ?.n;
  }

  /** Tells the connection what it would have been told since a revision, had it been here. */
  #catchUp(told: number): void {
    const { room, ledger } = this.#holding!;
    const { id, java } = this.join.arrival;
    const withheld = this.#withheld!;
    const audience = new Audience();
    const guest = { id, java, token: null, details: false, peer: this };
    audience.admit(guest, { ...room.table, deal: null });
    this.#withheld = undefined;
    for (const steps of ledger.steps(told, room.revision)) audience.publish(steps);
    const details = withheld.findLast(({ type }) => type === "table");
    if (details) this.send(details);
    this.#amend().told = room.revision;
  }

  #dismiss(refusal: Refusal): void {
    this.send(refusal);
    this.part("dismissed");
  }

  #end(last?: Partial<News>): void {
    if (this.#ended) return;
    if (last) Object.assign(this.#amend(), last);
    this.#ended = true;
    this.#holding?.onStop.delete(this.#release);
    this.onEnd(this);
  }

  /** The news that will go out at the end of this turn of the event loop, if anyone is listening. */
  #amend(): News {
    const heard = !this.#ended && this.strandedAt === undefined;
    if (heard && this.#round === this.mail.round) return this.#news!;
    const { link, attempt } = this.join;
    this.#round = this.mail.round;
    this.#news = { type: "news", link, attempt, messages: [] };
    if (heard) this.mail.post(this.edge, this.#news);
    return this.#news;
  }
}
