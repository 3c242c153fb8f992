import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { Worker } from "node:worker_threads";

import { inMemory, open } from "nearword";

import { LONG_LIST, sample, words } from "./support.mjs";

const REQUIRE = `require(${JSON.stringify(createRequire(import.meta.url).resolve("nearword"))})`;

/** A worker that holds a transaction until it is sent a message. */
async function blockWriters(path) {
  const script = `
    const { parentPort, workerData } = require("node:worker_threads");
    const index = ${REQUIRE}.open(workerData);
    const tx = index.write();
    tx.insert("worker");
    parentPort.once("message", () => tx.commitAsync().then(() => index.close()));
    parentPort.postMessage(index.search("fix", { distance: 1 })[0].word);`;
  const worker = new Worker(script, { eval: true, workerData: path });
  assert.deepEqual(await once(worker, "message"), ["fox"]);
  return worker;
}

test("a Hunspell dictionary imports from bytes", async () => {
  const index = inMemory();
  const report = await index.importWordsAsync(Buffer.from("2\nwalk/D\nParis\n"), {
    affixes: Buffer.from("SFX D Y 1\nSFX D 0 ed .\n"),
    frequencies: Buffer.from("walked 70\nwlaked 2\n"),
  });
  assert.deepEqual(words(index), ["Paris", "walk", "walked"]);
  assert.deepEqual([report.added, index.get("walked").frequency], [3, 70n]);
});

test("writes run in the order of their calls, however many there are", async (t) => {
  const { index, folder } = sample(t);
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  const imported = index.importWordsAsync(LONG_LIST, { onProgress });
  const sums = Array.from({ length: 8 }, () => index.writeAsync((tx) => tx.addFrequency("w0rd")));
  const controller = new AbortController();
  const dropped = index.writeAsync((tx) => tx.clear(), { signal: controller.signal });
  assert.throws(() => index.write(), { kind: "busy" });
  controller.abort();
  await assert.rejects(dropped, { name: "AbortError" });
  await Promise.all([imported, index.rebuildAsync({ maxDistance: 1 }), index.compactAsync()]);
  assert.deepEqual(await Promise.all(sums), [2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n]);
  assert.ok(stages.has("reading") && stages.has("indexing"));
  await index.backupAsync(join(folder, "copy.nw"));
  assert.deepEqual([await index.verifyAsync(), index.settings.maxDistance], [[], 1]);
  await assert.rejects(index.backupAsync(join(folder, "copy.nw")), { kind: "already_exists" });
});

test("the event loop is free while a write waits, and can cancel it", async (t) => {
  const { index, path } = sample(t);
  const [worker, list] = [await blockWriters(path), Buffer.from("lost")];
  const whenWaiting = (act) => (progress) => progress.stage === "waiting" && act();

  const controller = new AbortController();
  const abort = { signal: controller.signal, onProgress: whenWaiting(() => controller.abort()) };
  await assert.rejects(index.importWordsAsync(list, abort), { name: "AbortError" });
  const fail = { onProgress: whenWaiting(() => assert.fail("thrown")) };
  await assert.rejects(index.compactAsync(fail), { message: "thrown" });
  const other = open(path);
  const close = { onProgress: whenWaiting(() => other.close()) };
  await assert.rejects(other.importWordsAsync(list, close), { kind: "closed" });

  const written = index.writeAsync((tx) => tx.has("worker"));
  worker.postMessage("commit");
  await once(worker, "exit");
  assert.deepEqual([await written, index.has("lost")], [true, false]);
});

test("a worker that is terminated lets go of its transaction", async (t) => {
  const { index, path } = sample(t);
  await (await blockWriters(path)).terminate();
  assert.ok(index.write((tx) => !tx.has("worker")));
});

test("a process exits while its import waits", (t) => {
  const { index, path } = sample(t);
  const script = `${REQUIRE}.open(process.argv[1]).importWordsAsync(Buffer.from("a"), {
    onProgress: ({ stage }) => stage === "waiting" && process.exit(7),
  })`;
  const child = index.write(() => spawnSync(process.execPath, ["-e", script, path], { timeout: 60_000 }));
  assert.equal(child.status, 7);
});

test("a worker ends while its import waits", async (t) => {
  const { index, path } = sample(t);
  const script = `const { parentPort, workerData } = require("node:worker_threads");
    ${REQUIRE}.open(workerData).importWordsAsync(Buffer.from("lost"), {
      onProgress: ({ stage }) => stage === "waiting" && parentPort.postMessage(stage),
    })`;
  const tx = index.write();
  const worker = new Worker(script, { eval: true, workerData: path });
  await once(worker, "message");
  await worker.terminate();
  tx.commit();
  assert.ok(index.write((next) => !next.has("lost")));
});

test("closing finishes a commit that has begun", async (t) => {
  const { index, path } = sample(t);
  const tx = index.write();
  tx.insert("kept");
  const commit = tx.commitAsync();
  index.close();
  await commit;
  const again = open(path);
  assert.ok(again.has("kept"));
  again.close();
});
