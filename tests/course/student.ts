import type { java } from "./jvm.ts";

/**
 * A student at one of a JVM's clients, who does what the check asks and knows only what that client
 * prints. One who `complains` types no after this many milliseconds in which nothing has happened.
 */
export function student(jvm: ReturnType<typeof java>, label: string, complains = Infinity) {
  const latest = (event: string) =>
    jvm.lines.findLast((line) => line.startsWith(`${label} ${event}`))?.slice(label.length) ?? "";
  const chat = (text: string) => jvm.type(`${label} chat ${text}`);
  let timer: ReturnType<typeof setTimeout>;
  let steps = 0;

  /** Answers once the client has printed something, or else complains. */
  function once(look: () => string | undefined | false, then: (seen: string) => void) {
    const step = steps;
    const poll = () => {
      const seen = step === steps && look();
      if (seen) then(seen);
      else if (step === steps) Deno.unrefTimer(setTimeout(poll, 10));
    };
    poll();
  }

  return function hear(text: string) {
    steps++;
    clearTimeout(timer);
    const complain = (then = () => chat("no")) => {
      if (complains < Infinity) Deno.unrefTimer(timer = setTimeout(then, complains));
    };
    // The chat area shows an instruction after all that came before it.
    const from = jvm.lines.length;
    const shown = () =>
      jvm.lines.slice(from).some((line) => line === `${label} msg bigtwo: ${text}`);
    const blind = !latest("msg");
    const after = (act: () => void) =>
      blind && complains < Infinity
        ? setTimeout(act, complains / 4)
        : once(() => shown() && "1", act);

    if (/Type the number|That was/.test(text)) {
      complain();
      once(() => /number is (\d+)/.exec(latest("msg bigtwo: The number"))?.[1], chat);
    } else if (/three highest|three cards/.test(text)) {
      complain();
      const rank = (card: string) => "3456789TJQKA2".indexOf(card[0]);
      const highest = () => latest("mine").match(/\w[DCHS]\b/g)?.sort((a, b) => rank(a) - rank(b));
      once(() => highest()?.slice(-3).join(" "), chat);
    } else if (/Type the names/.test(text)) chat(latest("names"));
    else if (/I miss a name|If a dialog is open/.test(text)) complain();
    else if (/Your turn/.test(text)) complain(), after(() => jvm.type(`${label} press`));
    else if (/game is over/.test(text)) complain();
    else if (/start it again/.test(text)) jvm.type(`${label} restart ${label}`);
    else if (/Choose Connect/.test(text)) {
      const ticket = /restarted\d+/.exec(text)![0];
      once(
        () => jvm.lines.slice(from).some((line) => line.startsWith(`${label} died`)) && "1",
        () => {
          const before = jvm.lines.length;
          jvm.type(`${label} connect`);
          once(
            () => jvm.lines.slice(before).find((line) => line === `${label} stuck`),
            () => jvm.type(`${label} restart ${ticket}`),
          );
        },
      );
    } else if (/server was full/.test(text)) chat(latest("full") ? "yes" : "no");
  };
}
