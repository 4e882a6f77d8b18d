/**
 * The panels of the `/me` page. Each is a plain form, so that none needs a script or HTTPS.
 *
 * @module
 */
import type { ComponentChildren } from "preact";
import { renderSVG } from "uqr";
import LocalTime from "../../islands/LocalTime.tsx";
import { sitePath } from "../../lib/browser/site_path.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import { NAME_LENGTH } from "../../lib/protocol/text.ts";
import type { DeviceView } from "../../lib/web/me.ts";
import { Icon } from "../site/Icon.tsx";
import { Rich } from "../site/Rich.tsx";

/** What a form on the page asks for. */
export type Action =
  | "rename"
  | "list"
  | "link"
  | "recovery"
  | "check"
  | "redeem"
  | "drop"
  | "delete";

/** A code that has just been made, and its link. */
export interface Issued {
  readonly code: string;
  readonly url: string;
}

/** A form that posts to the page, which then opens at the panel whose ID is `at`. */
export function ActionForm(
  { action, at, children, ...rest }: {
    action: Action;
    at?: string;
    class?: string;
    children: ComponentChildren;
  },
) {
  return (
    <form method="post" action={sitePath(at ? `/me#${at}` : "/me")} {...rest}>
      <input type="hidden" name="do" value={action} />
      {children}
    </form>
  );
}

/** The name, and the way to the public page. */
export function NamePanel(
  { id, name, wrong, locale }: { id?: string; name: string; wrong?: string; locale: Locale },
) {
  const text = PEOPLE_TEXT[locale].name;
  return (
    <section class="panel">
      <h2>{text.title}</h2>
      <ActionForm action="rename" class="inline-form">
        <label class="label" for="name">{text.label}</label>
        <input
          id="name"
          name="name"
          required
          maxLength={2 * NAME_LENGTH}
          autocomplete="nickname"
          value={name}
          autofocus={Boolean(wrong)}
          aria-invalid={Boolean(wrong)}
          aria-describedby={wrong && "wrong-name"}
        />
        <button type="submit" class="button">{text.save}</button>
        {wrong && <p id="wrong-name" class="notice error" role="alert">{wrong}</p>}
      </ActionForm>
      {id && <a href={sitePath(`/p/${id}`)}>{text.profile}</a>}
    </section>
  );
}

/** Makes a link code, and shows it as a QR code and in letters. */
export function LinkPanel({ issued, locale }: { issued?: Issued; locale: Locale }) {
  const text = PEOPLE_TEXT[locale].link;
  const svg = issued &&
    renderSVG(issued.url, { border: 2 }).replace("<svg", '<svg shape-rendering="crispEdges"');
  return (
    <section class="panel" id="add-device">
      <h2>{text.title}</h2>
      {issued && svg
        ? (
          <>
            <p>
              <Rich template={text.how} parts={{ address: <b>{issued.url.split("#")[0]}</b> }} />
            </p>
            <img
              class="link-qr"
              src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
              alt={text.qr}
            />
            <p class="shown-code" translate={false}>{issued.code}</p>
            <p class="muted">{text.warning}</p>
          </>
        )
        : <p class="muted">{text.about}</p>}
      <ActionForm action="link" at="add-device">
        <button type="submit" class={issued ? "button" : "button primary"}>
          {issued ? text.again : text.make}
        </button>
      </ActionForm>
    </section>
  );
}

/** Makes a recovery code, which is shown only this once. */
export function RecoveryPanel(
  { issued, made, locale }: { issued?: Issued; made: string | null; locale: Locale },
) {
  const text = PEOPLE_TEXT[locale].recovery;
  const form = (
    <ActionForm action="recovery" at="recovery">
      <button type="submit" class="button">{made ? text.replace : text.make}</button>
    </ActionForm>
  );
  const file = issued && `${text.title}: ${issued.code}\n${issued.url}\n`;
  return (
    <section class="panel" id="recovery">
      <h2>{text.title}</h2>
      <p class="muted">{text.about}</p>
      {issued && file && (
        <>
          <p class="shown-code long" translate={false}>{issued.code}</p>
          <p class="notice">{text.keep}</p>
          <a
            class="button primary"
            href={`data:text/plain;charset=utf-8,${encodeURIComponent(file)}`}
            download="bigtwo-recovery.txt"
          >
            <Icon name="download" />
            {text.download}
          </a>
        </>
      )}
      {!issued && !made && form}
      {!issued && made && (
        <>
          <p>
            <Rich template={text.made} parts={{ date: <LocalTime iso={made} locale={locale} /> }} />
          </p>
          <details>
            <summary>{text.lost}</summary>
            <p>{text.replaces}</p>
            {form}
          </details>
        </>
      )}
    </section>
  );
}

/** The devices, each with the way to drop it, unless that would shut the person out. */
export function DevicesPanel(
  { devices, recoverable, locale }: {
    devices: readonly DeviceView[];
    recoverable: boolean;
    locale: Locale;
  },
) {
  const text = PEOPLE_TEXT[locale].devices;
  const day = (iso: string) => new Date(iso).toLocaleDateString(locale, { dateStyle: "medium" });
  return (
    <section class="panel devices">
      <h2>{text.title}</h2>
      <ul>
        {devices.map(({ id, label, added, seen, current }) => (
          <li key={id}>
            <div id={`device-${id}`}>
              <p>
                <b>{label || text.other}</b> {current && <span class="chip">{text.current}</span>}
              </p>
              <p class="muted">{format(text.dates, { added: day(added), seen: day(seen) })}</p>
            </div>
            {(devices.length > 1 || recoverable) && (
              <details>
                <summary aria-describedby={`device-${id}`}>{text.drop}</summary>
                <ActionForm action="drop">
                  <input type="hidden" name="device" value={id} />
                  <p>{text.dropping}</p>
                  <button type="submit" class="button danger">{text.confirm}</button>
                </ActionForm>
              </details>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Whether the name and rating are on public lists. */
export function ListingPanel({ listed, locale }: { listed: boolean; locale: Locale }) {
  const text = STANDINGS_TEXT[locale].listing;
  return (
    <section class="panel">
      <h2>{text.title}</h2>
      <p class="muted">{listed ? text.on : text.off}</p>
      <ActionForm action="list">
        <input type="hidden" name="listed" value={String(!listed)} />
        <button type="submit" class="button">{listed ? text.hide : text.show}</button>
      </ActionForm>
    </section>
  );
}

/** The download of all that is kept, and its deletion. */
export function DataPanel({ locale }: { locale: Locale }) {
  const text = PEOPLE_TEXT[locale].data;
  return (
    <section class="panel">
      <h2>{text.title}</h2>
      <p class="muted">{text.about}</p>
      <a class="button" href={sitePath("/api/me/export")} download>
        <Icon name="download" />
        {text.download}
      </a>
      <details>
        <summary>{text.delete}</summary>
        <ActionForm action="delete">
          <p>{text.deleting}</p>
          <label class="agree">
            <input type="checkbox" name="sure" required /> {text.sure}
          </label>
          <button type="submit" class="button danger">{text.confirm}</button>
        </ActionForm>
      </details>
    </section>
  );
}
