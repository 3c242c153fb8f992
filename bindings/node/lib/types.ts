// The plain values that calls take and give. Offsets are those of `String.slice`.

/** A path, or a `file:` URL. */
export type Path = string | URL;

/** A file to import: its path, or its content. */
export type Source = Path | Uint8Array;

/** The choices that shape an index. They are stored in it, and `rebuild` changes them. */
export interface Settings {
  /** The most edits that a query may ask for, from 0 to 4. The default is 2. */
  maxDistance: number;
  /** The length above which words are indexed in pieces. It never changes an answer. */
  split: number | "auto" | "never";
  /** Whether a difference in case is an edit. */
  caseSensitive: boolean;
  /** Whether `e` is at distance 0 from `é`. */
  ignoreAccents: boolean;
  /** Whether curly quotes, dashes and the like are as their plain forms. The default is true. */
  ignoreTypography: boolean;
  /** Whether `st louis` is at distance 0 from `St. Louis`. */
  ignorePunctuation: boolean;
  /** Whether case is folded as in Turkish. */
  turkicCase: boolean;
  /** Whether completion also matches from the later words of a phrase. */
  wordStarts: boolean;
}

/** A new index gets the settings that are given, and one that exists must have them. */
export interface OpenOptions extends Partial<Settings> {
  /** Refuse every change. */
  readOnly?: boolean;
  /** Promise that nothing writes to the file, which then needs no locks. */
  immutable?: boolean;
  /** Read the whole file first, and fail if it is damaged. */
  verify?: boolean;
  /** If false, fail with the kind `busy` where a writer would wait for another. */
  waitForWriter?: boolean;
  /** The most memory for cached blocks. The default is 128 MiB. */
  cacheBytes?: number;
  /** The most threads for an import or a rebuild. */
  threads?: number;
}

export interface SuggestOptions {
  /** The most edits. "auto" allows fewer in short queries. */
  distance?: number | "auto";
  /** Keep the best so many, or with `Infinity` all. */
  limit?: number;
  /** Keep those at the least distance. */
  closest?: boolean;
}

export interface CompleteOptions extends SuggestOptions {
  /** Count a swap of two neighbours as one edit. */
  transpositions?: boolean;
  /** Put an entry that is just what was typed before more frequent ones. */
  exactFirst?: boolean;
}

export interface SearchOptions extends Omit<CompleteOptions, "distance" | "exactFirst"> {
  /** The most edits. "auto" allows fewer in short queries, and "any" as many as it takes. */
  distance?: number | "auto" | "any";
}

export interface InsertOptions {
  /** Up to 1 MiB of your own. */
  payload?: Uint8Array;
  /** If false, the word is known, but never suggested or completed. */
  suggestible?: boolean;
}

export interface ImportOptions {
  /** For a word that is there, replace its values or add the frequencies. "sync" also removes all other words. */
  mode?: "replace" | "add" | "sync";
  /** The form of the lists, as the command line names it. By default it is detected. */
  format?: string;
  /** Such as "windows-1250". By default it is detected. */
  encoding?: string;
  /** Whether the first row is a header. */
  header?: boolean;
  /** A heading, or a number from 1. */
  wordColumn?: string | number;
  /** A heading, a number from 1, or "none". */
  frequencyColumn?: string | number;
  /** A heading, a number from 1, or "none". */
  payloadColumn?: string | number;
  /** Leave out bad rows, with a warning. */
  skipInvalid?: boolean;
  /** Word lists with counts for a Hunspell dictionary's forms. */
  frequencies?: Source | readonly Source[];
  /** The content of the .aff file, when the source is the content of a .dic file. */
  affixes?: Uint8Array;
  /** Take only a Hunspell dictionary's stems. */
  stems?: boolean;
  /** Do not expand a Hunspell dictionary that has more forms. */
  maxForms?: number;
}

/**
 * An operation stops, and has changed nothing, if the signal is aborted or `onProgress` throws.
 * If that comes too late, it ends as if it had not.
 */
export interface Watching {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** How far a long operation has come. */
export interface Progress {
  /** Such as "waiting", "reading", "sorting", "storing" or "indexing". */
  stage: string;
  done: number;
  /** All the steps of this stage, if that is known. */
  total?: number;
}

/** A word with what is stored for it. */
export interface Entry {
  word: string;
  frequency: bigint;
  payload?: Uint8Array;
  /** Whether suggestions and completions may offer it. */
  suggestible: boolean;
}

/** An entry that matches a query. */
export interface Match {
  /** As it is stored or, for a suggestion, in the query's capitals. */
  word: string;
  /** As it is stored. */
  storedWord: string;
  /** The edits between the query and the word or, for a completion, its closest beginning. */
  distance: number;
  frequency: bigint;
  payload?: Uint8Array;
  /** Which layer it is from. The top one is 0. */
  layer: number;
  /** The part of the word that a completion's query stands for. */
  matchedStart: number;
  matchedEnd: number;
}

/** What an import did. */
export interface ImportReport {
  /** The rows that were read, not counting those that were skipped. */
  rows: number;
  /** The bad rows that `skipInvalid` left out. */
  skipped: number;
  /** The rows that repeated a word, and were added up. */
  repeated: number;
  added: number;
  changed: number;
  removed: number;
  unchanged: number;
  /** How each list was read. */
  notes: string[];
  /** Why the result may not be what the user meant. Show them. */
  warnings: string[];
}

/** What to put in place of the text from `start` to `end`, which may take in a neighbouring word. */
export interface Suggestion {
  word: string;
  start: number;
  end: number;
  distance: number;
  frequency: bigint;
}

/** An unknown word, from `start` to `end` of the text. */
export interface Unknown {
  word: string;
  start: number;
  end: number;
  /** From 1. */
  line: number;
  /** In code points, from 1. */
  column: number;
  /** What it may stand for, the likeliest first. The default limit is 10. */
  suggestions(limit?: number): Suggestion[];
}

/** One change of a correction, with its place in the given and in the corrected text. */
export interface Edit {
  original: string;
  replacement: string;
  start: number;
  end: number;
  correctedStart: number;
  correctedEnd: number;
}

/** A corrected text, and what was changed in it. */
export interface Correction {
  text: string;
  edits: Edit[];
}
