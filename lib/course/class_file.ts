import { createHash } from "node:crypto";
import { DataWriter, decodeUtf } from "./java.ts";

const [PRIVATE, STATIC, FINAL, TRANSIENT] = [0x02, 0x08, 0x10, 0x80];

/** A field or a method. */
export interface ClassMember {
  name: string;
  flags: number;
  descriptor: string;
  constant?: bigint;
  /** A method's bytecode, and whether any of it is inside a `try`. */
  code?: Uint8Array;
  catches?: boolean;
}

/** The parts of a compiled class on which its serialVersionUID depends. */
export interface ClassShape {
  name: string;
  flags: number;
  interfaces: string[];
  fields: ClassMember[];
  methods: ClassMember[];
}

/** A field or method that bytecode names. */
export interface Reference {
  owner: string;
  name: string;
  descriptor: string;
}

/** A compiled class. */
export interface ClassFile extends ClassShape {
  /** The field or method at an index of the constant pool. Throws if there is none. */
  reference(index: number): Reference;
  /** Every class that it names. */
  uses: string[];
}

/** The size of each kind of constant that is kept as a number: a value, or one or two indices. */
const CONSTANT_SIZES = new Map(
  [[8, 16, 19, 20], [15], [3, 4, 9, 10, 11, 12, 17, 18]]
    .flatMap((tags, index) => tags.map((tag) => [tag, index + 2])),
);

/** Reads a `.class` file. Throws if it is anything else or is cut short. */
export function readClass(bytes: Uint8Array): ClassFile {
  let at = 0;
  const take = (count: number) => {
    if (at + count > bytes.length) throw new Error("the class file is cut short");
    return bytes.subarray(at, at += count);
  };
  const number = (size: number) => take(size).reduce((sum, byte) => sum * 256 + byte, 0);
  const list = <T>(read: () => T) => Array.from({ length: number(2) }, read);

  if (bytes.length < 4 || number(4) !== 0xcafebabe) throw new Error("it is not a class file");
  take(4);
  const pool: (string | number | bigint)[] = [];
  const classes: number[] = [];
  for (let index = 1, count = number(2); index < count; index++) {
    const tag = number(1);
    if (tag === 1) pool[index] = decodeUtf(take(number(2)));
    else if (tag === 7) classes.push(pool[index] = number(2));
    else if (tag === 5 || tag === 6) {
      pool[index++] = BigInt.asIntN(64, BigInt(number(4)) << 32n | BigInt(number(4)));
    } else if (CONSTANT_SIZES.has(tag)) pool[index] = number(CONSTANT_SIZES.get(tag) ?? 0);
    else throw new Error(`the class file has a constant of unknown kind ${tag}`);
  }

  const text = (index = number(2)) => {
    const value = pool[index];
    if (typeof value !== "string") throw new Error("the class file is damaged");
    return value;
  };
  const className = () => dotted(text(Number(pool[number(2)])));
  const member = () => {
    const found: ClassMember = { flags: number(2), name: text(), descriptor: text() };
    list(() => {
      const [name, body] = [text(), take(number(4))];
      if (name === "Code") {
        const end = 8 + (body[6] << 8 | body[7]);
        found.code = body.subarray(8, end);
        found.catches = body[end] + body[end + 1] > 0;
      }
      const value = name === "ConstantValue" && pool[body[0] << 8 | body[1]];
      if (typeof value === "bigint") found.constant = value;
    });
    return found;
  };
  const halves = (index: number) => [Number(pool[index]) >>> 16, Number(pool[index]) & 0xffff];
  const reference = (index: number) => {
    const [owner, signature] = halves(index);
    const [name, descriptor] = halves(signature).map((part) => text(part));
    // The owner of an invokedynamic is no class.
    return { owner: String(pool[Number(pool[owner])]), name, descriptor };
  };
  const [flags, name] = [number(2), className()];
  take(2);
  const [interfaces, fields, methods] = [list(className), list(member), list(member)];
  return {
    name,
    flags,
    interfaces,
    fields,
    methods,
    reference,
    uses: classes.map((at) => text(at)),
  };
}

const dotted = (name: string) => name.replaceAll("/", ".");
const compare = (a: string, b: string) => a < b ? -1 : a > b ? 1 : 0;

/** The serialVersionUID that a JVM gives a class: the declared one, or a digest of its shape. */
export function serialVersionUid(shape: ClassShape): bigint {
  const declared = shape.fields.find(({ name, flags }) =>
    name === "serialVersionUID" && flags & STATIC && flags & FINAL
  );
  if (declared) {
    if (declared.constant !== undefined) return declared.constant;
    throw new Error("its serialVersionUID is not a long constant");
  }

  const data = new DataWriter().utf(shape.name).int(shape.flags & 0x0611);
  for (const name of shape.interfaces.toSorted()) data.utf(name);
  const inOrder = (members: ClassMember[]) =>
    members.toSorted((a, b) => compare(a.name, b.name) || compare(a.descriptor, b.descriptor));
  for (const { name, flags, descriptor } of inOrder(shape.fields)) {
    if (flags & PRIVATE && flags & (STATIC | TRANSIENT)) continue;
    data.utf(name).int(flags & 0x00df).utf(descriptor);
  }
  if (shape.methods.some(({ name }) => name === "<clinit>")) {
    data.utf("<clinit>").int(STATIC).utf("()V");
  }
  const visible = inOrder(shape.methods.filter(({ flags }) => !(flags & PRIVATE)));
  const constructors = visible.filter(({ name }) => name === "<init>");
  const methods = visible.filter(({ name }) => !name.startsWith("<"));
  for (const { name, flags, descriptor } of [...constructors, ...methods]) {
    data.utf(name).int(flags & 0x0d3f).utf(dotted(descriptor));
  }
  return createHash("sha1").update(data.finish()).digest().readBigInt64LE(0);
}
