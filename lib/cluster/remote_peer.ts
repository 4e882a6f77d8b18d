import { getLogger } from "@logtape/logtape";
import { noSuchTable } from "../table/joining.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Member, Parting, Peer } from "../table/ports.ts";
import { isRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import { tokenHolder } from "../table/state.ts";
import type { OwnedTable, Ownership } from "./ownership.ts";
import type { Delivery, Drop, Join, Request } from "./packets.ts";
import type { Bus } from "./bus.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** A connection at a table that this node owns, standing in for it wherever its socket is. */
export class RemotePeer implements Peer {
  /** When the exchange with its edge broke. It then keeps its seat a while, but hears nothing. */
  cutOffAt?: number;

  #owned?: OwnedTable;
  #member?: Member;
  #delivery?: Delivery;
  #round = -1;
  #ended = false;
  /** Set while the welcome is withheld from a connection that has had one: all that was sent. */
  #withheld?: ServerMessage[];
  /** The number of the request for a hint that the table is working out. */
  #hinting?: number;
  readonly #release = (): void => this.part("released");

  constructor(
    private readonly bus: Bus,
    readonly edge: string,
    readonly join: Join,
    private readonly onEnd: (peer: RemotePeer) => void,
  ) {}

  /** Finds the table and enters it, or tells the edge why not. */
  async begin(ownership: Ownership): Promise<void> {
    const { code, fresh, exclusive, arrival, told } = this.join;
    const found = await ownership.find(code, fresh).catch((error) => {
      log.debug("A table could not be found: {error}", { error });
      return null;
    });
    if (found === null) return this.part("released");
    if (typeof found === "string") return this.#end({ owner: found });
    if (!found) return this.#end({ refused: noSuchTable(arrival.command?.type === "return") });

    const { room, journal } = found;
    const opening = fresh && exclusive;
    const player = arrival.hash === null ? undefined : tokenHolder(room.table, arrival.hash);
    if (opening && room.revision !== 0 && !player) {
      return this.#end({ refused: "taken" });
    }
    this.#owned = found;
    found.onStop.add(this.#release);
    if (told !== undefined) {
      const { member } = this.join;
      const rivals = journal.causesSince(told).filter((cause) => cause.member !== member);
      if (rivals.some((cause) => player?.tokens.some(({ hash }) => hash === cause.hash))) {
        return this.#dismiss(refuse("replaced"));
      }
      if (journal.reaches(told)) this.#withheld = [];
      // Anyone else can be welcomed afresh, but a dialect may have no way to say it.
      else if (player?.traits) return this.#dismiss(refuse("removed", "Play went on without you."));
    }
    if (!this.#ended || opening) await this.#enter(found);
  }

  /** Passes on a request, and reports when it has been served. */
  request({ n, request }: Request): void {
    if (!this.#member || this.cutOffAt !== undefined) return;
    const { room, journal } = this.#owned!;
    journal.causes.set(request, { member: this.join.member, n });
    // A hint is served only by its answer, so that the next owner is asked if this one goes first.
    if (request.type === "hint") this.#hinting = n;
    this.#member.request(request);
    if (request.type !== "hint") room.afterQueued(() => this.#amend().served = n);
  }

  /** The connection is gone, or has another peer now. */
  drop(): void {
    this.#member?.drop();
    this.#end();
  }

  send(message: ServerMessage): void {
    if (this.#withheld) return void this.#withheld.push(message);
    const delivery = this.#amend();
    delivery.messages.push(message);
    delivery.told = this.#owned!.room.revision;
    const answers = message.type === "hint" || (isRefusal(message) && message.code !== "delayed");
    if (!answers || this.#hinting === undefined) return;
    delivery.served = this.#hinting;
    this.#hinting = undefined;
  }

  part(why: Parting): void {
    this.#end({ parted: why });
  }

  async #enter({ room, journal }: OwnedTable): Promise<void> {
    const { member, arrival, told } = this.join;
    if (arrival.command) journal.causes.set(arrival.command, { member, hash: arrival.hash });
    const admission = await room.enter(arrival, null, this);
    if (!isRefusal(admission)) this.#member = admission;
    if (this.#ended) return this.#member?.drop();

    const unsaved = isRefusal(admission) && admission.code === "unavailable";
    if (unsaved || (this.#withheld && !journal.reaches(told!))) {
      this.#member?.drop();
      return this.part("released");
    }
    if (this.#withheld) this.#catchUp(told!);
    if (isRefusal(admission)) return this.#end({ refused: admission });
    const delivery = this.#amend();
    delivery.admitted = true;
    delivery.served = journal.causesSince(told ?? Infinity).findLast((it) =>
      it.member === member && it.n
    )
      ?.n;
  }

  /** Tells the connection what it would have been told since a revision, had it been here. */
  #catchUp(told: number): void {
    const { room, journal } = this.#owned!;
    const withheld = this.#withheld!;
    this.#withheld = undefined;
    room.retell(journal.steps(told, room.revision), this.join.arrival.hash, this);
    const details = withheld.findLast(({ type }) => type === "table");
    if (details) this.send(details);
    this.#amend().told = room.revision;
  }

  #dismiss(refusal: Refusal): void {
    this.send(refusal);
    this.part("dismissed");
  }

  #end(last?: Partial<Delivery>): void {
    if (this.#ended) return;
    if (last) Object.assign(this.#amend(), last);
    this.#ended = true;
    this.#owned?.onStop.delete(this.#release);
    this.onEnd(this);
  }

  /** The delivery that will go out at the end of this turn of the event loop, if anyone is listening. */
  #amend(): Delivery {
    const heard = !this.#ended && this.cutOffAt === undefined;
    if (heard && this.#round === this.bus.round) return this.#delivery!;
    const { member, attempt } = this.join;
    this.#round = this.bus.round;
    this.#delivery = { type: "delivery", member, attempt, messages: [] };
    if (heard) this.bus.post(this.edge, this.#delivery);
    return this.#delivery;
  }
}

/** The connections, on any node, that are at this node's tables: the latest peer of each member. */
export class RemotePeers {
  readonly #byMember = new Map<string, RemotePeer>();
  readonly #unreachable = new Set<RemotePeer>();
  readonly #forget = (peer: RemotePeer): void => {
    if (this.#byMember.get(peer.join.member) === peer) this.#byMember.delete(peer.join.member);
    this.#unreachable.delete(peer);
  };

  constructor(private readonly bus: Bus, private readonly ownership: Ownership) {}

  /** Takes a packet from an edge. */
  receive(edge: string, packet: Join | Request | Drop): void {
    const current = this.#byMember.get(packet.member);
    if (packet.type === "join") {
      const peer = new RemotePeer(this.bus, edge, packet, this.#forget);
      this.#byMember.set(packet.member, peer);
      // The earlier peer goes only afterwards, so that the seat is never without a connection.
      if (current) this.#unreachable.delete(current);
      peer.begin(this.ownership).catch((error) => {
        log.error("A join met a fault: {error}", { error });
        peer.part("released");
      }).finally(() => current?.drop());
    } else if (packet.type === "drop") current?.drop();
    else if (current?.join.attempt === packet.attempt) current.request(packet);
  }

  /** Cuts off an edge's peers until it joins again. */
  cutOff(edge: string): void {
    for (const peer of this.#byMember.values()) {
      if (peer.edge !== edge) continue;
      peer.cutOffAt ??= performance.now();
      this.#unreachable.add(peer);
    }
  }

  /** Lets go of the peers that have been cut off for too long. */
  expire(graceMs: number): void {
    for (const peer of this.#unreachable) {
      if (performance.now() - peer.cutOffAt! >= graceMs) peer.drop();
    }
  }
}
