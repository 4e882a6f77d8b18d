/** The labs, by the names that commands and URLs use. */
export const LAB_NAMES = ["tictactoe", "messenger", "chat", "mirror"] as const;

/** One of the four labs. */
export type LabName = typeof LAB_NAMES[number];

/** What there is to say about a lab without starting it. */
export interface LabFacts {
  title: string;
  about: string;
  transport: "TCP" | "UDP";
  /** The port of the original programs. */
  port: number;
  /** The port when all four run together. */
  sharedPort: number;
}

/** Every lab's title, transport and ports. */
export const CATALOG: Record<LabName, LabFacts> = {
  tictactoe: {
    title: "Tic-tac-toe",
    about: "Deitel's two-player game, in lines of text over TCP.",
    transport: "TCP",
    port: 12345,
    sharedPort: 12345,
  },
  messenger: {
    title: "Messenger",
    about: "DeitelMessenger: lines go in over TCP and come out by multicast.",
    transport: "TCP",
    port: 12345,
    sharedPort: 12346,
  },
  chat: {
    title: "Chat",
    about: "A chat room over TCP, with one length byte before each message.",
    transport: "TCP",
    port: 9999,
    sharedPort: 9999,
  },
  mirror: {
    title: "Mirror",
    about: "A UDP server that answers each datagram with its reverse.",
    transport: "UDP",
    port: 9999,
    sharedPort: 9998,
  },
};

/** Whether `name` names a lab. */
export function isLabName(name: string): name is LabName {
  return (LAB_NAMES as readonly string[]).includes(name);
}
