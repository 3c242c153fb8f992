import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { create } from "nearword";

const WORDS = {
  the: 9000, in: 5000, quick: 300, brown: 200, fox: 100,
  beautiful: 90, phonetic: 10, Karlsruhe: 308, Karlstad: 67,
};

/** An index of nine words in a folder that goes when the test ends. */
export function sample(t) {
  const folder = mkdtempSync(join(tmpdir(), "nearword-"));
  const path = join(folder, "words.nw");
  const index = create(path);
  t.after(() => {
    index.close();
    rmSync(folder, { recursive: true });
  });
  index.write((tx) => Object.entries(WORDS).forEach((entry) => tx.insert(...entry)));
  return { index, path, folder };
}

export const words = (matches) => Array.from(matches, (match) => match.word);

export const LONG_LIST = Buffer.from(
  Array.from({ length: 60_000 }, (_, n) => `w${(n * 7919).toString(16)}rd\n`).join(""),
);
