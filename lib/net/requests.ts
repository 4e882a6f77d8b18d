import { tableOfToken } from "../protocol/codes.ts";
import { tableCodeIn } from "../protocol/typed_code.ts";
import { PHRASES } from "../protocol/phrases.ts";
import { type OrRefusal, refuse } from "../protocol/refusal.ts";
import type { JoinRequest, TableRequest } from "../table/requests.ts";
import { type TableSettings, USUAL_SETTINGS } from "../table/state.ts";
import { CHAT_LENGTH, cleanChat, cleanName } from "../protocol/text.ts";
import type { CheckedMessage } from "../protocol/schema.ts";

type Message<Type> = Extract<CheckedMessage, { type: Type }>;

function settingsIn(message: Message<"join" | "settings">): Partial<TableSettings> {
  const given = Object.entries(message);
  return Object.fromEntries(
    given.filter(([name, value]) => name in USUAL_SETTINGS && value !== undefined),
  );
}

/** Whether a `join` with this for its table has one found or opened for it. */
export const opensTable = (table: string): boolean => /^(new|quick|daily|challenge)$/.test(table);

/** What a `join` asks for. Who is asking is left to the session. */
export function joinRequest(message: Message<"join">): OrRefusal<JoinRequest> {
  const { watch, details, bots, takeover, wait, game } = message;
  const given = message.token?.trim() || undefined;
  const table = given ? tableOfToken(given) : tableCodeIn(message.table ?? "main");
  // Nothing checks a spectator's token, so it must not earn what a real one does.
  const token = watch ? undefined : given;
  const opens = opensTable(table);
  if (opens && given) return refuse("bad_token");
  if (opens && watch) return refuse("unknown_table", "A spectator cannot open a table.");
  const name = token || watch ? "" : cleanName(message.name ?? "");
  if (name === undefined) {
    return refuse("bad_name", message.name === undefined ? 'Field "name" is missing.' : undefined);
  }
  if (!given && !message.table && (message.rules || bots)) {
    return refuse("bad_message", '"rules" and "bots" need "table":"new".');
  }
  const settings = opens ? settingsIn(message) : undefined;
  return { table, name, token, watch, details, bots, settings, takeover, wait, game };
}

/** What any other message asks of a table. */
export function tableRequest(
  message: Exclude<CheckedMessage, Message<"join" | "ping">>,
): OrRefusal<TableRequest> {
  switch (message.type) {
    case "settings":
      return { type: "settings", settings: settingsIn(message) };
    case "react":
      return { type: "msg", text: PHRASES[message.phrase], phrase: message.phrase };
    case "msg": {
      const text = cleanChat(message.text);
      return text && [...text].length <= CHAT_LENGTH ? { type: "msg", text } : refuse("bad_chat");
    }
    case "rename": {
      const name = cleanName(message.name);
      return name === undefined ? refuse("bad_name") : { type: "rename", name };
    }
    default:
      return message;
  }
}
