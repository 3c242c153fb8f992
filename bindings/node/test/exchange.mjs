// `exchange.mjs FILE [WORD]` adds the word, if one is given, and prints every entry.

import { open } from "nearword";

const [path, ...words] = process.argv.slice(2);
const index = open(path, { create: true });
for (const word of words) {
  index.write((tx) => tx.insert(word, 2n ** 64n - 1n, { payload: Uint8Array.of(0, 255) }));
}
for (const { word, frequency, payload } of index) {
  console.log(`${word} ${frequency} ${Buffer.from(payload ?? []).toString("hex")}`);
}
index.close();
