/** A refusal from the JSON API, with a code and a message as in the game's protocol. */
export function apiError(status: number, code: string, message: string): Response {
  const wait = { 429: "60", 503: "5" }[status];
  return Response.json({ code, message }, { status, headers: wait ? { "retry-after": wait } : {} });
}
