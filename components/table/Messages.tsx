import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { isolate } from "../../lib/browser/table/status.ts";
import type { TableText } from "../../lib/i18n/table/en.ts";
import type { Chat } from "../../lib/protocol/messages.ts";
import { type Phrase, PHRASES } from "../../lib/protocol/phrases.ts";
import { CHAT_LENGTH } from "../../lib/protocol/text.ts";
import { playLabel } from "../../lib/i18n/game/words.ts";
import { format } from "../../lib/i18n/locales.ts";
import { arrangePlay } from "../../lib/browser/table/choices.ts";
import { submitOnEnter } from "../../lib/browser/table/ime.ts";
import type { LogEntry } from "../../lib/browser/table/log.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { useTable } from "./context.ts";
import { Switch } from "./dialogs/Dialog.tsx";
import { Glyph } from "./Glyph.tsx";
import { Named } from "./Named.tsx";

/** The lines that a screen reader is told of. Enough to hold a whole round. */
const ANNOUNCED = 8;

/** Within this many pixels of the end, a list follows new lines. */
const NEAR_END = 40;

/** A reaction or a stock phrase, in the reader's language. */
export const phraseText = (phrase: Phrase, t: TableText): string =>
  ({ ...PHRASES, ...t.phrases })[phrase];

/** What a line of chat says, in the reader's language if it is a stock phrase. */
export const chatText = ({ phrase, text }: Chat, t: TableText): string =>
  phrase && phraseText(phrase, t) || text;

function Sentence({ news }: { news: LogEntry }): JSX.Element {
  const { view: { rules }, t, g } = useTable();
  const play = news.cards ? playLabel(g, rules, news.cards) ?? "" : "";
  return (
    <Named
      text={format(t.log[news.say], { play, was: isolate(news.was ?? "") })}
      name={news.name}
    />
  );
}

function Lines(
  { id, title, children }: { id: string; title: string; children: ComponentChildren },
): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const reader = useRef({ following: true, top: 0 }).current;
  const follow = (): void => {
    if (reader.following) list.current!.scrollTop = list.current!.scrollHeight;
  };
  // Only scrolling up stops a list from following: a change in its size does not.
  const onScroll = (): void => {
    const { scrollHeight, scrollTop, clientHeight } = list.current!;
    const nearEnd = scrollHeight - scrollTop - clientHeight < NEAR_END;
    reader.following = nearEnd || (reader.following && scrollTop >= reader.top);
    reader.top = scrollTop;
  };
  useLayoutEffect(follow);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(follow);
    observer.observe(list.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <h2 id={id} class="label">{title}</h2>
      <div
        ref={list}
        class={`lines ${id}`}
        role="log"
        aria-live="off"
        aria-labelledby={id}
        tabIndex={0}
        onScroll={onScroll}
      >
        {children}
      </div>
    </>
  );
}

/** The chat line being typed, which outlives the dialog that it is typed in. */
let draft = "";

function ChatForm(): JSX.Element {
  const { connection, t } = useTable();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => submitOnEnter(field.current!), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    const text = field.current!.value.trim();
    if (text && connection.send({ type: "msg", text })) draft = field.current!.value = "";
  };
  return (
    <form class="say" onSubmit={submit}>
      <input
        ref={field}
        id="chat-text"
        dir="auto"
        autocomplete="off"
        enterkeyhint="send"
        maxLength={CHAT_LENGTH}
        defaultValue={draft}
        aria-label={t.chat.placeholder}
        placeholder={t.chat.placeholder}
        onInput={({ currentTarget }) => draft = currentTarget.value}
      />
      <button type="submit" class="button" aria-label={t.chat.send}>
        <Glyph name="send" />
      </button>
    </form>
  );
}

/** The game message area and the chat. */
export function Messages(): JSX.Element {
  const { screen, connection, view: { rules, token, players, details }, t, g } = useTable();
  const chat = screen.chat.value;
  return (
    <div class="messages">
      <Lines id="game-log" title={t.chat.log}>
        {connection.log.value.map((news) => (
          <p key={news.id} class={`news-${news.say}`}>
            <span>
              <Sentence news={news} />
            </span>
            {news.cards ? <CardRow cards={arrangePlay(rules, news.cards)} words={g} /> : null}
          </p>
        ))}
      </Lines>
      <Lines id="chat-log" title={t.chat.name}>
        {chat.length === 0 && <p class="muted">{t.chat.empty}</p>}
        {chat.map((line) => (
          <p key={line.id}>
            <bdi class={`speaker-${players.indexOf(line.name)}`}>{line.name}</bdi>{" "}
            <bdi>{chatText(line, t)}</bdi>
          </p>
        ))}
      </Lines>
      {details?.kind === "quick" && (
        <Switch
          label={t.chat.strangers}
          on={screen.showsTyping}
          set={(strangers) => screen.prefer({ strangers })}
        />
      )}
      {token !== null && screen.showsTyping && <ChatForm />}
    </div>
  );
}

/** Reads new game messages and chat aloud to a screen reader, whether or not they are on show. */
export function Announcer(): JSX.Element {
  const { screen, connection, t } = useTable();
  const lines = [...connection.log.value, ...screen.chat.value.filter(({ past }) => !past)]
    .sort((a, b) => a.id - b.id).slice(-ANNOUNCED);
  return (
    <div class="visually-hidden" aria-live="polite" aria-relevant="additions">
      {lines.map((line) => (
        <p key={line.id}>
          {"say" in line ? <Sentence news={line} /> : `${line.name}: ${chatText(line, t)}`}
        </p>
      ))}
    </div>
  );
}
