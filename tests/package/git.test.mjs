// Installing from a git URL, which builds the package from its source.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../support/server.mjs";
import { EXPECTED_VISITS, REQUEST, useFolder, VISITS } from "./consumer.mjs";

const repository = useFolder();
const project = useFolder();

test("npm install from a git URL yields a package that solves", async () => {
  // A commit of the files as they are now, in a repository of its own.
  const git = (...args) =>
    repository.run("git", ["--git-dir", join(repository.path, ".git"), "--work-tree", root, ...args]);
  await repository.run("git", ["init", "--quiet"]);
  await git("add", "--all");
  await git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "--message=Test");

  // The binaries there are used again only if the clone has every file that they were compiled from.
  const env = { CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? join(root, "target") };
  await project.install(`git+${pathToFileURL(repository.path)}`, env);
  const source = `import { solve } from "tscloud-wasm"; const plan = await solve(${REQUEST}); console.log(${VISITS});`;
  assert.equal(await project.node("main.mjs", source), EXPECTED_VISITS);
});
