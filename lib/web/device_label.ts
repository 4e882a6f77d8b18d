/** In each list the first match wins, since browsers claim to be one another. */
const BROWSERS = {
  WeChat: /MicroMessenger/,
  Edge: /Edg(e|A|iOS)?\//,
  Opera: /OPR\//,
  "Samsung Internet": /SamsungBrowser/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  Mac: /Macintosh/,
  Linux: /Linux/,
};

/** Just enough for someone to tell their devices apart, such as `Safari, iPhone`. May be empty. */
export function deviceLabel(req: Request): string {
  const agent = req.headers.get("user-agent")?.slice(0, 500) ?? "";
  return [BROWSERS, SYSTEMS]
    .flatMap((list) => Object.entries(list).find(([, sign]) => sign.test(agent))?.[0] ?? [])
    .join(", ");
}
