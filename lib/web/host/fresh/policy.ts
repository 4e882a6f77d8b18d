import { App, csp } from "fresh";
import { type Host, secure } from "../headers.ts";

/**
 * Gives Fresh's answers the site's security headers, with the nonce of a page's inline script.
 * Only Fresh's `csp()` tells that nonce. It runs in an application around the site's, since error
 * pages do not come back through the site's own middleware.
 */
export function withPolicy(host: Host): Host {
  const handler = new App()
    .use(csp({ useNonce: true }))
    .use((ctx) => host(ctx.req, ctx.info))
    .handler();
  return async (req, info) => {
    const response = await handler(req, info);
    const policy = response.headers.get("content-security-policy") ?? "";
    return secure(response, /'nonce-([^']+)'/.exec(policy)?.[1]);
  };
}
