import { useRef, useState } from "preact/hooks";
import { Icon } from "../components/site/Icon.tsx";
import type { StandingsText } from "../lib/i18n/standings/mod.ts";

/** Some lines to paste into a chat, and a button that copies them. */
export default function Share({ value, text }: { value: string; text: StandingsText["share"] }) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<"copied" | "byHand">();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setOutcome("copied");
    } catch {
      // Plain HTTP on a LAN has only the old way.
      field.current?.select();
      setOutcome(document.execCommand("copy") ? "copied" : "byHand");
    }
  }

  return (
    <div class="share">
      <textarea ref={field} readOnly rows={4} aria-label={text.label} value={value} />
      <button type="button" class="button primary" onClick={copy}>
        <Icon name="link" />
        {text.copy}
      </button>
      <p class="muted" role="status">{outcome && text[outcome]}</p>
    </div>
  );
}
