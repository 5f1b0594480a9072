import { openRoads } from "../actions/roads.ts";
import { fill, h, labelled, offer } from "../dom.ts";
import { travelKindOf } from "../engine.ts";
import { decimal, joined } from "../format.ts";
import { t } from "../language/texts.ts";
import { timeLimitOf } from "../request.ts";
import { keepSetting, type SettingName, timeLimitFor, usesCloud } from "../settings.ts";
import type { Store } from "../store.ts";
import { onAttention } from "./alerts.ts";

function roadsForm(store: Store): HTMLElement {
  const url = h("input", { required: true, placeholder: "maps/lyon.roads", inputmode: "url", spellcheck: "false" });
  function onsubmit(event: Event): void {
    event.preventDefault();
    const address = url.value.trim();
    if (URL.canParse(address, location.href)) void openRoads(store, new URL(address, location.href));
    else store.update({ failure: { place: "file", title: t.roads.notLoaded, error: t.roads.badUrl } });
  }
  return h(
    "form",
    { class: "roads-form", onsubmit },
    labelled(t.settings.mapUrl, url),
    h("button", {}, t.settings.load),
  );
}

export function mountSettings(store: Store, root: HTMLElement): void {
  const url = { type: "url", pattern: "https?://.+" };
  const fields = {
    engine: h("select"),
    "api-key": h("input", { type: "password", autocomplete: "off", spellcheck: "false" }),
    "cloud-url": h("input", { ...url, placeholder: t.settings.defaultRegion }),
    "osrm-url": h("input", { ...url, placeholder: "http://localhost:5000" }),
    "time-limit": h("input", { type: "number", min: 0, max: 86400, step: 1 }),
  };
  offer(fields.engine, Object.entries(t.settings.engines));
  const [form, summary] = [h("fieldset", { class: "stack" }), h("span", { class: "hint" })];
  const wrongField = (): HTMLInputElement | null => form.querySelector("input:invalid");

  function take(change: object): void {
    fields["api-key"].required = fields.engine.value === "cloud";
    store.update({ settings: { ...store.state.settings, ...change, hasFault: wrongField() !== null } });
  }

  for (const name of Object.keys(fields) as SettingName[]) {
    const [field, [label = "", hint]] = [fields[name], t.settings.fields[name]];
    field.id = name;
    field.value = store.state.settings[name];
    field.addEventListener("input", () => {
      keepSetting(name, field.value);
      take({ [name]: field.value });
    });
    form.append(labelled(label, field));
    if (!hint) continue;
    field.setAttribute("aria-describedby", `${name}-hint`);
    form.append(h("p", { id: `${name}-hint`, class: "hint" }, hint));
  }
  fill(root, h("summary", {}, h("h2", {}, t.settings.title), summary), form, roadsForm(store));
  take({});

  store.watch(
    ({ desk, settings, run }) => [desk, settings, run !== undefined],
    (desk, settings, isRunning) => {
      const { request } = desk.problem;
      const where = usesCloud(settings) ? t.settings.cloud : t.settings.local[travelKindOf(desk, settings)];
      summary.textContent = joined(where, t.settings.upTo(decimal(timeLimitFor(settings, request))));
      fields["time-limit"].placeholder = t.settings.asRequested(timeLimitOf(request));
      form.disabled = isRunning;
    },
  );
  onAttention(store, "settings", () => {
    root.setAttribute("open", "");
    wrongField()?.reportValidity();
  });
}
