// The ways to get an `Index`.

import { resolve } from "node:path";

import { entriesOf, withPaths } from "./convert.js";
import { call } from "./errors.js";
import { addon } from "./native.js";
import { Index } from "./open-index.js";
import type { OpenOptions, Path } from "./types.js";

function atPath(way: "open" | "create", path: Path, options: OpenOptions): Index {
  const file = withPaths(path);
  const index = call(() => addon[way](file, entriesOf(options)));
  return new Index(index, resolve(file as string));
}

/** Opens an index, at once whatever its size. With `create`, a missing one is created. */
export function open(path: Path, options: OpenOptions & { create?: boolean } = {}): Index {
  return atPath("open", path, options);
}

/** Creates an empty index. It never overwrites a file. */
export function create(path: Path, options: OpenOptions = {}): Index {
  return atPath("create", path, options);
}

/** Opens a copy of the bytes of an index file, read-only. They may come from an asar archive. */
export function openBytes(data: Uint8Array, options: OpenOptions = {}): Index {
  return new Index(call(() => addon.openBytes(data, entriesOf(options))));
}

/** Creates an index that has no file. */
export function inMemory(options: OpenOptions = {}): Index {
  return new Index(call(() => addon.inMemory(entriesOf(options))));
}
