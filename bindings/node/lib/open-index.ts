import { setTimeout as sleep } from "node:timers/promises";

import { ensureObject, entriesOf, refuseOthers, withPaths } from "./convert.js";
import { Dictionary, SingleDictionary, Snapshot } from "./dictionary.js";
import { call, wrongType } from "./errors.js";
import { ensureNoneQueued, inTurn, runBeside } from "./jobs.js";
import type * as native from "./native.js";
import { Transaction } from "./transaction.js";
import type { ImportOptions, ImportReport, Path, Settings, Source, Watching } from "./types.js";

const WRITER_POLL_MS = 2;

/** Splits the options of an asynchronous call into those for watching it, and its own. */
function split<T extends Watching>(options: T): [Watching, object] {
  ensureObject(options);
  const { onProgress, signal, ...own } = options;
  return [{ onProgress, signal }, own];
}

function onlyWatching(name: string, options: Watching): Watching {
  const [watching, others] = split(options);
  refuseOthers(name, others);
  return watching;
}

/**
 * A dictionary in one file, from `open`. Each lookup sees the latest commit.
 *
 * Each long operation has a form that ends in `Async`, which keeps the event loop free.
 */
export class Index extends SingleDictionary {
  readonly #index: native.Index;
  /** The same for all handles on one file. */
  readonly #file: unknown;

  /** @internal */
  constructor(index: native.Index, file: unknown = index) {
    if (typeof (index as Partial<native.Index> | undefined)?.dictionary !== "function") {
      throw wrongType("call open() to get an Index");
    }
    super(index.dictionary());
    this.#index = index;
    this.#file = file;
  }

  /** Whether `close` was called. */
  get closed(): boolean {
    return this.#index.isClosed();
  }

  /**
   * Releases the file at once, and closes every snapshot, speller and stack of layers on it. An open
   * transaction is rolled back, a commit that has begun is finished, and other work is cancelled.
   */
  override close(): void {
    this.#index.close();
  }

  /** The index as it is now, whatever is committed later. */
  snapshot(): Snapshot {
    return new Snapshot(call(() => Dictionary.wordsOf(this).snapshot()));
  }

  /** Starts a transaction, once no other is open on the file. Commit it, or roll it back. */
  write(): Transaction;
  /** Runs `change` in a transaction and commits it, or rolls back if it throws. */
  write<T>(change: (transaction: Transaction) => T): T;
  write<T>(change?: (transaction: Transaction) => T): T | Transaction {
    const transaction = new Transaction(this.#now(() => this.#index.write()));
    if (change === undefined) {
      return transaction;
    }
    const [result, isOpen] = transaction.apply(change);
    if (isOpen) {
      transaction.commit();
    }
    return result;
  }

  /** As `write`, but the event loop is free while it waits for its turn and while it commits. */
  async writeAsync<T>(
    change: (transaction: Transaction) => T,
    options: Pick<Watching, "signal"> = {},
  ): Promise<T> {
    const watching = onlyWatching("write", options);
    return this.#inTurn(watching, async () => {
      let changes;
      while ((changes = call(() => this.#index.tryWrite())) === null) {
        await sleep(WRITER_POLL_MS);
        watching.signal?.throwIfAborted();
      }
      const transaction = new Transaction(changes);
      const [result, isOpen] = transaction.apply(change);
      if (isOpen) {
        await transaction.commitAsync();
      }
      return result;
    });
  }

  /**
   * Imports word lists or Hunspell dictionaries, in one transaction. A .dic file gives every form
   * that the .aff file beside it makes.
   */
  importWords(source: Source | readonly Source[], options: ImportOptions = {}): ImportReport {
    return this.#now(() => this.#index.importWords(withPaths(source), entriesOf(options)).run());
  }

  /** As `importWords`, with the event loop free. */
  async importWordsAsync(
    source: Source | readonly Source[],
    options: ImportOptions & Watching = {},
  ): Promise<ImportReport> {
    const [watching, own] = split(options);
    const job = call(() => this.#index.importWords(withPaths(source), entriesOf(own)));
    return this.#inTurn(watching, () => runBeside(job, watching));
  }

  /** Reads the whole file and gives what is wrong with it, which is nothing if it is sound. */
  verify(): string[] {
    return call(() => this.#index.verify().run());
  }

  /** As `verify`, with the event loop free. */
  async verifyAsync(options: Watching = {}): Promise<string[]> {
    return runBeside(this.#index.verify(), onlyWatching("verify", options));
  }

  /** Returns the file's free space to the system. */
  compact(): void {
    this.#now(() => this.#index.compact().run());
  }

  /** As `compact`, with the event loop free. */
  async compactAsync(options: Watching = {}): Promise<void> {
    const watching = onlyWatching("compact", options);
    return this.#inTurn(watching, () => runBeside(this.#index.compact(), watching));
  }

  /** Makes the index anew from its words, in the newest format, with any settings that are given. */
  rebuild(settings: Partial<Settings> = {}): void {
    this.#now(() => this.#index.rebuild(entriesOf(settings)).run());
  }

  /** As `rebuild`, with the event loop free. */
  async rebuildAsync(options: Partial<Settings> & Watching = {}): Promise<void> {
    const [watching, settings] = split(options);
    const job = call(() => this.#index.rebuild(entriesOf(settings)));
    return this.#inTurn(watching, () => runBeside(job, watching));
  }

  /** Writes the latest commit to a new file, while writers go on. It never overwrites one. */
  backup(path: Path): void {
    call(() => this.#index.backup(withPaths(path)).run());
  }

  /** As `backup`, with the event loop free. */
  async backupAsync(path: Path, options: Watching = {}): Promise<void> {
    const job = call(() => this.#index.backup(withPaths(path)));
    return runBeside(job, onlyWatching("backup", options));
  }

  #now<T>(write: () => T): T {
    call(() => this.#index.ensureNotWriting());
    ensureNoneQueued(this.#file);
    return call(write);
  }

  #inTurn<T>({ signal }: Watching, write: () => Promise<T>): Promise<T> {
    // Awaiting it inside a transaction would wait for ever.
    call(() => this.#index.ensureNotWriting());
    return inTurn(this.#file, signal, write);
  }
}
