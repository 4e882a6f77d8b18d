/** A map that forgets the key that was set longest ago, once it has `limit` of them. */
export class RecentMap<Value> {
  readonly #values = new Map<string, Value>();

  constructor(private readonly limit: number) {}

  get(key: string): Value | undefined {
    return this.#values.get(key);
  }

  /** Sets a value, and returns it. */
  set(key: string, value: Value): Value {
    this.#values.delete(key);
    const [oldest] = this.#values.keys();
    if (this.#values.size >= this.limit) this.#values.delete(oldest);
    this.#values.set(key, value);
    return value;
  }
}
