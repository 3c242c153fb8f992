import { ensureObject, refuseOthers } from "./convert.js";
import { call, wrongType } from "./errors.js";
import { runBeside } from "./jobs.js";
import type * as native from "./native.js";
import type { Entry, InsertOptions } from "./types.js";

/**
 * Changes that take effect together or not at all, from `Index.write`. Until the commit, only its
 * own `get`, `has` and `size` see them.
 */
export class Transaction implements Disposable {
  readonly #changes: native.Transaction;

  /** @internal */
  constructor(changes: native.Transaction) {
    this.#changes = changes;
  }

  /** Adds a word or replaces its whole entry, and says whether the word is new. */
  insert(word: string, frequency: number | bigint = 1, options: InsertOptions = {}): boolean {
    ensureObject(options);
    const { payload, suggestible = true, ...others } = options;
    if (ArrayBuffer.isView(options)) {
      throw wrongType("pass a payload as { payload }");
    }
    refuseOthers("insert", others);
    return call(() => this.#changes.insert(word, frequency, payload, suggestible));
  }

  /** Adds to a word's frequency and gives the sum. A missing word is added. */
  addFrequency(word: string, amount: number | bigint = 1): bigint {
    return call(() => this.#changes.addFrequency(word, amount));
  }

  /** Removes the entry with exactly this spelling, and says whether there was one. */
  remove(word: string): boolean {
    return call(() => this.#changes.remove(word));
  }

  /** Hides a word of the `Layers` below this index, and says whether that is new. */
  hide(word: string): boolean {
    return call(() => this.#changes.hide(word));
  }

  /** Undoes `hide`, and says whether the word was hidden. */
  unhide(word: string): boolean {
    return call(() => this.#changes.unhide(word));
  }

  /** Removes every entry, and hides nothing any more. */
  clear(): void {
    call(() => this.#changes.clear());
  }

  /** The entry with exactly this spelling. */
  get(word: string): Entry | undefined {
    return call(() => this.#changes.get(word)) ?? undefined;
  }

  /** Whether there is an entry with exactly this spelling. */
  has(word: string): boolean {
    return this.get(word) !== undefined;
  }

  /** How many entries there are. */
  get size(): number {
    return call(() => this.#changes.count());
  }

  /** Makes the changes durable, and visible in every process. */
  commit(): void {
    call(() => this.#changes.seal().run());
  }

  /** As `commit`, with the event loop free. */
  async commitAsync(): Promise<void> {
    await runBeside(call(() => this.#changes.seal()));
  }

  /** Discards the changes. After the transaction's end it does nothing. */
  rollback(): void {
    this.#changes.rollback();
  }

  /** Rolls back unless it was committed. */
  [Symbol.dispose](): void {
    this.rollback();
  }

  /**
   * Runs `change`, rolls back if it throws, and gives its result and whether a commit is due.
   * @internal
   */
  apply<T>(change: (transaction: Transaction) => T): [result: T, isOpen: boolean] {
    try {
      const result = change(this);
      if (typeof (Object(result) as { then?: unknown }).then === "function") {
        // It would go on after the commit. Its own failure then adds nothing to this error.
        Promise.resolve(result).catch(() => undefined);
        throw wrongType("the function must not be async; to wait in a transaction, call write()");
      }
      return [result, !this.#changes.hasEnded()];
    } catch (error) {
      this.rollback();
      throw error;
    }
  }
}
