import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { serverQuery } from "../../lib/browser/table/target.ts";
import { Button } from "./Button.tsx";
import { useTable } from "./context.ts";
import { sitePath } from "../../lib/browser/site_path.ts";

/** A link with a button that copies it, even over plain http, where there is no clipboard API. */
export function CopyField({ link, label }: { link: string; label: string }): JSX.Element {
  const { t } = useTable();
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
    } catch {
      field.current!.select();
      setCopied(document.execCommand("copy"));
    }
  };
  return (
    <div class="copy">
      <input
        ref={field}
        readOnly
        value={link}
        aria-label={label}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Button aria-live="polite" onClick={copy} onBlur={() => setCopied(false)}>
        {copied ? t.invite.copied : t.invite.copy}
      </Button>
    </div>
  );
}

/** The three ways to bring a friend: the QR code, the short code and the link. */
export function Invite(): JSX.Element {
  const { screen, connection: { target }, t } = useTable();
  const share = (): Promise<void> => navigator.share({ url: screen.link }).catch(() => {});
  if (screen.props.offline) return <p class="invite">{screen.props.offline}</p>;
  return (
    <div class="invite" role="group" aria-label={t.invite.title}>
      <img src={sitePath(`/t/${target.table}/qr${serverQuery(target)}`)} alt={t.invite.qr} />
      <p class="invite-code">
        <span class="label">{t.invite.code}</span> <b>{target.table}</b>
        {"share" in navigator && <Button class="small" onClick={share}>{t.invite.share}</Button>}
      </p>
      <CopyField link={screen.link} label={t.invite.link} />
    </div>
  );
}
