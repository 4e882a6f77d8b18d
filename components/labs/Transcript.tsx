import { useState } from "preact/hooks";
import { useFollow } from "./hooks.ts";

/** One line of a conversation. */
export interface Line {
  who?: string;
  text: string;
}

/** A conversation, newest last. */
export function Transcript({ lines, empty }: { lines: (Line & { key: number })[]; empty: string }) {
  const list = useFollow(lines);
  return (
    <div class="lab-scroll lab-transcript" {...list} tabIndex={0} role="log" aria-label="Messages">
      {lines.length === 0 && <p class="lab-empty">{empty}</p>}
      {lines.map(({ key, who, text }) => (
        <p key={key}>
          {who && (
            <b>
              <bdi>{who}</bdi>
            </b>
          )} <bdi>{text}</bdi>
        </p>
      ))}
    </div>
  );
}

interface ComposerProps {
  label: string;
  ready: boolean;
  send(text: string): void;
}

/** A field for one line, and its Send button. */
export function Composer({ label, ready, send }: ComposerProps) {
  const [text, setText] = useState("");
  function submit(event: Event): void {
    event.preventDefault();
    if (!ready || text === "") return;
    send(text);
    setText("");
  }
  return (
    <form class="lab-bar" onSubmit={submit}>
      <input
        type="text"
        aria-label={label}
        placeholder={label}
        autocomplete="off"
        enterkeyhint="send"
        maxLength={2000}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button type="submit" class="button primary" disabled={!ready}>Send</button>
    </form>
  );
}
