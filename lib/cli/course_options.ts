import { InvalidArgumentError, Option } from "commander";
import { type BuildSource, watchBuild } from "../course/classes.ts";
import { DEAL_ORDERS, type DealOrder, PASS_FORMS, type PassForm } from "../course/layout.ts";
import { describeProfile } from "../course/profile.ts";
import { MAX_SEED } from "../course/seed.ts";
import { printable } from "../protocol/text.ts";

/** The flags that describe Java course clients. */
export interface CourseFlags {
  readonly client?: string;
  readonly deal?: DealOrder;
  readonly pass?: PassForm;
  readonly seed?: bigint;
}

function seed(text: string): bigint {
  if (/^\d{1,40}$/.test(text.trim()) && BigInt(text) <= MAX_SEED) return BigInt(text);
  throw new InvalidArgumentError("Give a whole number, such as 7, or one that --trace printed.");
}

/** The options that describe a client. */
export const clientOptions = (): Option[] => [
  new Option("--client <path>", "a Java client's classes or jar (default: any in this folder)"),
  new Option("--deal <order>", "how Java clients deal").choices(DEAL_ORDERS),
  new Option("--pass <form>", "how Java clients pass").choices(PASS_FORMS),
];

/** The options behind {@link CourseFlags}. */
export const courseOptions = (): Option[] => [
  ...clientOptions(),
  new Option("--seed <n>", "deal the same cards at course tables on every run").argParser(seed),
];

/** Follows the classes at `--client`, or in the working folder, and says what is found. */
export const announceBuild = (client?: string, print = console.log): Promise<BuildSource> =>
  watchBuild(client, ({ path, profile }) => {
    print("%s", printable(`Found your Java client in ${path}: ${describeProfile(profile)}.`));
  });
