// The last release as a peer. It is built from git when first needed, and kept outside the checkout.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Missing } from "./missing.ts";
import { installed, run } from "./programs.ts";

const RELEASE_COMMIT = "9cdd94ed289134d3e322bd19c327242d3533821f";
const SHORT_HASH_LENGTH = 8;

function buildRelease(folder: string): void {
  const git = installed("git", "git");
  if (spawnSync(git, ["cat-file", "-e", `${RELEASE_COMMIT}^{commit}`]).status !== 0) {
    throw new Missing(`commit ${RELEASE_COMMIT.slice(0, SHORT_HASH_LENGTH)}`, "run in a clone with the whole history");
  }
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    const archive = join(draft, "source.tar");
    run({ program: git, args: ["archive", "--output", archive, RELEASE_COMMIT] });
    run({ program: installed("tar", "tar"), args: ["-xf", archive, "-C", draft] });
    // With the same bundler and dependencies, only our own code differs.
    symlinkSync(resolve("node_modules"), join(draft, "node_modules"));
    run({ program: process.execPath, args: ["--import", "tsx", join(draft, "scripts/build.ts"), "--no-types"] });
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** A file of the release's `dist`. */
export function releaseFile(name: string): string {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "subproblem-bench");
  // The build borrows this checkout's node_modules, so each checkout has its own.
  const key = createHash("sha256").update(`${RELEASE_COMMIT} ${process.cwd()}`).digest("hex");
  const folder = join(cache, `release-${key.slice(0, SHORT_HASH_LENGTH)}`);
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    buildRelease(folder);
  }
  return join(folder, "dist", name);
}

/** The release's `subproblem/bio`, typed as today's. */
export function releasedBio(): Promise<typeof import("subproblem/bio")> {
  return import(pathToFileURL(releaseFile("lib/bio.js")).href);
}
