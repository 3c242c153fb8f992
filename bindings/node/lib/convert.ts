// Between the caller's values and the addon's.

import { fileURLToPath } from "node:url";

import { call, wrongType } from "./errors.js";
import type { Cursor, Options } from "./native.js";

/** A value with its URLs as paths. */
export function withPaths(value: unknown): unknown {
  const path = (item: unknown): unknown => (item instanceof URL ? fileURLToPath(item) : item);
  return Array.isArray(value) ? value.map(path) : path(value);
}

export function ensureObject(options: unknown): asserts options is object {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrongType("the options must be an object");
  }
}

export function entriesOf(options: unknown): Options {
  ensureObject(options);
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  return given.map(([name, value]) => [name, withPaths(value)]);
}

/** For the calls whose options do not reach the addon, which would refuse a misspelt one. */
export function refuseOthers(name: string, others: object): void {
  const [other] = entriesOf(others);
  if (other !== undefined) {
    throw wrongType(`${name} has no option "${other[0]}"`);
  }
}

/** Leaving the loop early lets go of the cursor's commit. */
export function* iterate<T>(cursor: Cursor<T>): Generator<T, undefined> {
  try {
    for (let item; (item = call(() => cursor.nextItem())) !== null; ) {
      yield item;
    }
  } finally {
    cursor.close();
  }
}
