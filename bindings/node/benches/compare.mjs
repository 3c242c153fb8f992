// Times nearword beside nspell: `compare.mjs DIC TYPOS`.
//
// DIC is a Hunspell dictionary with its .aff file beside it, and TYPOS has rows of a typo, a tab
// and its correction. "Ready" is from the files to the first answer, in a new process that has
// loaded the library.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { Speller, create, open } from "nearword";
import nspell from "nspell";

const ROUNDS = 5;
const TYPOS = 300;

/** @typedef {(word: string) => string | undefined} Suggest */

/** @param {string} dic */
const loadPeer = (dic) => nspell(readFileSync(dic.replace(/dic$/, "aff")), readFileSync(dic));

/** @param {() => unknown} run */
function milliseconds(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The first engine is the one that the others are compared with.
 * @param {string} title
 * @param {Record<string, () => number>} engines Each gives its time in milliseconds.
 */
function race(title, engines) {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(engines).map((time) => time()));
  console.log(title);
  Object.keys(engines).forEach((name, at) => {
    const taken = median(rounds.map((times) => times[at])).toFixed(3);
    const ratio = median(rounds.map((times) => times[0] / times[at])).toFixed(1);
    console.log(`  ${name.padEnd(16)} ${taken.padStart(9)} ms ${ratio.padStart(7)} times`);
  });
}

/** @param {string} dic @param {string} typoFile @param {string} path */
function compare(dic, typoFile, path) {
  const index = create(path);
  index.importWords(dic);

  /** @param {string[]} args */
  const inNewProcess = (...args) => Number(execFileSync(process.execPath, [process.argv[1], ...args]));
  race("Ready", {
    nspell: () => inNewProcess("--ready-nspell", dic),
    nearword: () => inNewProcess("--ready-nearword", path),
  });

  const [peer, speller] = [loadPeer(dic), new Speller(index)];
  const rows = readFileSync(typoFile, "utf8").trim().split("\n").map((line) => line.split("\t"));
  const usable = rows.filter(([typo, meant]) => !peer.correct(typo) && peer.correct(meant));
  const typos = usable.filter((_, at) => at % Math.ceil(usable.length / TYPOS) === 0);
  /** @type {[string, Suggest][]} */
  const engines = [
    ["nspell", (word) => peer.suggest(word)[0]],
    ["Index.suggest", (word) => index.suggest(word)[0]?.word],
    ["Speller.suggest", (word) => speller.suggest(word)[0]?.word],
  ];
  for (const [name, suggest] of engines) {
    const right = typos.filter(([typo, meant]) => suggest(typo) === meant).length;
    console.log(`${name} has the right word first for ${right} of ${typos.length} typos`);
  }
  /** @param {Suggest} suggest */
  const timer = (suggest) => () => milliseconds(() => typos.forEach(([it]) => suggest(it))) / typos.length;
  race("A suggestion", Object.fromEntries(engines.map(([name, suggest]) => [name, timer(suggest)])));
  index.close();
}

const [first, second] = process.argv.slice(2);
if (second === undefined) {
  console.error("usage: compare.mjs DIC TYPOS");
  process.exitCode = 2;
} else if (first === "--ready-nspell") {
  console.log(String(milliseconds(() => loadPeer(second).correct("walked"))));
} else if (first === "--ready-nearword") {
  console.log(String(milliseconds(() => open(second).has("walked"))));
} else {
  const folder = mkdtempSync(join(tmpdir(), "nearword-"));
  try {
    compare(first, second, join(folder, "words.nw"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
