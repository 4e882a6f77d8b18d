const [IAC, SUBNEGOTIATION, SUBNEGOTIATION_END, WILL, DO] = [255, 250, 240, 251, 253];
const [NUL, LF, CR] = [0, 10, 13];

/** Whether a caller's first bytes are a Telnet client's offers. No UTF-8 text has the first. */
export const isTelnet = ([first, second]: Uint8Array): boolean =>
  first === IAC && (second === WILL || second === DO);

/**
 * Makes a function that takes Telnet's commands out of a stream, chunk by chunk. They need no
 * answer: a client that gets none goes on editing and echoing lines itself.
 */
export function telnetFilter(): (chunk: Uint8Array) => Uint8Array {
  let expecting: "text" | "command" | "option" = "text";
  let negotiating = false;
  let last = LF;

  function isText(byte: number): boolean {
    if (expecting === "text" && byte !== IAC) return !negotiating;
    if (expecting === "command" && byte === SUBNEGOTIATION) negotiating = true;
    if (expecting === "command" && byte === SUBNEGOTIATION_END) negotiating = false;
    const hasOption = expecting === "command" && byte >= WILL && byte !== IAC;
    expecting = expecting === "text" ? "command" : hasOption ? "option" : "text";
    return false;
  }

  // Telnet may end a line with CR NUL.
  return (chunk) =>
    chunk.filter(isText).map((byte) => last = byte === NUL && last === CR ? LF : byte);
}
