import { Layout } from "../../../components/site/Layout.tsx";
import LabChat from "../../../islands/LabChat.tsx";
import LabMirror from "../../../islands/LabMirror.tsx";
import LabTicTacToe from "../../../islands/LabTicTacToe.tsx";
import { sitePath } from "../../../lib/browser/site_path.ts";
import { CATALOG, isLabName, LAB_NAMES, type LabName } from "../../../lib/labs/catalog.ts";
import type { Handlers, PageProps } from "../../../lib/web/route.ts";

interface Data {
  name: LabName;
  host: string;
  port: number;
  group: string;
}

const PROTOCOLS: Record<LabName, string[]> = {
  tictactoe: [
    "The server's first line is your mark. The first to connect is X, waits for O, and moves first.",
    "A move is a line with a cell from 0 to 8. One made out of turn waits for its turn.",
    "“Opponent moved” is followed by a line with their cell.",
  ],
  messenger: [
    "A client sends name>>>text as a line over TCP, and >>>DISCONNECT to leave.",
    "The server sends each message to the multicast group, in datagrams of at most 512 bytes.",
    "The textbook's client ignores any message with > in its text.",
  ],
  chat: [
    "Each message is one length byte, then that many bytes of “(name) text”.",
    "The server sends it to everyone, the sender too. Newcomers get the last 25.",
    "A length of zero ends the session, and the server echoes it.",
  ],
  mirror: [
    "Each datagram is answered with one of the same length.",
    "UTF-8 text is reversed character by character, and anything else byte by byte.",
    "UDP may lose either datagram, so a client needs a time-out.",
  ],
};

export const handler: Handlers<Data> = {
  GET(ctx) {
    const { site } = ctx.state;
    const { name } = ctx.params;
    if (!isLabName(name)) return ctx.next();
    if (!site.labs) return ctx.redirect(sitePath("/labs"));
    ctx.state.title = `${CATALOG[name].title} lab`;
    ctx.state.lang = "en";
    ctx.state.styles = ["labs"];
    const host = new URL(site.origin(ctx)).hostname.replace(/^\[|\]$/g, "");
    return { data: { name, host, port: site.labs.ports[name], group: site.labs.group } };
  },
};

export default function LabPage({ data, state, url }: PageProps<Data>) {
  const { name, host, port, group } = data;
  const { title, about, transport } = CATALOG[name];
  return (
    <Layout state={state} url={url}>
      <div class="labs">
        <nav class="lab-tabs" aria-label="Labs">
          {LAB_NAMES.map((each) => (
            <a
              key={each}
              href={sitePath(`/labs/${each}`)}
              aria-current={each === name ? "page" : undefined}
            >
              {CATALOG[each].title}
            </a>
          ))}
        </nav>
        <header class="page-head">
          <h1>{title}</h1>
          <p class="muted">{about}</p>
        </header>
        {name === "tictactoe"
          ? <LabTicTacToe />
          : name === "mirror"
          ? <LabMirror />
          : <LabChat lab={name} />}
        <div class="lab-notes">
          <section>
            <h2>The protocol</h2>
            <ul>{PROTOCOLS[name].map((rule) => <li key={rule}>{rule}</li>)}</ul>
          </section>
          <section>
            <h2>Connect your own program</h2>
            <p>
              This page is one client of the server at <code>{host}</code>, {transport} port{" "}
              <code>{port}</code>
              {name === "messenger" && (
                <>
                  , which sends to <code>{group}</code>
                </>
              )}. Yours can be another, and so can ours:
            </p>
            <pre><code>{`bigtwo lab ${name} connect --host ${host} --port ${port}`}</code></pre>
          </section>
        </div>
      </div>
    </Layout>
  );
}
