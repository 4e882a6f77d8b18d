import { Player, type Ports } from "../support/server.ts";

/** Makes requests with the same headers. A body is sent as JSON, unless it is a form or text. */
export function device({ url }: Pick<Ports, "url">, always: Record<string, string> = {}) {
  return async (request: string, data?: object | string, more: Record<string, string> = {}) => {
    const [path, method = data ? "POST" : "GET"] = request.split(" ").reverse();
    const plain = data?.constructor === Object;
    const response = await fetch(url + path, {
      method,
      headers: { ...(plain && { "content-type": "application/json" }), ...always, ...more },
      body: plain ? JSON.stringify(data) : data as BodyInit,
      redirect: "manual",
    });
    const { status, headers } = response;
    const text = await response.text();
    const json = headers.get("content-type")?.includes("json") ? JSON.parse(text) : undefined;
    return { status, headers, text, json };
  };
}

/** A secret of the shape that a cookie has. */
export const secretOf = (word: string) => word.padEnd(26, "x");

/** A program that holds the secret made from a word. */
export const bearer = (server: Pick<Ports, "url">, word: string) =>
  device(server, { authorization: `Bearer ${secretOf(word)}` });

/** Joins with these fields as the person whose secret is made from a word, and plays some deals. */
export async function playAt(server: Ports, word: string, fields: object, deals: number) {
  const player = await Player.join(server, {
    name: word.toUpperCase(),
    player: secretOf(word),
    ...fields,
  });
  const ends = [];
  while (ends.length < deals) {
    player.send({ type: "ready" });
    await player.next("start");
    ends.push(await player.finish());
  }
  player.close();
  return ends;
}
