import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import nearword, { Layers, Speller, create, inMemory, open, openBytes } from "nearword";

import { sample, words } from "./support.mjs";

test("import and require give the same classes", () => {
  assert.equal(createRequire(import.meta.url)("nearword").Layers, Layers);
  assert.equal(nearword.open, open);
});

test("each option reaches the query", (t) => {
  const { index } = sample(t);
  assert.deepEqual(words(index.search("teh", { distance: 1 })), []);
  assert.deepEqual(words(index.search("teh", { distance: 1, transpositions: true })), ["the"]);
  assert.deepEqual(words(index.search("tn", { limit: undefined })), ["in", "the"]);
  assert.deepEqual(words(index.search("tn", { limit: Infinity })), ["in", "the"]);
  assert.deepEqual(words(index.search("tn", { closest: true })), ["in"]);
  assert.deepEqual(words(index.search("carlsruuhee", { distance: "any" })), ["Karlsruhe"]);
  const [best] = index.suggest("Teh", { limit: 1 });
  assert.deepEqual([best.word, best.storedWord, best.frequency], ["The", "the", 9000n]);
});

test("entries keep all that was stored", (t) => {
  const { index } = sample(t);
  const huge = 2n ** 64n - 2n;
  index.write((tx) => {
    tx.clear();
    assert.ok(tx.insert("darn", huge, { payload: Uint8Array.of(0, 255), suggestible: false }));
    assert.equal(tx.addFrequency("darn"), huge + 1n);
    assert.deepEqual([tx.size, tx.has("darn"), index.size], [1, true, 9]);
  });
  const payload = Buffer.of(0, 255);
  assert.deepEqual([...index], [{ word: "darn", frequency: huge + 1n, payload, suggestible: false }]);
  assert.deepEqual(index.search("barn")[0].payload, payload);
  assert.deepEqual([index.suggest("barn"), index.get("barn")], [[], undefined]);
});

test("a snapshot keeps its commit, and layers follow theirs", (t) => {
  const [{ index }, user] = [sample(t), inMemory()];
  const layers = new Layers([user, index]);
  const [before, fixed] = [index.snapshot(), layers.snapshot()];
  user.write((tx) => tx.insert("fax") && tx.hide("fox"));
  index.write((tx) => tx.remove("brown"));
  assert.deepEqual(words(layers.search("fex", { distance: 1 })), ["fax"]);
  assert.deepEqual(words(fixed.search("fex", { distance: 1 })), ["fox"]);
  assert.deepEqual([before.has("brown"), layers.has("brown")], [true, false]);
  assert.deepEqual([...user.hiddenWords()], ["fox"]);
});

test("every setting is stored", (t) => {
  const path = pathToFileURL(join(sample(t).folder, "other.nw"));
  const settings = {
    maxDistance: 1, split: 9, caseSensitive: true, ignoreAccents: true,
    ignoreTypography: false, ignorePunctuation: true, turkicCase: true, wordStarts: true,
  };
  create(path, settings).close();
  const index = open(path);
  assert.deepEqual(index.settings, settings);
  index.rebuild({ split: "never" });
  assert.deepEqual(index.settings, { ...settings, split: "never" });
  index.close();
  assert.throws(() => open(path, { maxDistance: 2 }), { kind: "settings_conflict" });
});

test("a backup opens from its bytes", (t) => {
  const { index, folder } = sample(t);
  index.compact();
  index.backup(join(folder, "copy.nw"));
  assert.deepEqual(index.verify(), []);
  assert.deepEqual([...openBytes(readFileSync(join(folder, "copy.nw")))], [...index]);
});

test("ranges count units of UTF-16", (t) => {
  const { index } = sample(t);
  const [speller, text] = [new Speller(index), "😀 The quikc fox,\n𝄞 teh beauti ful fox"];
  const found = [...speller.check(text)];
  assert.deepEqual(found.map((it) => text.slice(it.start, it.end)), ["quikc", "teh", "beauti", "ful"]);
  assert.deepEqual(structuredClone(found[1]), { word: "teh", start: 21, end: 24, line: 2, column: 3 });
  const [joined] = found[3].suggestions(1);
  assert.deepEqual([joined.word, text.slice(joined.start, joined.end)], ["beautiful", "beauti ful"]);

  const { text: corrected, edits } = speller.correct(text);
  assert.equal(corrected, "😀 The quick fox,\n𝄞 the beautiful fox");
  assert.deepEqual(
    edits.map((it) => [text.slice(it.start, it.end), corrected.slice(it.correctedStart, it.correctedEnd)]),
    [["quikc", "quick"], ["teh", "the"], ["beauti ful", "beautiful"]],
  );

  index.write((tx) => tx.insert("𝄞éclair"));
  const [match] = index.complete("𝄞éc", { distance: 0 });
  assert.equal(match.word.slice(match.matchedStart, match.matchedEnd), "𝄞éc");
});

test("the speller suggests, segments and follows commits", (t) => {
  const { index } = sample(t);
  const speller = new Speller(index);
  assert.deepEqual(words(speller.suggest("fonetik", 1)), ["phonetic"]);
  assert.equal(speller.segment("thequickbrownfox"), "the quick brown fox");
  assert.ok(!speller.isKnown("vixen"));
  index.write((tx) => tx.insert("vixen"));
  assert.ok(speller.isKnown("Vixen"));
});
