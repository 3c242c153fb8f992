/// <reference lib="esnext.disposable" preserve="true" />

export { Dictionary, Layers, Snapshot } from "./dictionary.js";
export { NearwordError } from "./errors.js";
export { Index } from "./open-index.js";
export { create, inMemory, open, openBytes } from "./opening.js";
export { Speller } from "./speller.js";
export { Transaction } from "./transaction.js";
export type * from "./types.js";
