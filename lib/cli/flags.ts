import { InvalidArgumentError } from "commander";
import { parseRules, type Rules } from "../game/rules.ts";

/** Reads a flag's value, or throws what commander shows as the reason. */
export type Parser<T> = (text: string) => T;

function numberIn(pattern: RegExp, noun: string, min: number, max: number): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (pattern.test(text.trim()) && value >= min && value <= max) return value;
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
