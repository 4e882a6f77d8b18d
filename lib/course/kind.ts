import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { Member, Peer, Tables } from "../table/ports.ts";

/** Seats a Java client, whose address text this is, at the first course table with room. */
export async function seatJavaClient(
  tables: Tables,
  address: string,
  peer: Peer,
): Promise<Member | Refusal> {
  const admission = await tables.join({ table: "main", name: "", course: address }, peer);
  return "type" in admission && admission.type === "full" ? refuse("full") : admission;
}
