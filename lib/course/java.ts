/** What reading and writing a Java object stream have in common: tags, strings and the error. */

/** The four bytes that open every Java object stream. */
export const STREAM_HEADER: Uint8Array = Uint8Array.of(0xac, 0xed, 0x00, 0x05);

/** The byte that says what comes next in a stream. */
export const Tag = {
  null: 0x70,
  reference: 0x71,
  descriptor: 0x72,
  object: 0x73,
  string: 0x74,
  array: 0x75,
  class: 0x76,
  block: 0x77,
  endBlock: 0x78,
  reset: 0x79,
  longBlock: 0x7a,
  exception: 0x7b,
  longString: 0x7c,
  enum: 0x7e,
} as const;

/** The bits of a class descriptor's flags. */
export const Flag = { writeMethod: 0x01, serializable: 0x02, externalizable: 0x04 } as const;

/** The number of the first handle after the header or a reset. */
export const FIRST_HANDLE = 0x7e0000;

/** Bytes that are not a Java object stream, or a stream that passes one of the decoder's limits. */
export class JavaStreamError extends Error {
  override name = "JavaStreamError";
}

/** Encodes Java's modified UTF-8: one UTF-16 unit at a time, and U+0000 in two bytes. */
export function encodeUtf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0 && unit < 0x80) {
      bytes[length++] = unit;
      continue;
    }
    if (unit < 0x800) {
      bytes[length++] = 0xc0 | unit >> 6;
    } else {
      bytes[length++] = 0xe0 | unit >> 12;
      bytes[length++] = 0x80 | unit >> 6 & 0x3f;
    }
    bytes[length++] = 0x80 | unit & 0x3f;
  }
  return bytes.subarray(0, length);
}

/** Decodes modified UTF-8, refusing what Java refuses. */
export function decodeUtf(bytes: Uint8Array): string {
  const units: string[] = [];
  const malformed = () => new JavaStreamError("a string is not in Java's modified UTF-8");
  let at = 0;
  const continuation = () => {
    if ((bytes[at] & 0xc0) !== 0x80) throw malformed();
    return bytes[at++] & 0x3f;
  };
  while (at < bytes.length) {
    let unit = bytes[at++];
    if (unit >> 5 === 0b110) unit = (unit & 0x1f) << 6 | continuation();
    else if (unit >> 4 === 0b1110) unit = (unit & 0xf) << 12 | continuation() << 6 | continuation();
    else if (unit >= 0x80) throw malformed();
    units.push(String.fromCharCode(unit));
  }
  return units.join("");
}

/** Collects big-endian values, as Java's `DataOutputStream` does. */
export class DataWriter {
  #bytes: number[] = [];

  /** Appends single bytes. */
  bytes(values: Iterable<number>): this {
    for (const value of values) this.#bytes.push(value);
    return this;
  }

  /** Appends one byte. */
  byte(value: number): this {
    return this.bytes([value]);
  }

  /** Appends a 16-bit integer. */
  short(value: number): this {
    return this.bytes([value >> 8, value]);
  }

  /** Appends a 32-bit integer. */
  int(value: number): this {
    return this.short(value >> 16).short(value);
  }

  /** Appends a 64-bit integer. */
  long(value: bigint): this {
    return this.int(Number(value >> 32n)).int(Number(BigInt.asIntN(32, value)));
  }

  /** Appends a string of at most 65,535 bytes after its length. */
  utf(text: string): this {
    const bytes = encodeUtf(text);
    return this.short(bytes.length).bytes(bytes);
  }

  /** Everything written so far. */
  finish(): Uint8Array {
    return Uint8Array.from(this.#bytes);
  }
}
