import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { socketUrl } from "../../lib/browser/site_path.ts";
import type { Bytes } from "../../lib/labs/bytes.ts";

/** Which way bytes went. */
export type Direction = "sent" | "received";

/** One message on the wire, and what it meant. */
export interface Packet {
  direction: Direction;
  bytes: Bytes;
  /** The range of bytes that are framing rather than content. */
  framing?: [start: number, end: number];
  meaning: string;
}

/** The newest items of a list that only grows, each with a key that stays the same. */
export function useLog<T>(keep = 100): [(T & { key: number })[], (item: T) => void, () => void] {
  const [items, setItems] = useState<(T & { key: number })[]>([]);
  const add = (item: T) =>
    setItems((old) => [...old.slice(1 - keep), { ...item, key: (old.at(-1)?.key ?? 0) + 1 }]);
  return [items, add, () => setItems([])];
}

/** Props for a scrolling list that follows its newest item, unless the reader has scrolled up. */
export function useFollow(items: unknown): { ref: RefObject<HTMLDivElement>; onScroll(): void } {
  const ref = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) ref.current!.scrollTop = ref.current!.scrollHeight;
  }, [items]);
  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = ref.current!;
    following.current = scrollHeight - scrollTop - clientHeight < 40;
  }
  return { ref, onScroll };
}

/** A browser's connection to a lab, by way of the site's bridge. */
export interface LabSocket {
  status: "idle" | "connecting" | "open" | "closed";
  /** The last thing that the bridge or the server had to say. */
  notice: string;
  packets: (Packet & { key: number })[];
  /** Connects afresh to a lab's path, such as `chat/ws`. */
  open(path: string, receive: (bytes: Bytes) => void): void;
  /** Sends a packet's bytes, and shows it. */
  send(packet: Omit<Packet, "direction">): void;
  /** Shows a packet that arrived. */
  note(packet: Omit<Packet, "direction">): void;
}

/** Keeps one WebSocket to a lab, and a log of what crossed it. */
export function useLabSocket(): LabSocket {
  const socket = useRef<WebSocket>();
  const [status, setStatus] = useState<LabSocket["status"]>("idle");
  const [notice, setNotice] = useState("");
  const [packets, addPacket, clearPackets] = useLog<Packet>();

  function drop(): void {
    if (!socket.current) return;
    socket.current.onopen = socket.current.onmessage = socket.current.onclose = null;
    socket.current.close();
  }
  useEffect(() => drop, []);

  return {
    status,
    notice,
    packets,
    open(path, receive) {
      drop();
      clearPackets();
      setNotice("");
      setStatus("connecting");
      const ws = socket.current = new WebSocket(socketUrl(`/labs/${path}`));
      ws.binaryType = "arraybuffer";
      ws.onopen = () => setStatus("open");
      ws.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) =>
        typeof data === "string" ? setNotice(data) : receive(new Uint8Array(data));
      ws.onclose = ({ code, reason }) => {
        setStatus("closed");
        if (code !== 1000) setNotice(reason || "The connection to the server was lost.");
      };
    },
    send(packet) {
      if (socket.current?.readyState !== WebSocket.OPEN) return;
      setNotice("");
      socket.current.send(packet.bytes);
      addPacket({ ...packet, direction: "sent" });
    },
    note: (packet) => addPacket({ ...packet, direction: "received" }),
  };
}
