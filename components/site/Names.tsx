/** Players' names in a row, each kept from changing the direction of the text around it. */
export function Names({ names }: { names: readonly string[] }) {
  return <>{names.map((name, index) => [index > 0 && ", ", <bdi key={index}>{name}</bdi>])}</>;
}
