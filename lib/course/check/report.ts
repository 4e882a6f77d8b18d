import { printable } from "../../protocol/text.ts";
import { REQUIREMENTS, UNOBSERVABLE } from "./items.ts";
import { RULE_CASES } from "./rules.ts";

/** What the wire showed of one requirement. */
export type Status = "passed" | "failed" | "not_observable";

/** One line of a report. */
export interface Item {
  readonly id: string;
  readonly part: "marking" | "rules";
  readonly requirement: string;
  readonly status: Status;
  readonly evidence: string;
}

/** One client's results, as `--json` prints them. */
export interface Report {
  readonly name: string;
  readonly ip: string;
  /** When the check began, in ISO 8601, and how long it took. */
  readonly began: string;
  readonly seconds: number;
  /** Why the check ended early, if it did. */
  readonly stopped: string | null;
  readonly counts: Readonly<Record<Status, number>>;
  readonly items: readonly Item[];
}

const ITEMS = [
  ...Object.entries(REQUIREMENTS).map(([id, requirement]) => ({
    id,
    part: "marking",
    requirement,
  })),
  ...RULE_CASES.map(({ id, requirement }) => ({ id, part: "rules", requirement })),
] as Pick<Item, "id" | "part" | "requirement">[];

const WEIGHTS: Record<Status, number> = { not_observable: 0, passed: 1, failed: 2 };

/** Gathers findings. A failure outweighs a pass, and of equal findings the first stands. */
export class Results {
  /** Why the questions that were not asked could not be. */
  skipped = "The check did not get this far.";
  readonly #found = new Map<string, Pick<Item, "status" | "evidence">>();

  #note(status: Status): (id: string, evidence: string) => void {
    return (id, evidence) => {
      const before = this.#found.get(id);
      if (before && WEIGHTS[before.status] >= WEIGHTS[status]) return;
      this.#found.set(id, { status, evidence: evidence[0].toUpperCase() + evidence.slice(1) });
    };
  }

  readonly pass = this.#note("passed");
  readonly fail = this.#note("failed");
  readonly unknown = this.#note("not_observable");
  readonly passed = (id: string): boolean => this.#found.get(id)?.status === "passed";
  readonly failed = (id: string): boolean => this.#found.get(id)?.status === "failed";

  /** Every item, with what has been found of it. */
  report({ name, ip, began }: { name: string; ip: string; began: Date }, stopped?: string): Report {
    const reasons: Record<string, string | undefined> = UNOBSERVABLE;
    const items = ITEMS.map((item): Item => {
      const scripted = item.part === "rules" || item.id === "illegal_move";
      const evidence = reasons[item.id] ??
        (scripted ? this.skipped : "The check did not see this.");
      return { ...item, status: "not_observable", evidence, ...this.#found.get(item.id) };
    });
    const counts = { passed: 0, failed: 0, not_observable: 0 };
    for (const { status } of items) counts[status]++;
    const seconds = Math.round((Date.now() - began.getTime()) / 1000);
    return {
      name,
      ip,
      began: began.toISOString(),
      seconds,
      stopped: stopped ?? null,
      counts,
      items,
    };
  }
}

/** The failures, and then the totals. */
export function summarise({ items, counts, stopped }: Report): string[] {
  return [
    ...items.flatMap(({ id, status, evidence }) => status === "failed" ? `${id}: ${evidence}` : []),
    ...stopped ? [`The check stopped early. ${stopped}`] : [],
    `${counts.passed} passed, ${counts.failed} failed, ${counts.not_observable} not observable.`,
  ];
}

const LABELS: Record<Status, string> = {
  passed: "passed",
  failed: "FAILED",
  not_observable: "n/o",
};

/** A report for a terminal. Of the rules, a question that passed takes one line. */
export function formatReport(report: Report): string {
  const part = (name: Item["part"]) =>
    report.items.filter(({ part }) => part === name).flatMap((item, at, all) => {
      const { status, requirement, evidence } = item;
      const repeated = status === "not_observable" && evidence === all[at + 1]?.evidence;
      const brief = repeated || name === "rules" && status === "passed";
      return [
        `  ${LABELS[status].padEnd(6)}  ${requirement}`,
        ...brief ? [] : [`          ${evidence}`],
      ];
    });
  return [
    `Report on ${report.name || "a client with no name"} (n/o: not observable from the wire)`,
    "",
    "The marking scheme",
    ...part("marking"),
    "",
    "The rules",
    ...part("rules"),
    "",
    ...summarise(report),
  ].map(printable).join("\n");
}

/** A cell that a spreadsheet takes as text: never as a formula, a number, a date or a truth value. */
function textCell(text: string): string {
  const plain = text === "" ||
    /^\p{L}/u.test(text) && !/^(true|false|\p{L}{3,9}\W*\d+)$/iu.test(text);
  return `"${plain ? "" : "'"}${printable(text).replaceAll('"', '""')}"`;
}

/** The first line of a class's CSV. The byte order mark makes Excel read it as UTF-8. */
export const CSV_HEADER: string = `\ufeff${
  ["name", "ip", "began", "seconds", ...Object.keys(WEIGHTS), "stopped", "failures"]
    .concat(ITEMS.map(({ id }) => id)).join()
}\r\n`;

/** One client's line of that CSV. */
export function csvRow({ name, ip, began, seconds, counts, stopped, items }: Report): string {
  const failures = items.filter(({ status }) => status === "failed").map((it) => it.evidence);
  return [
    textCell(name),
    ip,
    began,
    seconds,
    ...Object.keys(WEIGHTS).map((status) => counts[status as Status]),
    ...[stopped ?? "", failures.join(" ")].map(textCell),
    ...items.map(({ status }) => status),
  ].join() + "\r\n";
}
