import { Option } from "commander";
import { DEAL_ORDERS, type DealOrder, PASS_FORMS, type PassForm } from "../course/layout.ts";

/** The flags that describe Java course clients. */
export interface CourseFlags {
  readonly client?: string;
  readonly deal?: DealOrder;
  readonly pass?: PassForm;
}

/** The options behind {@link CourseFlags}. */
export const courseOptions = (): Option[] => [
  new Option("--client <path>", "a Java client's classes or jar, to read its UIDs from"),
  new Option("--deal <order>", "how Java clients deal").choices(DEAL_ORDERS),
  new Option("--pass <form>", "how Java clients pass").choices(PASS_FORMS),
];
