/** Calls `stop` the first time that the process is asked to end. Returns the way to stop listening. */
export function onStopSignal(stop: () => void): () => void {
  const signals = ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const;
  let stopping = false;
  const listener = (): void => {
    if (!stopping) stop();
    stopping = true;
  };
  for (const signal of signals) Deno.addSignalListener(signal, listener);
  return () => signals.forEach((signal) => Deno.removeSignalListener(signal, listener));
}
