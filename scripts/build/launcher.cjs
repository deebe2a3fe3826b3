#!/usr/bin/env node
// Loads command.js with the bytecode that the build saved for it, which spares a short run most of its parsing.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "command.js");
const source = readFileSync(filename, "latin1");
// V8 checks little more than the source's length, so the cache says what it was made from. The first line is a digest.
const stamp = Buffer.from(
  `${source.slice(0, source.indexOf("\n"))} ${process.version} ${process.platform} ${process.arch}\n`,
);

function savedBytecode() {
  try {
    const saved = readFileSync(join(__dirname, "command.cache"));
    return stamp.equals(saved.subarray(0, stamp.length)) ? saved.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

const script = new Script(`(function (module, require, __filename) {${source}\n})`, {
  filename,
  cachedData: savedBytecode(),
});
const command = {};
script.runInThisContext()(command, require, filename);
command.exports.run(process.argv.slice(2));

exports.cache = () => Buffer.concat([stamp, script.createCachedData()]);
