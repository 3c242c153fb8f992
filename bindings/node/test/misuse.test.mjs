import assert from "node:assert/strict";
import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { Index, Layers, NearwordError, Speller, open } from "nearword";

import { sample } from "./support.mjs";

test("a bad change is refused, and the transaction goes on", (t) => {
  const { index } = sample(t);
  const tx = index.write();
  for (const [args, kind] of [
    [["a", -1], "invalid_argument"],
    [["a", -1n], "invalid_argument"],
    [["a", 1.5], "invalid_argument"],
    [["a", NaN], "invalid_argument"],
    [["a", -Infinity], "invalid_argument"],
    [["a", 2 ** 53], "invalid_argument"],
    [["a", 2n ** 64n], "invalid_argument"],
    [["a", 2n ** 200n], "invalid_argument"],
    [["a", "1"], "wrong_type"],
    [["a", 1, { payload: "text" }], "wrong_type"],
    [["a", 1, { payload: new Float64Array(2) }], "wrong_type"],
    [["a", 1, { paylod: Buffer.of(1) }], "wrong_type"],
    [["a", 1, Buffer.of(1)], "wrong_type"],
    [["a\ud800"], "invalid_argument"],
    [[""], "empty_word"],
    [["a\0"], "control_character"],
    [[], "wrong_type"],
    [[Symbol("a")], "wrong_type"],
  ]) {
    assert.throws(() => tx.insert(...args), { kind });
  }
  tx.insert("\ufffd", 1, { payload: new Uint8Array() });
  tx.commit();
  assert.deepEqual([index.size, index.get("\ufffd").payload.length], [10, 0]);
  assert.throws(() => tx.commit(), { kind: "closed" });
});

test("bad options and handles", (t) => {
  const { index, folder } = sample(t);
  const endless = [];
  endless.push(endless);
  for (const mistake of [
    () => index.search("a", 2),
    () => index.search("a", { limt: 1 }),
    () => index.search.call({}, "a"),
    () => index.importWords(endless),
    () => index.write(async () => undefined),
    () => new Layers([Object.create(Index.prototype)]),
    () => new Speller("words.nw"),
    () => new Index("words.nw"),
    () => open(join(folder, "new.nw"), { create: true, max_distance: 1 }),
  ]) {
    assert.throws(mistake, TypeError);
  }
  assert.ok(!existsSync(join(folder, "new.nw")));
  assert.throws(() => open(join(folder, "new.nw")), NearwordError);
  assert.throws(() => index.importWords(Buffer.from("1 Room 2\n3 Room 4\n")), {
    kind: "ambiguous",
    message: /\{ format: "word-count" \}/,
  });
});

test("a throw rolls back", (t) => {
  const { index } = sample(t);
  assert.throws(() => index.write((tx) => tx.insert("lost") && tx.insert("")), { kind: "empty_word" });
  assert.ok(index.write((tx) => !tx.has("lost")));
});

test("a second writer on one thread is an error", async (t) => {
  const { index, path } = sample(t);
  const [other, tx] = [open(path), index.write()];
  const kind = "would_deadlock";
  assert.throws(() => index.write(), { kind });
  assert.throws(() => other.compact(), { kind });
  await assert.rejects(other.importWordsAsync(Buffer.from("a")), { kind });
  await assert.rejects(index.writeAsync(() => undefined), { kind });
  const commit = tx.commitAsync();
  other.write().commit();
  await commit;
  other.close();
});

test("closing closes all that was made from the index", (t) => {
  const { index, path } = sample(t);
  const [snapshot, layers, entries] = [index.snapshot(), new Layers([index]), index[Symbol.iterator]()];
  const [unknown] = new Speller(index).check("teh");
  const tx = index.write();
  index.close();
  for (const use of [
    () => index.size,
    () => snapshot.get("a"),
    () => layers.search("a"),
    () => entries.next(),
    () => unknown.suggestions(),
    () => tx.commit(),
  ]) {
    assert.throws(use, { kind: "closed" });
  }
  if (process.platform === "linux") {
    const links = readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`);
    assert.ok(!links.filter(existsSync).some((link) => readlinkSync(link) === realpathSync(path)));
  }
});
