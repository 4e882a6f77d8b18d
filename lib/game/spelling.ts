/**
 * What every reader of typed text forgives: width, letter case, spacing, quotes, and other words
 * for the same thing.
 *
 * @module
 */

/** Text in half width and lower case, without the characters that have no shape. */
export function plainText(typed: string): string {
  return typed.normalize("NFKC").replace(/[\p{DI}\p{Cf}\u20e3]/gu, "").trim().toLowerCase();
}

/** Text without the white space and the one pair of quotes round it. */
export function unquote(typed: string): string {
  const text = typed.trim();
  const quoted = /^(?:"([^"]*)"|'([^']*)'|`([^`]*)`|[“”](.*)[“”]|[‘’](.*)[‘’]|「(.*)」)$/su.exec(
    text,
  );
  return quoted?.slice(1).find((inner) => inner !== undefined)?.trim() ?? text;
}

/** Other words for an option: the site's own in each language, and those in common use. */
const SYNONYMS: Readonly<Record<string, string>> = {
  course: "hku hkucourse comp2396 港大 港大課程 港大课程 課程 课程 kursosahku kuliahhku",
  hongkong: "hk 香港 港式",
  taiwan: "tw taiwanese 台灣 臺灣 台湾 台式",
  pusoy: "pusoydos ph philippines philippine filipino pilipinas filipina 菲律賓 菲律宾",
  capsa: "capsabanting indonesia indonesian 印尼 印度尼西亞 印度尼西亚",
  singapore: "sg singaporean singapura 新加坡",
  players: "people 人 人數 人数 玩家 pemain manlalaro",
  bombs: "bomb 炸彈 炸弹 bom bomba",
  dragon: "dragons 一條龍 一条龙 naga",
  triples: "triple 三條 三条 三张 tris trio",
  flushes: "flush 同花 花",
  straights: "straight 順子 顺子 蛇 seri mgastraight",
  true: "yes y on 1 是 ya oo",
  false: "no n off 0 否 tidak hindi",
  none: "no off false",
  easy: "簡單 简单 初級 mudah madali",
  normal: "medium 普通 中級 sedang katamtaman",
  hard: "困難 困难 高級 sulit mahirap",
  warning: "warn",
};

/** What is left of a word once spacing, dashes and quotes are ignored. */
const keyOf = (word: string): string =>
  plainText(word).replace(/(?<=.)[\p{Pd}_]|[\s"'`“”‘’「」]|[.。]$/gu, "");

const spellingCache = new Map<string, readonly string[]>();

/** An option's own key, and then its synonyms. Options come from the program, so they are few. */
function spellingsOf(option: string): readonly string[] {
  const keys = spellingCache.get(option) ?? [keyOf(option), ...SYNONYMS[option]?.split(" ") ?? []];
  spellingCache.set(option, keys);
  return keys;
}

/** The option that someone means by a word or a plain value, if there is one. */
export function choose<T>(options: readonly T[], given: unknown): T | undefined {
  if (options.includes(given as T)) return given as T;
  if (typeof given === "object") return undefined;
  const key = keyOf(String(given));
  const spellings = options.map((option) => spellingsOf(String(option)));
  const exact = spellings.findIndex(([own]) => own === key);
  return options[exact < 0 ? spellings.findIndex((keys) => keys.includes(key)) : exact];
}
