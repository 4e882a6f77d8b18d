import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/**
 * The network between a browser and a site, which a test can point elsewhere, cut or silence. Its
 * own port stays taken throughout, so that no other test can come to answer there.
 */
export async function network(site: string) {
  const sockets: Socket[] = [];
  const link = {
    url: "",
    /** Where new connections lead. With none, they are dropped. */
    site: site as string | undefined,
    /** While true, new connections are accepted and never answered. */
    hangs: false,
  };
  const listener = createServer({ noDelay: true }, (near) => {
    sockets.push(near.on("error", () => {}));
    if (link.hangs) return;
    if (!link.site) return void near.destroy();
    const far = connect({
      port: Number(new URL(link.site).port),
      host: "127.0.0.1",
      noDelay: true,
    });
    sockets.push(far.on("error", () => near.destroy()));
    near.pipe(far).pipe(near);
  });
  await new Promise<void>((resolve) => listener.listen(0, "127.0.0.1", resolve));
  link.url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;
  /** Closes the open connections, and leads new ones to a site or to none. */
  const reset = (site?: string) => {
    Object.assign(link, { site, hangs: false });
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  return Object.assign(link, {
    reset,
    /** Everything on the open connections vanishes, and nobody is told. */
    silence: () => sockets.forEach((socket) => socket.unpipe()),
    async [Symbol.asyncDispose]() {
      reset();
      await new Promise((resolve) => listener.close(resolve));
    },
  });
}
