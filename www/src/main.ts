import { init } from "tscloud-wasm";
import { followClock } from "./actions/act.ts";
import { firstDesk } from "./actions/work.ts";
import { t } from "./language/texts.ts";
import { keptSettings } from "./settings.ts";
import { followOtherTabs, saveEachStep } from "./storage/keeper.ts";
import { Shelf } from "./storage/shelf.ts";
import { takeOver } from "./storage/takeover.ts";
import { recall } from "./storage/web.ts";
import { Store } from "./store.ts";
import { mountDataPanel } from "./views/data-panel.ts";
import { mountDayPanel } from "./views/day-panel.ts";
import { mountFigures } from "./views/figures.ts";
import { mountFindings } from "./views/findings.ts";
import { mountHandover } from "./views/handover.ts";
import { mountInspector } from "./views/inspector.ts";
import { mountMap } from "./views/map.ts";
import { mountMasthead } from "./views/masthead.ts";
import { mountOutcome } from "./views/outcome.ts";
import { mountPage } from "./views/page.ts";
import { mountRunPanel } from "./views/run-panel.ts";
import { mountSettings } from "./views/settings-panel.ts";
import { mountSheets } from "./views/sheets.ts";
import { mountTimeline } from "./views/timeline.ts";
import { mountToolbar } from "./views/toolbar.ts";
import { mountTourList } from "./views/tour-list.ts";
import { mountWorkPanel } from "./views/work-panel.ts";

const CLOCK_MS = 20_000;

// Views are drawn in this order. The list and the map come last, as they scroll and zoom to fit the room that is left.
const VIEWS = {
  masthead: mountMasthead,
  day: mountDayPanel,
  run: mountRunPanel,
  data: mountDataPanel,
  work: mountWorkPanel,
  settings: mountSettings,
  figures: mountFigures,
  toolbar: mountToolbar,
  inspector: mountInspector,
  timeline: mountTimeline,
  findings: mountFindings,
  handover: mountHandover,
  sheets: mountSheets,
  outcome: mountOutcome,
  tours: mountTourList,
  map: mountMap,
};

const [shelf, settings] = [new Shelf(), keptSettings()];
const desk = (await takeOver(shelf, settings).catch(() => undefined)) ?? (await firstDesk(shelf, recall("shown")));
const store = new Store(shelf, desk, settings);
store.update({ kept: await shelf.list() });
saveEachStep(store);
followOtherTabs(store);
followClock(store);
setInterval(() => store.state.isBusy || followClock(store), CLOCK_MS);

for (const [name, mount] of Object.entries(VIEWS)) {
  const root = document.querySelector<HTMLElement>(`[data-view="${name}"]`);
  if (root) mount(store, root);
}
mountPage(store, document.body);

// Optional: it loads the module now, so that the first click does not wait.
init().catch((error: unknown) => store.update({ failure: { place: "run", title: t.run.cannotStart, error } }));
