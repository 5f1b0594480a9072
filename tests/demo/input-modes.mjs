// The two ways to work the page, so that one test can run by each.
import assert from "node:assert/strict";
import { button, settled } from "./support.mjs";

/** Presses Tab, or Shift and Tab, until the control has the focus. */
export async function tabOnto(page, control) {
  const target = await control.elementHandle();
  for (let presses = 0; presses < 150; presses++) {
    const key = await target.evaluate((wanted) => {
      if (wanted === document.activeElement) return undefined;
      const isBehind = wanted.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING;
      return isBehind ? "Shift+Tab" : "Tab";
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  assert.fail(`Tab never reaches ${control}`);
}

const mouse = (page) => ({
  press: (control) => control.click(),
  async type(field, text) {
    await field.click();
    await field.fill(text);
  },
  choose: (select, label) => select.selectOption({ label }),
  /** Somewhere east of the map's middle. */
  async pick(map) {
    const { width, height } = await map.boundingBox();
    await map.click({ position: { x: width / 2 + 80, y: height / 2 } });
  },
  undo: () => button(page, "Undo").click(),
  redo: () => button(page, "Redo").click(),
});

const keyboard = (page) => ({
  async press(control) {
    await control.waitFor();
    await tabOnto(page, control);
    await page.keyboard.press("Space");
  },
  async type(field, text) {
    await field.waitFor();
    await tabOnto(page, field);
    await page.keyboard.press("Control+A");
    await page.keyboard.type(text);
  },
  async choose(select, label) {
    await select.waitFor();
    await tabOnto(page, select);
    await page.keyboard.press("Home");
    const index = (await select.locator("option").allTextContents()).indexOf(label);
    assert.ok(index >= 0, `${label} is not on offer`);
    for (let step = 0; step < index; step++) await page.keyboard.press("ArrowDown");
  },
  async pick(map) {
    await tabOnto(page, map);
    await page.keyboard.press("ArrowRight");
    await map.locator(".leaflet-map-pane:not(.leaflet-pan-anim)").waitFor({ state: "attached" });
    await page.keyboard.press("Enter");
  },
  undo: () => page.keyboard.press("Control+Z"),
  redo: () => page.keyboard.press("Control+Shift+Z"),
});

export const INPUT_MODES = Object.entries({ mouse, keyboard });

/** Drags to a share of the target's width and height. The target need not be there before the drag starts. */
export async function drag(page, source, target, [across, down] = [0.5, 0.5]) {
  await source.hover();
  const from = await source.boundingBox();
  await page.mouse.down();
  await page.mouse.move(from.x + from.width / 2 + 6, from.y + from.height / 2 + 6, { steps: 3 });
  await target.waitFor();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + across * width, y + down * height, { steps: 3 });
  await page.mouse.up();
  await settled(page);
}

/** Selects an order through Find. */
export async function find(page, mode, name) {
  await mode.type(page.getByLabel("Find an order"), name);
  await mode.press(page.locator("button.match").first());
  await page.locator("#inspector h3", { hasText: name }).waitFor();
}
