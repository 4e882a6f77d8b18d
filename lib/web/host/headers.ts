/** What the site's port calls. Either host gives one. */
export type Host = (req: Request, info: Deno.ServeHandlerInfo) => Response | Promise<Response>;

/** The `Cache-Control` of a file whose address changes when it does. */
export const FOR_EVER = "public, max-age=31536000, immutable";

/** `gzip`, unless its weight is zero. */
export const ACCEPTS_GZIP = /\bgzip\b(?!;\s*q=0(?!\.\d*[1-9]))/;

/**
 * Adds the site's security headers to a response, unless it is a WebSocket upgrade. The hosts do
 * this, not `_middleware.ts`, because files and error pages do not come back through a middleware.
 * `nonce` admits the inline script with which Fresh starts its islands.
 */
export function secure(response: Response, nonce?: string): Response {
  if (response.status === 101) return response;
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'wasm-unsafe-eval'${nonce ? ` 'nonce-${nonce}'` : ""}`,
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  // A copy, because the headers of a redirect or of a fetched response cannot be changed.
  const secured = new Response(response.body, response);
  secured.headers.set("content-security-policy", policy.join("; "));
  secured.headers.set("x-content-type-options", "nosniff");
  secured.headers.set("referrer-policy", "same-origin");
  return secured;
}
