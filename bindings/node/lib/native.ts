// The addon that is built from `src/`. It checks each argument that is `unknown` here.

import { createRequire } from "node:module";

import type {
  Correction,
  Entry,
  ImportReport,
  Match,
  Progress,
  Suggestion,
  Unknown,
} from "./types.js";

export type Options = [name: string, value: unknown][];

export interface Cursor<T> {
  nextItem(): T | null;
  close(): void;
}

export interface Job<T> {
  run(): T;
  start(): void;
  isRunning(): boolean;
  outcome(): T;
  takeProgress(): Progress[];
  cancel(): void;
}

export interface Dictionary {
  snapshot(): Dictionary;
  close(): void;
  search(query: unknown, options: Options): Match[];
  complete(query: unknown, options: Options): Match[];
  suggest(query: unknown, options: Options): Match[];
  get(word: unknown): Entry | null;
  has(word: unknown): boolean;
  count(): number;
  settings(): Options;
  entries(): Cursor<Entry>;
  hiddenWords(): Cursor<string>;
}

export interface Transaction {
  insert(word: unknown, frequency: unknown, payload: unknown, suggestible: unknown): boolean;
  addFrequency(word: unknown, amount: unknown): bigint;
  remove(word: unknown): boolean;
  hide(word: unknown): boolean;
  unhide(word: unknown): boolean;
  clear(): void;
  get(word: unknown): Entry | null;
  count(): number;
  hasEnded(): boolean;
  seal(): Job<void>;
  rollback(): void;
}

export interface Index {
  close(): void;
  isClosed(): boolean;
  dictionary(): Dictionary;
  ensureNotWriting(): void;
  write(): Transaction;
  tryWrite(): Transaction | null;
  importWords(source: unknown, options: Options): Job<ImportReport>;
  verify(): Job<string[]>;
  compact(): Job<void>;
  rebuild(settings: Options): Job<void>;
  backup(path: unknown): Job<void>;
}

export interface UnknownWord {
  place(): Omit<Unknown, "suggestions">;
  suggestions(limit: unknown): Suggestion[];
}

export interface Speller {
  close(): void;
  isKnown(word: unknown): boolean;
  suggest(word: unknown, limit: unknown): Suggestion[];
  check(text: unknown): Cursor<UnknownWord>;
  correct(text: unknown): Correction;
  segment(text: unknown): string;
}

interface Addon {
  open(path: unknown, options: Options): Index;
  create(path: unknown, options: Options): Index;
  openBytes(data: unknown, options: Options): Index;
  inMemory(options: Options): Index;
  stack(layers: Dictionary[]): Dictionary;
  newSpeller(dictionary: Dictionary): Speller;
}

function load(): Addon {
  const system = `${process.platform}-${process.arch}`;
  try {
    return createRequire(__filename)(`../native/nearword.${system}.node`) as Addon;
  } catch (cause) {
    throw new Error(`nearword has no addon that loads on ${system}; build one there`, { cause });
  }
}

export const addon: Addon = load();
