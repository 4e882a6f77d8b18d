import { bracket, isLoopback, isWildcard } from "./address.ts";

/** The addresses at which others on the network can reach a server bound to `host`, best first. */
export function lanHosts(host: string | undefined): string[] {
  if (host !== undefined && !isWildcard(host)) {
    return host === "localhost" || isLoopback(host) ? [] : [bracket(host)];
  }
  const isVirtual = (name: string): boolean => /^(docker|br|v|tun|utun|tap)/i.test(name);
  return Deno.networkInterfaces()
    .filter(({ family, address }) => family === "IPv4" && !/^(127|169\.254)\./.test(address))
    .sort((a, b) => Number(isVirtual(a.name)) - Number(isVirtual(b.name)))
    .map(({ address }) => address);
}
