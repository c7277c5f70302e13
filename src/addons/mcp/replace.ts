/** Replaces members of Node's own objects, and can put them all back. */
export class Replacements {
  readonly #undos: (() => void)[] = [];

  define(owner: object, key: string, descriptor: PropertyDescriptor): void {
    const original = Object.getOwnPropertyDescriptor(owner, key);
    Object.defineProperty(owner, key, { configurable: true, enumerable: true, ...descriptor });
    this.onUndo(() => {
      if (original) Object.defineProperty(owner, key, original);
      else Reflect.deleteProperty(owner, key);
    });
  }

  set(owner: object, key: string, value: unknown): void {
    this.define(owner, key, { value, writable: true });
  }

  /** Has `change` see a function's arguments first. Its properties stay, as `promisify` needs. */
  changeArguments(owner: object, key: string, change: (values: unknown[]) => unknown[]): void {
    const original: unknown = Reflect.get(owner, key);
    if (typeof original !== "function") return;
    const apply = (_: unknown, self: unknown, values: unknown[]): unknown =>
      Reflect.apply(original, self, change(values));
    this.set(owner, key, new Proxy(original, { apply }));
  }

  onUndo(undo: () => void): void {
    this.#undos.push(undo);
  }

  undo(): void {
    for (const undo of this.#undos.splice(0).reverse()) undo();
  }
}
