import { useEffect, useRef } from "preact/hooks";
import { savePrefs } from "../lib/browser/prefs.ts";
import { sitePath } from "../lib/browser/site_path.ts";
import type { PeopleText } from "../lib/i18n/people/mod.ts";

interface CodeFormProps {
  readonly text: PeopleText["enter"];
  /** What was typed, and why it leads nowhere. */
  readonly wrong?: { typed: string; message: string };
  /** Whether this browser has just stopped being anyone, and so should forget the name. */
  readonly forget: boolean;
}

/** Takes a code, typed or from a link's fragment, to the page that asks before it is used. */
export default function CodeForm({ text, wrong, forget }: CodeFormProps) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const follow = (): void => {
      const code = new URLSearchParams(location.hash.slice(1)).get("link");
      // This also keeps a reload from posting again, which would replace a recovery code.
      history.replaceState(
        null,
        "",
        location.pathname + location.search + (code ? "" : location.hash),
      );
      if (!code || !input.current) return;
      input.current.value = code;
      input.current.form?.submit();
    };
    if (forget) savePrefs({ name: "" });
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return (
    <form method="post" action={sitePath("/me")} class="inline-form">
      <input type="hidden" name="do" value="check" />
      <label class="label" for="code">{text.label}</label>
      <input
        ref={input}
        id="code"
        name="code"
        required
        maxLength={500}
        autocomplete="off"
        autocapitalize="characters"
        spellcheck={false}
        enterkeyhint="go"
        defaultValue={wrong?.typed}
        autofocus={Boolean(wrong)}
        aria-invalid={Boolean(wrong)}
        aria-describedby={wrong && "wrong-code"}
      />
      <button type="submit" class="button">{text.go}</button>
      {wrong && <p id="wrong-code" class="notice error" role="alert">{wrong.message}</p>}
    </form>
  );
}
