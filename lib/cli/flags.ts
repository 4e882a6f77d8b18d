import { existsSync } from "node:fs";
import { getLogger } from "@logtape/logtape";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { parseRules, type Rules } from "../game/rules.ts";
import { choose, plainText, unquote } from "../game/spelling.ts";

/** Reads a flag's value, or throws what commander shows as the reason. */
export type Parser<T> = (text: string) => T;

function numberIn(pattern: RegExp, noun: string, min: number, max: number): Parser<number> {
  return (text) => {
    const digits = plainText(text).replace(
      /^[1-9]\d{0,2}([,_ ]\d{3})+$/,
      (grouped) => grouped.replace(/\D/g, ""),
    );
    const value = Number(digits);
    if (pattern.test(digits) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give ${noun} from ${min} to ${max}.`);
  };
}

/** A whole number from `min` to `max`. */
export function whole(min: number, max: number): Parser<number> {
  return numberIn(/^\d+$/, "a whole number", min, max);
}

/** A number from `min` to `max`, which may have a fraction. */
export function decimal(min: number, max: number): Parser<number> {
  return numberIn(/^\d*\.?\d+$/, "a number", min, max);
}

/** A port to listen on; 0 takes a free one. */
export const localPort: Parser<number> = whole(0, 65535);

/** A port to send to. */
export const remotePort: Parser<number> = whole(1, 65535);

/** A preset with any changes, as in `taiwan,players=3`. */
export function ruleSet(text: string): Rules {
  const rules = parseRules(text);
  if ("error" in rules) throw new InvalidArgumentError(`In these rules, ${rules.error}.`);
  return rules;
}

/** The user's own folder, if the environment names one. */
export const homeFolder = (): string | undefined =>
  Deno.env.get("HOME") || Deno.env.get("USERPROFILE") || undefined;

/** A path with the `~` or the variable at its start filled in, where no shell has done so. */
function expanded(path: string): string {
  const [start, ...names] = /^(?:~[^/\\]*|\$(\w+)|\$\{(\w+)\}|%(\w+)%)(?=[/\\]|$)/.exec(path) ?? [];
  if (!start) return path;
  const name = names.find(Boolean);
  const folder = start === "~" ? homeFolder() : name && Deno.env.get(name);
  if (folder) return folder + path.slice(start.length);
  throw new InvalidArgumentError(`${start} stands for nothing here. Give the path in full.`);
}

/** The file or folder that was meant. One that exists under the very name given is never passed over. */
export function filePath(typed: string): string {
  const text = unquote(typed);
  if (text === "") throw new InvalidArgumentError("Give a path.");
  if (existsSync(typed)) {
    if (text !== typed || /^[~$%]/.test(typed)) {
      getLogger(["bigtwo", "flags"])
        .warn("Using {path}, which exists under just that name", { path: JSON.stringify(typed) });
    }
    return typed;
  }
  if (/\p{Cc}/u.test(text)) {
    throw new InvalidArgumentError("A path cannot hold a control character.");
  }
  return expanded(text);
}

const isPath = (placeholder: string): boolean => /\b(file|folder|dir|path)\b/i.test(placeholder);

const lenientOptions = new WeakSet<Option>();

/**
 * Makes the options and arguments of a command, and of all below it, read values as they were meant:
 * without a carriage return or quotes, a choice however it is spelled, and a path with its `~`.
 */
export function lenient(command: Command): Command {
  command.commands.forEach(lenient);
  for (const option of command.options) {
    if (lenientOptions.has(option) || !(option.required || option.optional)) continue;
    lenientOptions.add(option);
    const { parseArg, argChoices, flags } = option;
    option.argParser((typed: string, previous: unknown) => {
      const text = isPath(flags.replace(/^[^<[]*/, "")) ? filePath(typed) : unquote(typed);
      const value = choose(argChoices ?? [], text) ?? text;
      return parseArg ? parseArg.call(option, value, previous) : value;
    });
  }
  for (const argument of command.registeredArguments) {
    if (argument.parseArg || argument.variadic) continue;
    argument.argParser(isPath(argument.name()) ? filePath : (text) => text.trim());
  }
  return command;
}

/** Whether a word means yes or no, if it means either. */
export const yesOrNo = (word: string): boolean | undefined => choose([true, false], word);

/**
 * Spells the commands and long flags of a command line as `program` knows them, whatever their
 * letter case, dashes and line ending. A switch may be given as `--labs=true`.
 */
export function spellArguments(program: Command, typed: readonly string[]): string[] {
  const all = (
    command: Command,
  ): Option[] => [...command.options, ...command.commands.flatMap(all)];
  let command = program;
  let isValue = false;
  return typed.flatMap((word, index) => {
    const wasValue = isValue;
    isValue = false;
    if (wasValue || typed.slice(0, index + 1).includes("--")) return [word];
    if (word === "\r") return [];
    const [, name, value] = /^(?:\p{Pd}{2}|[–—])([^=]+)(?:=(.*))?$/su.exec(word) ?? [];
    if (name === undefined) {
      const known = choose(command.commands.map((each) => each.name()), word);
      command = command.commands.find((each) => each.name() === known) ?? command;
      return [word.startsWith("-") ? word : known ?? word];
    }
    const same = (option: Option) => choose([option.name()], name) !== undefined;
    const option = all(command).find(same);
    if (!option?.long) return [word.trimEnd()];
    isValue = option.required && value === undefined;
    if (value === undefined) return [option.long];
    const on = option.required || option.optional ? undefined : yesOrNo(value);
    return on === undefined ? [`${option.long}=${value}`] : on ? [option.long] : [];
  });
}
