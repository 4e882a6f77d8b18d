import { normalizeCode, tableOfToken } from "../protocol/codes.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { JoinRequest, TableRequest } from "../table/requests.ts";
import { DEFAULT_SETTINGS, type Settings } from "../protocol/settings.ts";
import { CHAT_LENGTH, cleanChat, cleanName } from "../protocol/text.ts";
import type { CheckedMessage } from "../protocol/schema.ts";

type Message<Type> = Extract<CheckedMessage, { type: Type }>;

function settingsIn(message: Message<"join" | "settings">): Partial<Settings> {
  const given = Object.entries(message);
  return Object.fromEntries(
    given.filter(([name, value]) => name in DEFAULT_SETTINGS && value !== undefined),
  );
}

/** What a `join` asks for. `player` is the secret from a browser's cookie. */
export function joinRequest(message: Message<"join">, player?: string): JoinRequest | Refusal {
  const { watch, details, bots } = message;
  const given = message.token?.trim() || undefined;
  const table = given ? tableOfToken(given) : normalizeCode(message.table ?? "main");
  // Nothing checks a spectator's token, so it must not earn what a real one does.
  const token = watch ? undefined : given;
  if (table === "new" && token) return refuse("bad_token");
  if (table === "new" && watch) return refuse("unknown_table", "A spectator cannot open a table.");
  const name = token || watch ? "" : cleanName(message.name ?? "");
  if (name === undefined) {
    return refuse("bad_name", message.name === undefined ? 'Field "name" is missing.' : undefined);
  }
  if (!given && !message.table && (message.rules || bots)) {
    return refuse("bad_message", '"rules" and "bots" need "table":"new".');
  }
  const settings = table === "new" ? settingsIn(message) : undefined;
  return { table, name, token, watch, details, bots, settings, player: message.player ?? player };
}

/** What any other message asks of a table. */
export function tableRequest(
  message: Exclude<CheckedMessage, Message<"join" | "ping">>,
): TableRequest | Refusal {
  if (message.type === "settings") return { type: "settings", settings: settingsIn(message) };
  if (message.type !== "msg") return message;
  const text = cleanChat(message.text);
  return text && [...text].length <= CHAT_LENGTH ? { type: "msg", text } : refuse("bad_chat");
}
