import {
  ActionForm,
  DataPanel,
  DevicesPanel,
  type Issued,
  LinkPanel,
  ListingPanel,
  NamePanel,
  RecoveryPanel,
} from "../components/people/Account.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { Rich } from "../components/site/Rich.tsx";
import { Ratings } from "../components/standings/Ratings.tsx";
import CodeForm from "../islands/CodeForm.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import { format, type Locale } from "../lib/i18n/locales.ts";
import { PEOPLE_TEXT, type PeopleText } from "../lib/i18n/people/mod.ts";
import type { Rating } from "../lib/people/ratings.ts";
import { HttpRefusal, readBody } from "../lib/web/api.ts";
import * as me from "../lib/web/me.ts";
import type { Context, Handlers, PageProps, PageResponse } from "../lib/web/route.ts";

type Done = keyof PeopleText["done"];

/** What a good code would do, for the reader to agree to. */
interface Offer {
  readonly code: string;
  readonly name: string;
  /** The games of the code's owner, and of this device. */
  readonly theirs: number;
  readonly mine: number;
}

/** What a form came to, if it leaves something on the page. */
interface Outcome {
  readonly link?: Issued;
  readonly recovery?: Issued;
  readonly offer?: Offer;
  readonly wrong?: { field: "name" | "code" | undefined; typed: string; message: string };
}

interface Data extends Outcome {
  readonly devices: readonly me.DeviceView[];
  readonly recoveryMade: string | null;
  readonly listed: boolean;
  readonly ratings: readonly Rating[];
}

async function show(
  ctx: Context,
  outcome: Outcome = {},
  status = 200,
): Promise<PageResponse<Data>> {
  const person = await me.findMe(ctx);
  const { standings } = ctx.state.site;
  const data = {
    devices: me.devicesOf(ctx, person),
    recoveryMade: me.recoveryMade(person),
    listed: !person || await standings.isListed(person.id),
    ratings: person ? await standings.ratings(person.id) : [],
  };
  return { data: { ...data, ...outcome }, status, headers: { "x-robots-tag": "noindex" } };
}

async function check(ctx: Context, code: unknown): Promise<Outcome | Done> {
  const { person, site: { people: { archive } } } = ctx.state;
  const { id, name } = await me.ownerOf(ctx, code);
  if (id === person?.id) return "already";
  const games = async (id?: string) => id ? (await archive.standing(id)).totals.games : 0;
  return {
    offer: { code: String(code), name, theirs: await games(id), mine: await games(person?.id) },
  };
}

async function act(ctx: Context, form: Record<string, unknown>): Promise<Outcome | Done> {
  // Without a cookie, a code would be spent on a secret that the browser then throws away.
  if (ctx.state.isNew) throw new HttpRefusal(400, "no_cookie", "This needs a cookie.");
  switch (form.do) {
    case "rename":
      return me.rename(ctx, form.name).then(() => "renamed");
    case "list":
      return me.setListed(ctx, me.readListed(form.listed)).then(() => "listed");
    case "link":
    case "recovery":
      return { [form.do]: await me.issueCode(ctx, form.do) };
    case "check":
      return check(ctx, form.code);
    case "redeem":
      return me.redeem(ctx, form.code).then(() => "linked");
    case "drop":
      return me.dropDevice(ctx, form.device).then(() => "dropped");
    case "delete":
      if (form.sure) return me.deleteMe(ctx).then(() => "deleted");
  }
  throw new HttpRefusal(400, "bad_body", "The form is not one of this page's.");
}

/** Shows the caller to themselves, and carries out the page's forms. */
export const handler: Handlers<Data> = {
  GET: (ctx) => show(ctx),
  async POST(ctx) {
    const form = await readBody(ctx.req);
    const done = (what: Done): Response => ctx.redirect(sitePath(`/me?done=${what}`), 303);
    try {
      const outcome = await act(ctx, form);
      return typeof outcome === "string" ? done(outcome) : show(ctx, outcome);
    } catch (error) {
      const wrong: Record<string, string> = PEOPLE_TEXT[ctx.state.locale].wrong;
      if (!(error instanceof HttpRefusal && error.code in wrong)) throw error;
      // The second tap on a button finds that the first has done the work.
      if (error.code === "unknown_device") return done("dropped");
      const isRepeat = form.do === "redeem" && form.was !== (ctx.state.person?.id ?? "");
      if (isRepeat && ctx.state.person) return done("linked");
      const field = (["name", "code"] as const).find((name) => name in form);
      const typed = String(field ? form[field] : "").slice(0, 500);
      return show(ctx, { wrong: { field, typed, message: wrong[error.code] } }, error.status);
    }
  },
};

function Question({ offer, was, locale }: { offer: Offer; was?: string; locale: Locale }) {
  const { ask, unnamed } = PEOPLE_TEXT[locale];
  const name = <bdi>{offer.name || unnamed}</bdi>;
  return (
    <section class="panel question">
      <h1>
        <Rich template={ask.title} parts={{ name }} />
      </h1>
      <p>{format(ask.theirs, { n: offer.theirs })}</p>
      {offer.mine > 0 && <p>{format(ask.mine, { n: offer.mine })}</p>}
      <p class="notice">{ask.warning}</p>
      <ActionForm action="redeem" class="actions">
        <input type="hidden" name="code" value={offer.code} />
        <input type="hidden" name="was" value={was ?? ""} />
        <button type="submit" class="button primary">{ask.yes}</button>
        <a class="button" href={sitePath("/me")}>{ask.no}</a>
      </ActionForm>
    </section>
  );
}

/** A person's name, devices, recovery code and data. */
export default function Me({ data, state, url }: PageProps<Data>) {
  const { locale, person } = state, { wrong, offer } = data;
  const text = PEOPLE_TEXT[locale];
  const done = Object.entries(text.done).find(([key]) => key === url.searchParams.get("done"))?.[1];
  state.title = text.title;
  state.styles = ["chart", "standings", "me"];
  if (offer) {
    return (
      <Layout state={state} url={url}>
        <Question offer={offer} was={person?.id} locale={locale} />
      </Layout>
    );
  }
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{text.title}</h1>
        <p class="muted">{text.about}</p>
        {done && (
          <p class="notice good" role="status">
            {done}{" "}
            {done === text.done.linked && <a href={sitePath("/history")}>{text.history.title}</a>}
          </p>
        )}
        {wrong && !wrong.field && <p class="notice error" role="alert">{wrong.message}</p>}
      </div>
      <div class="account">
        <NamePanel
          id={person?.id}
          name={wrong?.field === "name" ? wrong.typed : person?.name ?? ""}
          wrong={wrong?.field === "name" ? wrong.message : undefined}
          locale={locale}
        />
        <section class="panel">
          <h2>{text.enter.title}</h2>
          <CodeForm
            forget={!person && done !== undefined}
            text={text.enter}
            wrong={wrong?.field === "code" ? wrong : undefined}
          />
        </section>
        <LinkPanel issued={data.link} locale={locale} />
        <RecoveryPanel issued={data.recovery} made={data.recoveryMade} locale={locale} />
        <ListingPanel listed={data.listed} locale={locale} />
        <Ratings ratings={data.ratings} isPublic={state.site.standings.isPublic} locale={locale} />
        {person && (
          <>
            <DevicesPanel
              devices={data.devices}
              recoverable={data.recoveryMade !== null}
              locale={locale}
            />
            <DataPanel locale={locale} />
          </>
        )}
      </div>
    </Layout>
  );
}
