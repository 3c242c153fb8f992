import { entriesOf, iterate } from "./convert.js";
import { call, wrongType } from "./errors.js";
import * as native from "./native.js";
import type {
  CompleteOptions,
  Entry,
  Match,
  SearchOptions,
  Settings,
  SuggestOptions,
} from "./types.js";

/** What an `Index`, a `Snapshot` and `Layers` have in common. Lookups are synchronous. */
export abstract class Dictionary implements Disposable {
  readonly #words: native.Dictionary;

  /** @internal */
  constructor(words: native.Dictionary) {
    this.#words = words;
  }

  /** @internal */
  static wordsOf(dictionary: unknown): native.Dictionary {
    if (!(dictionary instanceof Dictionary)) {
      throw wrongType("expected an Index, a Snapshot or Layers");
    }
    return dictionary.#words;
  }

  /**
   * Every entry within a few edits of the query, by distance and then by frequency. The distance
   * is the index's maximum by default.
   */
  search(query: string, options: SearchOptions = {}): Match[] {
    return call(() => this.#words.search(query, entriesOf(options)));
  }

  /**
   * The best entries that begin with something near the prefix. The distance is "auto" and the
   * limit 10 by default.
   */
  complete(prefix: string, options: CompleteOptions = {}): Match[] {
    return call(() => this.#words.complete(prefix, entriesOf(options)));
  }

  /**
   * What the word most likely stands for, by how people mistype, and in its capitals. The limit is
   * 10 by default. `Speller.suggest` is slower, and finds more.
   */
  suggest(word: string, options: SuggestOptions = {}): Match[] {
    return call(() => this.#words.suggest(word, entriesOf(options)));
  }

  /** The entry with exactly this spelling. To ignore case, search at distance 0. */
  get(word: string): Entry | undefined {
    return call(() => this.#words.get(word)) ?? undefined;
  }

  /** Whether there is an entry with exactly this spelling. */
  has(word: string): boolean {
    return call(() => this.#words.has(word));
  }

  /** Lets go of the commits that it holds. The indexes stay open. */
  close(): void {
    this.#words.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** An `Index` or a `Snapshot`, which unlike layers has one count and one order. */
export abstract class SingleDictionary extends Dictionary implements Iterable<Entry> {
  /** How many entries there are. Hidden words do not count. */
  get size(): number {
    return call(() => Dictionary.wordsOf(this).count());
  }

  /** The settings that the index was built with. */
  get settings(): Settings {
    const settings: object = Object.fromEntries(call(() => Dictionary.wordsOf(this).settings()));
    return settings as Settings;
  }

  /** The entries of one commit, in the order of their normalised spellings. */
  [Symbol.iterator](): IterableIterator<Entry> {
    return iterate(call(() => Dictionary.wordsOf(this).entries()));
  }

  /** The words that `Transaction.hide` has hidden. */
  hiddenWords(): IterableIterator<string> {
    return iterate(call(() => Dictionary.wordsOf(this).hiddenWords()));
  }
}

/**
 * An index as one commit left it, from `Index.snapshot`. Until it is closed, the space that later
 * commits free cannot be reused.
 */
export class Snapshot extends SingleDictionary {}

/**
 * Indexes and snapshots searched as one, such as a user's words over a shipped list.
 *
 * Where two have the same spelling the upper entry wins, and a word that a layer hides is gone from
 * all below it. An index among them shows its latest commit.
 */
export class Layers extends Dictionary {
  /** @param layers The top one first. */
  constructor(layers: Iterable<Dictionary>) {
    const all = [...layers].map((layer) => Dictionary.wordsOf(layer));
    super(call(() => native.addon.stack(all)));
  }

  /** These layers as they are now, whatever is committed later. */
  snapshot(): Layers {
    const fixed = new Snapshot(call(() => Dictionary.wordsOf(this).snapshot()));
    try {
      return new Layers([fixed]);
    } finally {
      fixed.close();
    }
  }
}
