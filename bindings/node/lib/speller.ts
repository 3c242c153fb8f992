import { iterate } from "./convert.js";
import { Dictionary } from "./dictionary.js";
import { call } from "./errors.js";
import * as native from "./native.js";
import type { Correction, Suggestion, Unknown } from "./types.js";

const DEFAULT_LIMIT = 10;

function unknownOf(found: native.UnknownWord): Unknown {
  const suggestions = (limit = DEFAULT_LIMIT): Suggestion[] => call(() => found.suggestions(limit));
  // Not enumerable, so that the rest can be sent to another thread or process.
  return Object.defineProperty(found.place(), "suggestions", { value: suggestions }) as Unknown;
}

/**
 * A spell checker over an `Index`, a `Snapshot` or `Layers`. It sees each new commit of an index,
 * and remembers words between commits, so keep it.
 */
export class Speller implements Disposable {
  readonly #speller: native.Speller;

  constructor(dictionary: Dictionary) {
    const words = Dictionary.wordsOf(dictionary);
    this.#speller = call(() => native.addon.newSpeller(words));
  }

  /**
   * The unknown words of a text, which are looked for as the iterator advances. URLs, mail
   * addresses, paths, words with digits and other scripts are passed over.
   */
  check(text: string): IterableIterator<Unknown> {
    const cursor = call(() => this.#speller.check(text));
    return iterate({
      nextItem: () => {
        const found = cursor.nextItem();
        return found && unknownOf(found);
      },
      close: () => cursor.close(),
    });
  }

  /** Whether `check` finds nothing in the word. */
  isKnown(word: string): boolean {
    return call(() => this.#speller.isKnown(word));
  }

  /**
   * What the word may stand for, the likeliest first. It reaches beyond the index's maximum
   * distance, weighs how words sound, splits words that were run together, and sees through a wrong
   * keyboard layout. The default limit is 10.
   */
  suggest(word: string, limit: number = DEFAULT_LIMIT): Suggestion[] {
    return call(() => this.#speller.suggest(word, limit));
  }

  /** Replaces the unknown words of which it is confident. All else stays as it is. */
  correct(text: string): Correction {
    return call(() => this.#speller.correct(text));
  }

  /** The text with spaces between its words. */
  segment(text: string): string {
    return call(() => this.#speller.segment(text));
  }

  /** Lets go of the commits that it last used. The indexes stay open. */
  close(): void {
    this.#speller.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
