import type { ComponentChild } from "preact";

/** A translation whose `{name}` places hold elements rather than text. */
export function Rich(
  { template, parts }: { template: string; parts: Readonly<Record<string, ComponentChild>> },
) {
  return <>{template.split(/\{(\w+)\}/).map((piece, index) => index % 2 ? parts[piece] : piece)}</>;
}
