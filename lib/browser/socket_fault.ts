import { sitePath } from "./site_path.ts";

/** In the browser: why the server refused this device's last WebSocket, in the page's language. */
export async function socketFault(): Promise<string | undefined> {
  try {
    return (await (await fetch(sitePath("/api/connection"))).json()).message ?? undefined;
  } catch {
    return undefined;
  }
}
