/** A TCP proxy on loopback whose connections can be made to go silent, or be cut. */
export function flakyProxy(port: number) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const links: { up: boolean; down: boolean; ends: Deno.Conn[] }[] = [];
  const cut = () => {
    for (const end of links.splice(0).flatMap(({ ends }) => ends)) {
      try {
        end.close();
      } catch {
        // Closed already.
      }
    }
  };
  (async () => {
    for await (const near of listener) {
      const far = await Deno.connect({ hostname: "127.0.0.1", port });
      const link = { up: true, down: true, ends: [near, far] };
      links.push(link);
      for (const [from, to, way] of [[near, far, "up"], [far, near, "down"]] as const) {
        const filter = new TransformStream({
          transform: (chunk, out) => void (link[way] && out.enqueue(chunk)),
        });
        from.readable.pipeThrough(filter).pipeTo(to.writable, { preventClose: true }).catch(
          () => {},
        );
      }
    }
  })().catch(() => {});
  return {
    port: listener.addr.port,
    /** From now on the open connections lose what is sent these ways, and never close. */
    swallow(...ways: ("up" | "down")[]) {
      for (const link of links) for (const way of ways) link[way] = false;
    },
    cut,
    [Symbol.dispose]() {
      listener.close();
      cut();
    },
  };
}
