import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAccessible,
  button,
  download,
  eventfulRequest,
  figure,
  loadRequest,
  PHONE,
  press,
  seen,
  settled,
  texts,
  useDemo,
} from "./support.mjs";

const open = useDemo();
const ENGLISH = /\b(the|and|with|order|orders|stop|late|time|day|vehicle|not|of|is)\b/i;

test("the page follows the browser's language, says who wrote its French, and has a switch", async (t) => {
  const page = await open(t, { ...PHONE, locale: "fr-CA", colorScheme: "dark" });
  async function assertFrench(state) {
    const labels = await page
      .locator("[aria-label], [title]:not(a), [placeholder]")
      .evaluateAll((all) => all.map(({ ariaLabel, title, placeholder }) => [ariaLabel, title, placeholder]));
    assert.doesNotMatch(`${await texts(page, "body > :not(main), main > div")} ${labels}`, ENGLISH, state);
    await assertAccessible(page, state);
  }
  assert.equal(await page.locator("html").getAttribute("lang"), "fr");
  await seen(page, ".masthead p:visible", "traduite par un modèle de langage");
  await loadRequest(page, { ...eventfulRequest(), beginDate: "2030-03-04" });
  await press(page, "Optimiser");
  await seen(page, "#unplanned", /Piano.*capacité/);
  assert.match((await figure(page, "Distance"))[0], /^\d+,\d km$/);
  await page.locator(".tour-head", { hasText: /North.*lun\. 4 mars/ }).click();
  await button(page, "Library").click();
  await assertFrench("a plan");
  for (const name of ["Déplacer…", "Échec…", "Modifier…", "En retard ou hors service…", "Modifier la flotte"]) {
    await button(page, name).click();
    await page.locator("dialog[open]").waitFor();
    await assertFrench(name);
    await press(page, "Annuler");
  }
  assert.equal((await download(page, /^Fichiers chauffeurs/)).name, "Chauffeurs 2030-03-04.zip");

  await button(page, "English").click();
  await seen(page, "h1", "Tour planner");
  await page.reload();
  await settled(page);
  assert.deepEqual(await texts(page, "#tours-title"), ["2 tours"]);
});
