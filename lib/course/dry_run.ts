/**
 * Works out how a compiled client deals and passes, by stepping through the bytecode of its `start`
 * and its Pass button against a model of the course's classes. None of the client's code is executed:
 * only integers, arrays, cards and lists are modelled, and every other call does nothing.
 *
 * @module
 */
import type { ClassFile, ClassMember, Reference } from "./class_file.ts";
import { DEAL_ORDERS, type DealOrder, dealOut, type PassForm } from "./layout.ts";

/** A card has `rank` and `suit`, and an iterator `rest`. Anything not modelled is undefined. */
type Value = number | null | undefined | Value[] | { rank?: Value; suit?: Value; rest?: Value[] };

const MAX_STEPS = 200_000;
const MAX_DEPTH = 16;
const MAX_ARRAY = 1000;
const STATIC = 0x08;

/** iadd, isub, imul, idiv, irem, ishl, ishr and iand. */
const ARITHMETIC: Record<number, (a: number, b: number) => number> = {
  0x60: (a, b) => a + b,
  0x64: (a, b) => a - b,
  0x68: Math.imul,
  0x6c: (a, b) => a / b,
  0x70: (a, b) => a % b,
  0x78: (a, b) => a << b,
  0x7a: (a, b) => a >> b,
  0x7e: (a, b) => a & b,
};

/** The JVM's six comparisons, in the order of their opcodes. */
const compare = (which: number, a: number, b: number) =>
  [a === b, a !== b, a < b, a >= b, a > b, a <= b][which];

const argumentCount = (descriptor: string) =>
  descriptor.split(")")[0].match(/L[^;]*;|[BCDFIJSZ]/g)?.length ?? 0;

const isCard = (value: Value): value is { rank: number; suit: number } =>
  typeof value === "object" && value !== null && "rank" in value;

const keyOf = (card: Value) => isCard(card) ? card.rank * 4 + card.suit : -1;

/** The client's code takes the length of a null array. */
class NullArray extends Error {}

/** One walk through a class. A player is modelled as the list of their cards. */
class DryRun {
  readonly hands: Value[][] = [[], [], [], []];
  /** The cards last given to `makeMove`, or put in a message. */
  move: Value;
  readonly #self = {};
  readonly #fields = new Map<string, Value>();
  #steps = 0;

  /** `unknown` is what every number that is not modelled is taken to be. */
  constructor(readonly file: ClassFile, readonly unknown: number) {}

  /** Walks a method of the class. Throws at whatever it cannot follow. */
  run({ code, flags }: ClassMember, args: Value[], depth = 0): Value {
    if (!code || depth > MAX_DEPTH) throw new RangeError("no code, or too deep");
    const bytes = new DataView(code.buffer, code.byteOffset, code.length);
    const locals = flags & STATIC ? [...args] : [this.#self, ...args];
    const stack: Value[] = [];
    const int = () => {
      const value = stack.pop();
      return typeof value === "number" ? value : this.unknown;
    };
    const list = () => {
      const value = stack.pop();
      if (value === null) throw new NullArray();
      return Array.isArray(value) ? value : [];
    };
    for (let at = 0; this.#steps++ < MAX_STEPS;) {
      const [start, op] = [at, bytes.getUint8(at++)];
      const byte = () => bytes.getUint8(at++);
      const index = () => bytes.getUint16((at += 2) - 2);
      const branch = (taken: boolean) => at = taken ? start + bytes.getInt16(at) : at + 2;
      if (op === 0x01) stack.push(null);
      else if (op >= 0x02 && op <= 0x08) stack.push(op - 0x03); // iconst
      else if (op === 0x10) stack.push(byte() << 24 >> 24); // bipush
      else if (op === 0x11) stack.push(index() << 16 >> 16); // sipush
      else if (op >= 0x12 && op <= 0x14) stack.push(void (op === 0x12 ? byte() : index())); // ldc
      else if (op >= 0x15 && op <= 0x19) stack.push(locals[byte()]); // load
      else if (op >= 0x1a && op <= 0x2d) stack.push(locals[(op - 0x1a) % 4]);
      else if (op >= 0x36 && op <= 0x3a) locals[byte()] = stack.pop(); // store
      else if (op >= 0x3b && op <= 0x4e) locals[(op - 0x3b) % 4] = stack.pop();
      else if (op >= 0x2e && op <= 0x35) { // array load
        const where = int();
        stack.push(list()[where]);
      } else if (op >= 0x4f && op <= 0x56) { // array store
        const [value, where, array] = [stack.pop(), int(), list()];
        if (where < array.length) array[where] = value;
      } else if (op === 0x57) stack.pop();
      else if (op === 0x59) stack.push(stack.at(-1)); // dup
      else if (op === 0x5a) stack.splice(-2, 0, stack.at(-1)); // dup_x1
      else if (op in ARITHMETIC) {
        const right = int();
        stack.push(ARITHMETIC[op](int(), right) | 0);
      } else if (op === 0x84) { // iinc
        const slot = byte();
        locals[slot] = Number(locals[slot]) + (byte() << 24 >> 24);
      } else if (op >= 0x99 && op <= 0x9e) branch(compare(op - 0x99, int(), 0)); // if
      else if (op >= 0x9f && op <= 0xa4) { // if_icmp
        const right = int();
        branch(compare(op - 0x9f, int(), right));
      } else if (op === 0xa5 || op === 0xa6) branch(stack.pop() === stack.pop() === (op === 0xa5));
      else if (op === 0xc6 || op === 0xc7) branch(stack.pop() === null === (op === 0xc6)); // ifnull
      else if (op === 0xa7) branch(true); // goto
      else if (op >= 0xac && op <= 0xb1) return stack.pop();
      else if (op >= 0xb2 && op <= 0xb5) { // getstatic, putstatic, getfield, putfield
        const field = this.file.reference(index());
        if (op % 2) this.#fields.set(field.name, stack.pop());
        const owner = op >= 0xb4 ? stack.pop() : undefined;
        if (op % 2 === 0) stack.push(this.#get(owner, field));
      } else if (op >= 0xb6 && op <= 0xba) { // invoke
        const method = this.file.reference(index());
        if (op >= 0xb9) at += 2;
        const args = stack.splice(stack.length - argumentCount(method.descriptor));
        const target = op === 0xb8 || op === 0xba ? undefined : stack.pop();
        const own = (target === this.#self || op === 0xb8 && method.owner === this.file.name) &&
          this.file.methods.find((it) =>
            it.name === method.name && it.descriptor === method.descriptor
          );
        const result = own ? this.run(own, args, depth + 1) : this.#call(target, method, args);
        if (!method.descriptor.endsWith("V")) stack.push(result);
      } else if (op === 0xbb) stack.push((index(), [])); // new
      else if (op === 0xbc || op === 0xbd) { // newarray
        at += op - 0xbb;
        stack.push(Array<Value>(Math.min(int(), MAX_ARRAY)).fill(0));
      } else if (op === 0xbe) stack.push(list().length);
      else if (op === 0xc0) index(); // checkcast
      else throw new RangeError(`opcode ${op}`);
    }
    throw new RangeError("too many steps");
  }

  /** A field, or what its getter gives. The assignment fixes the names that matter. */
  #get(owner: Value, { name }: Pick<Reference, "name">): Value {
    if (isCard(owner) && /^(rank|suit)$/i.test(name)) {
      return /r/i.test(name) ? owner.rank : owner.suit;
    }
    if (/^(playerList|players)$/i.test(name)) return this.hands;
    if (/num.*player|player.*num/i.test(name)) return 4;
    return this.#fields.get(name);
  }

  #call(target: Value, { owner, name }: Reference, [first, second, third]: Value[]): Value {
    if (name === "makeMove") this.move = second;
    if (name === "<init>" && owner === "CardGameMessage") this.move = third;
    if (name === "<init>") {
      if (/Card(?!Game|List)/.test(owner)) {
        Object.assign(target ?? {}, { suit: first, rank: second });
      }
      return;
    }
    if (isCard(target) && name === "equals") return Number(keyOf(target) === keyOf(first));
    const rest = (target as { rest?: Value[] } | undefined)?.rest;
    if (rest) return name === "next" ? rest.shift() : Number(rest.length > 0);
    if (!Array.isArray(target) || isCard(target)) {
      return this.#get(target, { name: name.replace(/^get/, "") });
    }
    const found = () =>
      target.findIndex((it) => isCard(first) ? keyOf(it) === keyOf(first) : it === first);
    switch (name) {
      case "get":
      case "getCard":
        return target[Number(first)];
      case "add":
      case "addCard":
        return void target.push(second ?? first);
      case "remove":
      case "removeCard": {
        const at = typeof first === "number" ? first : found();
        return at < 0 ? null : target.splice(at, 1)[0];
      }
      case "removeAllCards":
        return void target.splice(0);
      case "size":
      case "getNumOfCards":
        return target.length;
      case "isEmpty":
        return Number(target.length === 0);
      case "indexOf":
        return found();
      case "contains":
        return Number(found() >= 0);
      case "iterator":
        return { rest: [...target] };
      case "getCardsInHand":
        return target;
    }
  }
}

/** Walks a method, if there is one, once for each of two guesses at what is not modelled. */
function walk(file: ClassFile | undefined, signature: string, args: () => Value[]) {
  const method = file?.methods.find(({ name, descriptor }) => name + descriptor === signature);
  if (!file || !method) return [];
  return [0, 1].map((unknown) => {
    const run = new DryRun(file, unknown);
    let diesOfNull = false;
    try {
      run.run(method, args());
    } catch (error) {
      // What was done before the walk was lost still counts.
      diesOfNull = error instanceof NullArray && !method.catches;
    }
    return { hands: run.hands, move: run.move, diesOfNull };
  });
}

/** The order in which a class's `start(Deck)` deals, unless that is in doubt. */
export function dealOrderOf(file: ClassFile): DealOrder | undefined {
  const keys = [...Array(52).keys()];
  const deck = () => keys.map((key) => ({ rank: key >> 2, suit: key & 3 }));
  const print = (hands: number[][]) => hands.map((hand) => hand.sort((a, b) => a - b)).join(";");
  const dealt = walk(file, "start(LDeck;)V", () => [deck()])
    .filter(({ hands }) => hands.every((hand) => hand.length === 13))
    .map(({ hands }) => print(hands.map((hand) => hand.map(keyOf))));
  if (new Set(dealt).size !== 1) return;
  return DEAL_ORDERS.find((order) => print(dealOut(keys, order)) === dealt[0]);
}

/** How a game passes, unless that is in doubt: by what `checkMove` can take, or its `button` sends. */
export function passFormOf(game: ClassFile, button?: ClassFile): PassForm | undefined {
  const checks = walk(game, "checkMove(I[I)V", () => [0, null]);
  if (checks.length > 0 && checks.every(({ diesOfNull }) => diesOfNull)) return "empty";
  const moveIn = (walks: { move: Value }[]) =>
    walks.map(({ move }) => move).find((move) => move !== undefined);
  const pressed = moveIn(walk(button, "actionPerformed(Ljava/awt/event/ActionEvent;)V", () => []));
  const sent = moveIn(walk(game, "makeMove(I[I)V", () => [0, pressed]));
  if (sent === null) return "null";
  if (Array.isArray(sent) && sent.length === 0) return "empty";
}
