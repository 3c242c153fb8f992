// Builds the addon for this machine into native/, beside any that other machines have built.
// NEARWORD_PROFILE names another Cargo profile than release.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";

/** @typedef {{ target?: { name: string }, filenames?: string[] }} CargoMessage */

const folder = new URL("..", import.meta.url);
const profile = process.env.NEARWORD_PROFILE ?? "release";
const output = execFileSync(
  "cargo",
  ["build", "--locked", "--profile", profile, "--message-format", "json-render-diagnostics"],
  { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 26 },
);

/** @type {CargoMessage[]} */
const messages = output.trim().split("\n").map((line) => JSON.parse(line));
const library = messages
  .find((message) => message.target?.name === "nearword_node")
  ?.filenames?.find((name) => /\.(so|dylib|dll)$/.test(name));
if (library === undefined) {
  throw new Error("Cargo built no shared library");
}

const addon = new URL(`native/nearword.${process.platform}-${process.arch}.node`, folder);
mkdirSync(new URL("native", folder), { recursive: true });
// Writing over an addon that is loaded would crash the process that has it.
rmSync(addon, { force: true });
copyFileSync(library, addon);
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(new URL(`../../${licence}`, folder), new URL(`native/${licence}`, folder));
}
