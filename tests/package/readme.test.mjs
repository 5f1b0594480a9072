// The README's examples, run as they stand, and the links of every page.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../support/server.mjs";
import { useSite } from "../support/site.mjs";
import { useFolder } from "./consumer.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const site = useSite();

/** The first example in `language`, and the output shown under it. */
function example(language) {
  const [, source, output] = new RegExp(`\`\`\`${language}\n(.+?)\n\`\`\`\n\n\`\`\`text\n(.+?)\n\`\`\``, "s").exec(
    read("README.md"),
  );
  return { source, output };
}

test("the npm example prints what the README shows", async () => {
  const [project, { source, output }] = [useFolder(), example("js")];
  assert.ok(read("README.md").includes(basename(await project.installPacked())));
  assert.equal(await project.node("example.mjs", source), output);
});

test("the script tag example prints what the README shows", async () => {
  const { source, output } = example("html");
  const listen = "<script>console.log = console.error = (text) => (document.title = text)</script>";
  const files = ["tsCloudApi.cloud.js", "tsCloudApi.engine.js"].map((name) => [`/js/${name}`, read(`pkg/${name}`)]);
  const page = await site.open(listen + source, { pages: Object.fromEntries(files) });
  await page.waitForFunction(() => document.title);
  assert.deepEqual([await page.title(), page.errors], [output, []]);
});

test("every link leads to a file and a heading, and the README lists every page", () => {
  const docs = readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .trim()
      .replaceAll(" ", "-");
  const anchors = (path) =>
    read(path)
      .match(/^#+ .+/gm)
      .map(anchor);
  const broken = [];
  for (const page of ["README.md", "benches/README.md", ...docs]) {
    for (const [link, file, heading] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const path = file ? join(dirname(page), file) : page;
      if (!existsSync(join(root, path)) || (heading && !anchors(path).includes(heading))) broken.push(page + link);
    }
  }
  assert.deepEqual(broken, []);
  assert.deepEqual(
    docs.filter((page) => !read("README.md").includes(`](${page})`)),
    [],
  );
});
