import * as v from "valibot";
import { parseRules } from "../game/rules.ts";
import type { ClientMessage } from "./client_messages.ts";
import { type Phrase, PHRASES } from "./phrases.ts";
import { type Refusal, refuse } from "./refusal.ts";
import { BOT_LEVELS, PACES, SETTING_LIMITS } from "./settings.ts";
import { printable } from "./text.ts";
import { MAX_TYPED } from "./typed_code.ts";
import { choose } from "../game/spelling.ts";

/** The most levels of JSON nesting in a message. */
const MAX_DEPTH = 8;

const whole = (max: number) => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(max));
const text = (max: number) => v.pipe(v.string(), v.maxLength(max));

/** An optional field that may also be null, as many languages write an absent one. */
function maybe<Schema extends v.GenericSchema>(schema: Schema) {
  return v.optional(v.pipe(v.nullable(schema), v.transform((value) => value ?? undefined)));
}

const level = v.pipe(
  text(32),
  v.transform((word) => choose(BOT_LEVELS, word) ?? word),
  v.picklist(BOT_LEVELS),
);

const rules = v.pipe(
  v.union([v.string(), v.record(v.string(), v.unknown())]),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    const parsed = parseRules(dataset.value);
    if (!("error" in parsed)) return parsed;
    addIssue({ message: parsed.error });
    return NEVER;
  }),
);

const settings = {
  rules: maybe(rules),
  deals: maybe(whole(SETTING_LIMITS.deals)),
  points: maybe(whole(SETTING_LIMITS.points)),
  clock: maybe(whole(SETTING_LIMITS.clock)),
  hints: maybe(v.boolean()),
  public: maybe(v.boolean()),
  pace: maybe(v.picklist(PACES)),
};

const schema = v.variant("type", [
  v.object({
    type: v.literal("move"),
    cards: v.pipe(v.array(text(32)), v.maxLength(52)),
    turn: maybe(whole(Number.MAX_SAFE_INTEGER)),
  }),
  v.object({
    type: v.literal("join"),
    name: maybe(v.string()),
    table: maybe(text(MAX_TYPED)),
    token: maybe(text(128)),
    watch: maybe(v.boolean()),
    details: maybe(v.boolean()),
    player: maybe(v.pipe(text(128), v.minLength(16))),
    placeholder: maybe(v.boolean()),
    takeover: maybe(v.boolean()),
    wait: maybe(v.boolean()),
    game: maybe(text(64)),
    bots: maybe(level),
    ...settings,
  }),
  v.object({
    type: v.literal("ready"),
    ready: maybe(v.boolean()),
    entropy: maybe(
      v.pipe(v.string(), v.regex(/^[\w-]{0,64}$/, "use up to 64 of A-Z, a-z, 0-9, _ and -")),
    ),
  }),
  v.object({ type: v.literal("msg"), text: v.string() }),
  v.object({ type: v.literal("react"), phrase: v.picklist(Object.keys(PHRASES) as Phrase[]) }),
  v.object({ type: v.literal("rename"), name: v.string() }),
  v.object({ type: v.literal("back") }),
  v.object({ type: v.literal("undo") }),
  v.object({ type: v.literal("quit") }),
  v.object({ type: v.literal("hint") }),
  v.object({ type: v.literal("ping") }),
  v.object({
    type: v.literal("add_bot"),
    level: v.nullish(level, "normal"),
    seat: maybe(whole(3)),
  }),
  v.object({ type: v.literal("remove"), seat: whole(3), ban: maybe(v.boolean()) }),
  v.object({ type: v.literal("unban"), id: whole(Number.MAX_SAFE_INTEGER) }),
  v.object({ type: v.literal("swap"), seat: whole(3), with: maybe(whole(3)) }),
  v.object({ type: v.literal("shuffle") }),
  v.object({ type: v.literal("settings"), ...settings }),
]) satisfies v.GenericSchema<ClientMessage, unknown>;

export type { ClientMessage };

/** A client's message that has the right shape. */
export type CheckedMessage = v.InferOutput<typeof schema>;

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isTooDeep(inner, depth - 1));
}

/** Reads one line or frame from a client. */
export function parseMessage(line: string): CheckedMessage | Refusal {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (error) {
    const cause = printable((error as Error).message);
    return refuse("bad_json", `That is not JSON like {"type":"join","name":"Ada"}: ${cause}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return refuse("bad_json");
  }
  if (isTooDeep(value, MAX_DEPTH)) {
    return refuse("too_deep", `A message may nest at most ${MAX_DEPTH} levels deep.`);
  }
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  if ("type" in value && value.type === "pass") {
    return refuse("bad_message", 'To pass, send {"type":"move","cards":[]}.');
  }
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  const cause = issue.received === "undefined" ? "it is missing" : issue.message.slice(0, 300);
  const code = field === "rules" ? "bad_rules" : "bad_message";
  return refuse(code, printable(`Field "${field}": ${cause}.`));
}
