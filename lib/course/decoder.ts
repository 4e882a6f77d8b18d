import { decodeUtf, FIRST_HANDLE, Flag, JavaStreamError, STREAM_HEADER, Tag } from "./java.ts";

/** A class as the stream describes it. */
export interface JavaClass {
  readonly kind: "class";
  readonly name: string;
  readonly uid: bigint;
  readonly flags: number;
  readonly fields: readonly { readonly type: string; readonly name: string }[];
  /** Its serializable superclasses, topmost first. */
  readonly ancestors: readonly JavaClass[];
}

/** An object, array or enum constant, as plain data. */
export interface JavaObject {
  readonly kind: "object";
  readonly class: JavaClass;
  readonly fields: Readonly<Record<string, JavaValue>>;
  /** An array's elements, or the objects that a class's own write method added. */
  readonly items: readonly JavaValue[];
}

/** Anything a stream can hold. Values may be shared and may contain themselves. */
export type JavaValue = null | boolean | number | bigint | string | JavaObject | JavaClass;

/** How much a stream may ask of its reader. */
export interface StreamLimits {
  /** Bytes in one top-level value. */
  messageBytes: number;
  /** Nesting of values, and length of a chain of superclasses. */
  depth: number;
  /** Values remembered since the last reset. Java's writers never reset unless told to. */
  handles: number;
  /** Bytes read since the last reset, which bounds the size of what is remembered. */
  retainedBytes: number;
}

/** Limits for what a client sends: room for about two thousand games on one connection. */
export const CLIENT_STREAM: StreamLimits = {
  messageBytes: 128 * 1024,
  depth: 16,
  handles: 65_536,
  retainedBytes: 2 * 1024 * 1024,
};

/** Limits for what a server sends, which includes four players' moves and every deck. */
export const SERVER_STREAM: StreamLimits = {
  messageBytes: 256 * 1024,
  depth: 16,
  handles: 524_288,
  retainedBytes: 16 * 1024 * 1024,
};

/** A step of the parser: it yields whenever it has to wait for more bytes. */
type Parse<T> = Generator<undefined, T, void>;

const PRIMITIVES = new Map<string, [size: number, read: (view: DataView) => JavaValue]>([
  ["B", [1, (view) => view.getInt8(0)]],
  ["Z", [1, (view) => view.getInt8(0) !== 0]],
  ["C", [2, (view) => view.getUint16(0)]],
  ["S", [2, (view) => view.getInt16(0)]],
  ["I", [4, (view) => view.getInt32(0)]],
  ["F", [4, (view) => view.getFloat32(0)]],
  ["J", [8, (view) => view.getBigInt64(0)]],
  ["D", [8, (view) => view.getFloat64(0)]],
]);

const hex = (bytes: Iterable<number>) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join(" ");

function refuse(reason: string): never {
  throw new JavaStreamError(reason);
}

/**
 * Reads one direction of a Java object stream from chunks cut anywhere. It follows the class
 * descriptors it is sent and builds plain data; no name in the stream selects any code.
 */
export class JavaDecoder {
  readonly #limits: StreamLimits;
  #chunk: Uint8Array = new Uint8Array();
  /** `undefined` stands for a descriptor that is still being read. */
  #handles: (JavaValue | undefined)[] = [];
  #messageBytes = 0;
  #retainedBytes = 0;
  #parse = this.#first();
  #failure?: unknown;

  constructor(limits: StreamLimits = CLIENT_STREAM) {
    this.#limits = limits;
  }

  /**
   * Yields each top-level value that `chunk` completes; iterate to the end before the next push.
   * Throws `JavaStreamError` at the first bad byte, and again on every later push.
   */
  *push(chunk: Uint8Array): Generator<JavaValue> {
    if (this.#failure) throw this.#failure;
    this.#chunk = chunk;
    while (true) {
      let step: IteratorResult<undefined, JavaValue>;
      try {
        step = this.#parse.next();
      } catch (error) {
        throw this.#failure = error;
      }
      if (!step.done) return;
      this.#parse = this.#message();
      yield step.value;
    }
  }

  *#first(): Parse<JavaValue> {
    const header = hex(yield* this.#bytes(4));
    if (header !== hex(STREAM_HEADER)) {
      refuse(`the stream starts with ${header} instead of ${hex(STREAM_HEADER)}`);
    }
    return yield* this.#message();
  }

  *#message(): Parse<JavaValue> {
    this.#messageBytes = 0;
    let tag: number;
    while ((tag = yield* this.#byte()) === Tag.reset) {
      this.#handles = [];
      this.#retainedBytes = 0;
    }
    if (tag === STREAM_HEADER[0]) {
      refuse("a second stream header arrived: make one ObjectOutputStream a connection");
    }
    return yield* this.#tagged(tag, 0);
  }

  /** Checks a length before anything is allocated for it. */
  #afford(count: number) {
    const { messageBytes, retainedBytes } = this.#limits;
    if (count < 0) refuse("a length is negative");
    if (this.#messageBytes + count > messageBytes) {
      refuse(`a message is longer than ${messageBytes} bytes`);
    }
    if (this.#retainedBytes + count > retainedBytes) {
      refuse(`the stream has passed ${retainedBytes} bytes without a reset`);
    }
  }

  *#bytes(count: number): Parse<Uint8Array> {
    this.#afford(count);
    this.#messageBytes += count;
    this.#retainedBytes += count;
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      while (this.#chunk.length === 0) yield;
      const part = this.#chunk.subarray(0, count - filled);
      bytes.set(part, filled);
      filled += part.length;
      this.#chunk = this.#chunk.subarray(part.length);
    }
    return bytes;
  }

  *#view(count: number): Parse<DataView> {
    return new DataView((yield* this.#bytes(count)).buffer);
  }

  *#byte(): Parse<number> {
    return (yield* this.#bytes(1))[0];
  }

  *#int(): Parse<number> {
    return (yield* this.#view(4)).getInt32(0);
  }

  *#utf(): Parse<string> {
    return decodeUtf(yield* this.#bytes((yield* this.#view(2)).getUint16(0)));
  }

  #remember<T extends JavaValue | undefined>(value: T): T {
    const { handles } = this.#limits;
    if (this.#handles.push(value) > handles) {
      refuse(`the stream has passed ${handles} objects without a reset`);
    }
    return value;
  }

  *#value(depth: number): Parse<JavaValue> {
    return yield* this.#tagged(yield* this.#byte(), depth);
  }

  *#tagged(tag: number, depth: number): Parse<JavaValue> {
    if (depth > this.#limits.depth) refuse(`values are nested over ${this.#limits.depth} deep`);
    switch (tag) {
      case Tag.null:
        return null;
      case Tag.reference: {
        const value = this.#handles[(yield* this.#int()) - FIRST_HANDLE];
        return value ?? refuse("a back-reference names nothing sent so far");
      }
      case Tag.string:
        return this.#remember(yield* this.#utf());
      case Tag.longString: {
        const length = Number((yield* this.#view(8)).getBigInt64(0));
        return this.#remember(decodeUtf(yield* this.#bytes(length)));
      }
      case Tag.descriptor:
        return yield* this.#descriptor(depth + 1);
      case Tag.class:
        return this.#remember(yield* this.#class(depth + 1));
      case Tag.object:
      case Tag.array:
      case Tag.enum:
        return yield* this.#object(tag, depth + 1);
      case Tag.exception:
        return refuse(
          "the sender's writeObject failed: is everything in the message Serializable?",
        );
      case Tag.block:
      case Tag.longBlock:
        return refuse("raw data arrived in place of an object: send messages with writeObject");
      default:
        return refuse(`byte ${hex([tag])} cannot start a value`);
    }
  }

  *#class(depth: number): Parse<JavaClass> {
    const value = yield* this.#value(depth);
    return isClass(value) ? value : refuse("an object has no class descriptor");
  }

  *#descriptor(depth: number): Parse<JavaClass> {
    const handle = this.#handles.length;
    this.#remember(undefined);
    const name = yield* this.#utf();
    const head = yield* this.#view(11);
    const fields = [];
    for (let left = head.getUint16(9); left > 0; left--) {
      const type = String.fromCharCode(yield* this.#byte());
      fields.push({ type, name: yield* this.#utf() });
      if (PRIMITIVES.has(type)) continue;
      if (type !== "L" && type !== "[") refuse("a field has an unknown type");
      if (typeof (yield* this.#value(depth)) !== "string") refuse("a field's type has no name");
    }
    yield* this.#annotation([], depth);
    const parent = yield* this.#value(depth);
    if (parent !== null && !isClass(parent)) refuse("a superclass is not a class");
    const ancestors = parent ? [...parent.ancestors, parent] : [];
    if (ancestors.length > this.#limits.depth) {
      refuse(`a class has over ${this.#limits.depth} superclasses`);
    }
    const [uid, flags] = [head.getBigInt64(0), head.getUint8(8)];
    return this.#handles[handle] = { kind: "class", name, uid, flags, fields, ancestors };
  }

  /** Reads what a custom write method wrote, keeping its objects and skipping its raw data. */
  *#annotation(items: JavaValue[], depth: number): Parse<void> {
    let tag: number;
    while ((tag = yield* this.#byte()) !== Tag.endBlock) {
      if (tag === Tag.block) yield* this.#bytes(yield* this.#byte());
      else if (tag === Tag.longBlock) yield* this.#bytes(yield* this.#int());
      else items.push(yield* this.#tagged(tag, depth));
    }
  }

  *#field(type: string, depth: number): Parse<JavaValue> {
    const primitive = PRIMITIVES.get(type);
    if (!primitive) return yield* this.#value(depth);
    return primitive[1](yield* this.#view(primitive[0]));
  }

  *#object(tag: number, depth: number): Parse<JavaObject> {
    const own = yield* this.#class(depth);
    const fields: Record<string, JavaValue> = Object.create(null);
    const items: JavaValue[] = [];
    const object = this.#remember<JavaObject>({ kind: "object", class: own, fields, items });
    if (own.name.startsWith("[") !== (tag === Tag.array)) refuse("an object's class does not fit");
    if (tag === Tag.array) {
      const length = yield* this.#int();
      this.#afford(length);
      while (items.length < length) items.push(yield* this.#field(own.name[1], depth));
    } else if (tag === Tag.enum) {
      items.push(yield* this.#value(depth));
    } else if (own.flags & Flag.externalizable) {
      yield* this.#annotation(items, depth);
    } else {
      for (const level of [...own.ancestors, own]) {
        for (const { type, name } of level.fields) fields[name] = yield* this.#field(type, depth);
        if (level.flags & Flag.writeMethod) yield* this.#annotation(items, depth);
      }
    }
    return object;
  }
}

function isClass(value: JavaValue): value is JavaClass {
  return typeof value === "object" && value?.kind === "class";
}

/** Whether a value is an object or array of the named class or of a subclass. */
export function isInstance(value: JavaValue | undefined, name: string): value is JavaObject {
  return typeof value === "object" && value?.kind === "object" &&
    (value.class.name === name || value.class.ancestors.some((each) => each.name === name));
}
