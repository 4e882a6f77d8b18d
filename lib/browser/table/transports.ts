/**
 * Layers that the table page puts between its client and a connection.
 *
 * @module
 */
import type { Connect } from "../../net/transport.ts";
import type { ServerMessage } from "../../protocol/messages.ts";

/** Sends `ready` straight behind the `join` that opens a table, which saves a round trip. */
export function readyAtOnce(connect: Connect): Connect {
  return async (events) => {
    const transport = await connect(events);
    return {
      close: () => transport.close(),
      send(message) {
        transport.send(message);
        if (message.type === "join" && message.table === "new") transport.send({ type: "ready" });
      },
    };
  };
}

/** The fields of a message that hold players' names, or things that have one. */
const NAMING_FIELDS = ["name", "players", "seats", "sheet", "others"];

function translated<T>(value: T, names: Readonly<Record<string, string>>): T {
  if (typeof value === "string") return Object.hasOwn(names, value) ? names[value] as T : value;
  if (Array.isArray(value)) return value.map((item) => translated(item, names)) as T;
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).filter(([field]) => NAMING_FIELDS.includes(field))
    .map(([field, inner]) => [field, translated(inner, names)]);
  return { ...value, ...Object.fromEntries(fields) };
}

/** Gives bots, wherever the server names one, the names that they have in the reader's language. */
export function withBotNames(connect: Connect, names: Readonly<Record<string, string>>): Connect {
  return (events) =>
    connect({
      ...events,
      message: (message: ServerMessage) => events.message(translated(message, names)),
    });
}
