import { Layout } from "../../components/site/Layout.tsx";
import { sitePath } from "../../lib/browser/site_path.ts";
import { CATALOG, LAB_NAMES, type LabName } from "../../lib/labs/catalog.ts";
import type { PageProps } from "../../lib/web/route.ts";

const SAMPLES: Record<LabName, string> = {
  tictactoe: "Opponent moved\\n4\\n",
  messenger: "Ada>>>hello\\n",
  chat: "\\x0b(Ada) hello",
  mirror: "hello → olleh",
};

export default function LabsPage({ state, url }: PageProps) {
  const { labs } = state.site;
  state.title = "Network labs";
  state.lang = "en";
  state.styles = ["labs"];
  return (
    <Layout state={state} url={url}>
      <div class="labs">
        <header class="page-head">
          <h1>Network labs</h1>
          <p class="muted">
            Four small systems from networking courses, each speaking the same bytes as its Java
            original. Test your client against our server, or your server against our client.
          </p>
        </header>
        {!labs && (
          <section class="panel lab-panel lab-off">
            <h2>The labs are off on this server</h2>
            <p>To use all four from these pages, start the server with:</p>
            <pre><code>bigtwo serve --labs</code></pre>
          </section>
        )}
        <ul class="lab-list">
          {LAB_NAMES.map((name) => {
            const { title, about, transport } = CATALOG[name];
            return (
              <li key={name} class="panel lab-panel">
                <div class="lab-bar">
                  <h2>{labs ? <a href={sitePath(`/labs/${name}`)}>{title}</a> : title}</h2>
                  <span class="chip">{transport} {labs?.ports[name]}</span>
                </div>
                <p>{about}</p>
                <pre><code>{labs ? SAMPLES[name] : `bigtwo lab ${name} serve`}</code></pre>
              </li>
            );
          })}
        </ul>
      </div>
    </Layout>
  );
}
