import { createHash } from "node:crypto";
import { DataWriter, decodeUtf } from "./java.ts";

const [PRIVATE, STATIC, FINAL, TRANSIENT] = [0x02, 0x08, 0x10, 0x80];

interface Member {
  name: string;
  flags: number;
  descriptor: string;
  constant?: bigint;
}

/** The parts of a compiled class on which its serialVersionUID depends. */
export interface ClassShape {
  name: string;
  flags: number;
  interfaces: string[];
  fields: Member[];
  methods: Member[];
}

/** Bytes that follow the tag of each kind of constant that is of no interest here. */
const SKIPPED_CONSTANTS = new Map(
  [[8, 16, 19, 20], [15], [3, 4, 9, 10, 11, 12, 17, 18]]
    .flatMap((tags, index) => tags.map((tag) => [tag, index + 2])),
);

/** Reads a `.class` file. Throws if it is anything else or is cut short. */
export function readClass(bytes: Uint8Array): ClassShape {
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
  for (let index = 1, count = number(2); index < count; index++) {
    const tag = number(1);
    if (tag === 1) pool[index] = decodeUtf(take(number(2)));
    else if (tag === 7) pool[index] = number(2);
    else if (tag === 5 || tag === 6) {
      pool[index++] = BigInt.asIntN(64, BigInt(number(4)) << 32n | BigInt(number(4)));
    } else if (SKIPPED_CONSTANTS.has(tag)) take(SKIPPED_CONSTANTS.get(tag)!);
    else throw new Error(`the class file has a constant of unknown kind ${tag}`);
  }

  const text = (index = number(2)) => {
    const value = pool[index];
    if (typeof value !== "string") throw new Error("the class file is damaged");
    return value;
  };
  const className = () => dotted(text(Number(pool[number(2)])));
  const member = () => {
    const found: Member = { flags: number(2), name: text(), descriptor: text() };
    list(() => {
      const [name, body] = [text(), take(number(4))];
      const value = name === "ConstantValue" && pool[body[0] << 8 | body[1]];
      if (typeof value === "bigint") found.constant = value;
    });
    return found;
  };
  const [flags, name] = [number(2), className()];
  take(2);
  return { name, flags, interfaces: list(className), fields: list(member), methods: list(member) };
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
  const inOrder = (members: Member[]) =>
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
