/**
 * The source of the networks' WebAssembly kernel. `deno run -A scripts/kernel.ts` assembles it into
 * `lib/bot/model/kernel.json`. The functions are described by `Kernel`, in `kernel.ts` beside that.
 *
 * @module
 */
import wabt from "wabt";

/** Repeats some code for each of `count` vectors of four columns, which stay in registers. */
const each = (count: number, code: (vector: string, offset: string) => string): string =>
  Array.from({ length: count }, (_, i) => code(`$v${i}`, `offset=${16 * i}`)).join("\n");

const get = (name: string): string => `(local.get $${name})`;
const plus = (a: string, b: string): string => `(i32.add ${get(a)} ${get(b)})`;
const step = (name: string, by: number): string =>
  `(local.set $${name} (i32.add ${get(name)} (i32.const ${by})))`;

/** A function whose parameters count 32-bit words. Its body sees them as bytes. */
const func = (name: string, params: string[], body: string, result = ""): string => `
  (func (export "${name}") ${params.map((param) => `(param $${param} i32)`).join(" ")} ${result}
    (local $column i32) (local $entry i32) (local $row i32) (local $at i32)
    (local $sum f32) (local $x v128) ${each(8, (vector) => `(local ${vector} v128)`)}
    ${
  params.map((param) => `(local.set $${param} (i32.shl ${get(param)} (i32.const 2)))`).join("\n")
}
    ${body})`;

/** Runs some code for each entry, with its value in `$x` and its row of `$rows` at `$row`. */
const forEntries = (body: string): string => `
  (local.set $entry ${get("from")})
  (loop $entries
    (local.set $row (i32.add ${plus("rows", "column")}
      (i32.mul (i32.load ${get("entry")}) ${get("width")})))
    (local.set $x (v128.load32_splat offset=4 ${get("entry")}))
    ${body}
    ${step("entry", 8)}
    (br_if $entries (i32.lt_u ${get("entry")} ${get("to")})))`;

/** Runs some code over all columns: 32 at a time while it can, then four at a time. */
const forColumns = (body: (vectors: number) => string): string =>
  [8, 1].map((vectors) => `
    (loop $columns
      (if (i32.le_u (i32.add ${get("column")} (i32.const ${16 * vectors})) ${get("width")}) (then
        ${body(vectors)}
        ${step("column", 16 * vectors)}
        (br $columns))))`).join("");

const load = (vectors: number, address: string): string => `
  (local.set $at ${plus(address, "column")})
  ${each(vectors, (vector, offset) => `(local.set ${vector} (v128.load ${offset} ${get("at")}))`)}`;

const multiply = forColumns((vectors) => `
  ${load(vectors, "start")}
  ${
  forEntries(each(vectors, (vector, offset) => `
    (local.set ${vector} (f32x4.add (local.get ${vector})
      (f32x4.mul ${get("x")} (v128.load ${offset} ${get("row")}))))`))
}
  (local.set $at ${plus("sums", "column")})
  ${
  each(vectors, (vector, offset) => `(v128.store ${offset} ${get("at")} (local.get ${vector}))`)
}`);

const rectify = `
  (loop $columns
    (local.set $sum (f32.load ${plus("sums", "column")}))
    (i32.store ${get("to")} (i32.shr_u ${get("column")} (i32.const 2)))
    (f32.store offset=4 ${get("to")} ${get("sum")})
    (local.set $to (i32.add ${get("to")} (i32.shl (f32.gt ${
  get("sum")
} (f32.const 0)) (i32.const 3))))
    ${step("column", 4)}
    (br_if $columns (i32.lt_u ${get("column")} ${get("width")})))
  (i32.shr_u ${get("to")} (i32.const 2))`;

const spread = forColumns((vectors) => `
  ${load(vectors, "delta")}
  ${
  forEntries(each(vectors, (vector, offset) => `
    (v128.store ${offset} ${get("row")} (f32x4.add (v128.load ${offset} ${get("row")})
      (f32x4.mul ${get("x")} (local.get ${vector}))))`))
}`);

const project = forColumns((vectors) => `
  ${load(vectors, "delta")}
  ${
  forEntries(`
    ${
    each(
      vectors,
      (vector, offset) => `(f32x4.mul (local.get ${vector}) (v128.load ${offset} ${get("row")}))`,
    )
  }
    ${"f32x4.add ".repeat(vectors - 1)}
    (local.set $x)
    (local.set $at (i32.add ${get("sums")} (i32.shl (i32.load ${get("entry")}) (i32.const 2))))
    ${get("at")} (f32.load ${get("at")})
    ${[0, 1, 2, 3].map((lane) => `(f32x4.extract_lane ${lane} ${get("x")})`).join(" ")}
    f32.add f32.add f32.add f32.add f32.store`)
}`);

const SOURCE = `(module
  (import "host" "memory" (memory 1))
  ${func("multiply", ["rows", "width", "from", "to", "start", "sums"], multiply)}
  ${func("rectify", ["sums", "width", "to"], rectify, "(result i32)")}
  ${func("spread", ["rows", "width", "from", "to", "delta"], spread)}
  ${func("project", ["rows", "width", "from", "to", "delta", "sums"], project)})`;

/** The assembled module, in base64. */
export async function assemble(): Promise<string> {
  const module = (await wabt()).parseWat("kernel.wat", SOURCE, { simd: true });
  module.validate();
  return btoa(String.fromCharCode(...module.toBinary({}).buffer));
}

if (import.meta.main) {
  const json = JSON.stringify({ base64: await assemble() }, null, 2) + "\n";
  await Deno.writeTextFile(new URL("../lib/bot/model/kernel.json", import.meta.url), json);
}
