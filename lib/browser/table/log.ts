import type { CardSet } from "../../game/cards.ts";
import type { Move } from "../../game/deal.ts";
import type { TableView } from "../../protocol/view.ts";
import type { Details, ServerMessage } from "../../protocol/messages.ts";
import type { TableText } from "../../i18n/table/en.ts";

/** One line of the game message area, not yet put into words. */
export interface LogEntry {
  readonly say: keyof TableText["log"];
  readonly name?: string;
  /** Their name until now. */
  readonly was?: string;
  readonly cards?: CardSet;
}

/** A move as a line. */
export function moveEntry(view: TableView, { seat, cards }: Move): LogEntry {
  return { say: cards ? "played" : "passed", name: view.players[seat] ?? "", cards };
}

/** A bot's details come after its `join` and `ready`, so a seat without any is not a person's. */
function isPerson({ details }: TableView, seat: number): boolean {
  return (details?.seats[seat]?.kind ?? "bot") !== "bot";
}

function detailEntries(before: Details | null, after: Details): LogEntry[] {
  if (!before) return [];
  const news = after.seats.flatMap((now, seat): LogEntry[] => {
    const was = before.seats[seat];
    const changed = now && was?.name === now.name && was.presence !== now.presence;
    return changed ? [{ say: now.presence, name: now.name }] : [];
  });
  for (const name of after.line ?? []) {
    if (!before.line?.includes(name)) news.push({ say: "inLine", name });
  }
  const host = after.host !== null && after.host !== before.host && after.seats[after.host];
  if (host) news.push({ say: "host", name: host.name });
  if (after.openDeck && !before.openDeck) news.push({ say: "openDeck" });
  return news;
}

/** What there is to say of a message, given the views on either side of it. */
export function logEntries(
  message: ServerMessage,
  before: TableView,
  after: TableView,
): LogEntry[] {
  const name = ("seat" in message && before.players[message.seat ?? -1]) || "";
  switch (message.type) {
    case "join":
      return [{ say: message.was ? "renamed" : "joined", name: message.name, was: message.was }];
    case "player_list":
      return before.seat !== null && before.players.length === after.players.length
        ? [{ say: "reseated" }]
        : [];
    case "state":
      return message.undone ? [{ say: "undone" }] : [];
    case "ready":
    case "unready":
      return isPerson(before, message.seat) ? [{ say: message.type, name }] : [];
    case "quit": {
      const left: LogEntry[] = [{ say: message.reason === "removed" ? "removed" : "left", name }];
      return [...(name ? left : []), ...(message.stopped ? [{ say: "stopped" } as const] : [])];
    }
    case "start":
      return message.seeded ? [{ say: "dealt" }, { say: "seeded" }] : [{ say: "dealt" }];
    case "move": {
      if (!after.deal) return [];
      const news = [moveEntry(after, after.deal.moves.at(-1)!)];
      if (message.auto === "clock") news.unshift({ say: "timedOut", name });
      const left = message.cards.length > 0 ? after.deal.position.counts[message.seat] : -1;
      if (left === 1) news.push({ say: "lastCard", name });
      if (left === 0 && message.next !== null) news.push({ say: "out", name });
      return news;
    }
    case "end":
      return [{ say: message.dragon ? "dragon" : "won", name: message.players[message.winner] }];
    case "settings":
      if (message.unready) return [{ say: message.restarted === false ? "settings" : "rules" }];
      if (message.settings.public === before.details?.settings.public) return [];
      return [{ say: message.settings.public ? "public" : "private" }];
    case "table":
      return detailEntries(before.details, message);
    default:
      return [];
  }
}
