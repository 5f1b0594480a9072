import assert from "node:assert/strict";
import { test } from "node:test";
import { LIST, ORDERS, workbook } from "./orders.mjs";
import {
  button,
  chooseFile,
  currentRequest,
  download,
  eventfulRequest,
  loadRequest,
  optimize,
  seen,
  useDemo,
} from "./support.mjs";

const open = useDemo();
const mapping = (page) =>
  page.locator("#import-mapping select").evaluateAll((choices) => choices.map(({ value }) => value));

async function dots(page) {
  await page.locator("#map .dot").first().waitFor();
  return page.locator("#map .dot").count();
}

async function assertPlans(page, visits) {
  await optimize(page);
  assert.equal(await page.locator("#timeline .block.visit").count(), visits);
}

test("a dropped JSON request is loaded", async (t) => {
  const page = await open(t);
  const dataTransfer = await page.evaluateHandle((json) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([`\uFEFF${json}`], "monday.json"));
    return transfer;
  }, JSON.stringify(eventfulRequest()));
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  await seen(page, "#plan-title", "monday.json");
  assert.deepEqual(await currentRequest(page), eventfulRequest());
});

test("an XML request is loaded, in the encoding that it declares", async (t) => {
  const page = await open(t);
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
    <optimizeRequest>
      <resources><resource><id>Zoé</id><startX>2.35</startX><startY>48.85</startY></resource></resources>
      <orders><order><id>007</id><label>Café &amp; Thé</label><x>2.36</x><y>48.86</y></order></orders>
    </optimizeRequest>`;
  await chooseFile(page, "request.xml", Buffer.from(xml, "latin1"));
  await seen(page, "#plan-title", "request.xml");
  await assertPlans(page, 1);
  assert.match(await page.locator("#tours").textContent(), /Zoé.*Café & Thé007/);
});

const LISTS = {
  "commandes.csv": () => Buffer.from(LIST.french, "latin1"),
  "orders.xlsx": workbook,
};
for (const [name, contents] of Object.entries(LISTS)) {
  test(`${name} shows its mapping, and is imported and planned`, async (t) => {
    const page = await open(t);
    const before = await dots(page);
    await chooseFile(page, name, await contents());
    await seen(page, "#import-findings", "2 orders read");
    assert.deepEqual(await mapping(page), [
      "id",
      "label",
      "latitude",
      "longitude",
      "quantity",
      "duration",
      "opens",
      "closes",
    ]);
    assert.equal(await dots(page), before);
    await button(page, "Import 2 orders").click();
    assert.deepEqual((await currentRequest(page)).orders, ORDERS);
    await assertPlans(page, 2);
  });
}

test("the template imports as it is", async (t) => {
  const page = await open(t);
  const { name, bytes } = await download(page, "Download a CSV template");
  await chooseFile(page, name, bytes);
  await button(page, "Import 3 orders").waitFor();
  assert.ok((await mapping(page)).every(Boolean));
  await button(page, "Import 3 orders").click();
  await assertPlans(page, 3);
});

test("columns can be mapped by hand, bad rows stay named, and the user's fleet is kept", async (t) => {
  const page = await open(t);
  await loadRequest(page, eventfulRequest());
  await chooseFile(page, "odd.csv", "Ref,Name,Nord,Est\nA,One,48.86,2.36\nB,Two,,2.37\n");
  await seen(page, "#import-findings", "Choose the columns");
  assert.ok(await button(page, "Import").isDisabled());
  await page.getByLabel("Read “Nord” as").selectOption("latitude");
  await page.getByLabel("Read “Est” as").selectOption("longitude");
  await button(page, "Import 1 order, leave out 1 row").click();
  await seen(page, "#file-notes", "Left out: Row 3: it has no latitude.");
  assert.deepEqual((await currentRequest(page)).resources, eventfulRequest().resources);
});

test("a file that cannot be read says why, and changes nothing", async (t) => {
  const page = await open(t);
  const before = await dots(page);
  const files = {
    "empty.csv": ["", "is empty"],
    "old.xls": [[0xd0, 0xcf, 0x11, 0xe0], "damaged"],
    "cut.xlsx": ["PK\x03\x04abc", "damaged"],
  };
  for (const [name, [contents, cause]] of Object.entries(files)) {
    await chooseFile(page, name, contents);
    await seen(page, "#file-error", new RegExp(`${name}.*${cause}`));
  }
  assert.equal(await dots(page), before);
});
