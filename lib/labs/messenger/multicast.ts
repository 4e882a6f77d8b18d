import { isIPv4 } from "node:net";
import { isLoopback } from "../../net/address.ts";
import { bindUdp } from "../sockets.ts";

/** Where the messenger's datagrams go. */
export interface GroupOptions {
  group?: string;
  groupPort?: number;
  /** A network interface's name or IPv4 address. */
  interface?: string;
}

/** The textbook's group, the port that clients listen on, and the one the server sends from. */
export const TEXTBOOK = { group: "239.0.0.1", groupPort: 5555, sourcePort: 5554 } as const;

/** Lets the routing table choose the interface. */
const ANY = "0.0.0.0";
const LOOPBACK = "127.0.0.1";

/** The group's address and port. Throws unless it is an IPv4 multicast group. */
export function groupAddress(options: GroupOptions): Deno.NetAddr {
  const { group = TEXTBOOK.group, groupPort = TEXTBOOK.groupPort } = options;
  if (!isIPv4(group) || parseInt(group) >> 4 !== 0b1110) {
    throw new Error(`${group} is not a multicast group (224.0.0.0 to 239.255.255.255)`);
  }
  return { transport: "udp", hostname: group, port: groupPort };
}

function interfaceAddress(name: string): string {
  if (isIPv4(name)) return name;
  const all = Deno.networkInterfaces().filter(({ family }) => family === "IPv4");
  const found = all.find((each) => each.name === name);
  if (found) return found.address;
  const names = [...new Set(all.map((each) => each.name))].join(", ");
  throw new Error(`No IPv4 interface is called ${name}; this machine has ${names}`);
}

/** The IPv4 address of the interface that a local address is on, as far as it tells. */
function interfaceOf(host: string): string {
  return isLoopback(host) ? LOOPBACK : isIPv4(host) ? host : ANY;
}

function cannotJoin(group: string, via: string[], cause: unknown): Error {
  const why = (cause as Error).message;
  return new Error(`Cannot join ${group} on ${via.join(" or ")}: ${why}`, { cause });
}

/**
 * A socket that sends to the group with TTL 1. Unless an interface is named it uses that of
 * `host`, so a server on loopback sends nothing off the machine, and loopback if there is no route.
 */
export async function openSender(
  options: GroupOptions & { sourcePort?: number },
  host: string,
): Promise<Deno.DatagramConn> {
  const group = groupAddress(options).hostname;
  const { sourcePort: port = TEXTBOOK.sourcePort } = options;
  const first = options.interface ? interfaceAddress(options.interface) : interfaceOf(host);
  const candidates = first === ANY ? [ANY, LOOPBACK] : [first];
  let cause: unknown;
  for (const via of candidates) {
    // The bound address selects the outgoing interface, and Deno sets a TTL only on a membership.
    const socket = bindUdp({ hostname: via, port, loopback: true });
    try {
      await (await socket.joinMulticastV4(group, via)).setTTL(1);
      return socket;
    } catch (error) {
      socket.close();
      cause = error;
    }
  }
  throw cannotJoin(group, candidates, cause);
}

/**
 * A socket that hears the group, beside any other program that does. Unless an interface is named
 * it joins on the default one and on that of `localHost`, our end of the connection to the server.
 */
export async function openReceiver(
  options: GroupOptions,
  localHost: string,
): Promise<Deno.DatagramConn> {
  const { hostname: group, port } = groupAddress(options);
  const candidates = options.interface
    ? [interfaceAddress(options.interface)]
    : [...new Set([interfaceOf(localHost), ANY])];
  // Binding to the group keeps out other traffic to this port; Windows does not allow it.
  const hostname = Deno.build.os === "windows" ? ANY : group;
  const socket = bindUdp({ hostname, port, reuseAddress: true, loopback: true });
  const joins = await Promise.allSettled(
    candidates.map((via) => socket.joinMulticastV4(group, via)),
  );
  if (joins.some(({ status }) => status === "fulfilled")) return socket;
  socket.close();
  throw cannotJoin(group, candidates, (joins[0] as PromiseRejectedResult).reason);
}
