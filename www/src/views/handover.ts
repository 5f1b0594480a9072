// The plan's way to the drivers: files and printed sheets, for all of them or for one.
import { download, downloadForDrivers } from "../actions/handover.ts";
import { button, fill, h, headingOf, labelled, offer } from "../dom.ts";
import { driversOf, type Format, MEDIA_TYPES } from "../drivers/files.ts";
import { t } from "../language/texts.ts";
import { shownPlan, type Store } from "../store.ts";
import { failureBox } from "./alerts.ts";

function choice([name = "", use = ""]: string[], onclick: () => void): HTMLElement {
  const element = button(name, onclick);
  element.append(" ", h("span", { class: "hint" }, use));
  return element;
}

export function mountHandover(store: Store, root: HTMLElement): void {
  const driver: HTMLSelectElement = h("select", {
    onchange: () => store.update({ driver: driver.value || undefined }),
  });
  const fileButton = (format: Format): HTMLElement =>
    choice(t.handover.formats[format], () => download(store, format, driver.value || undefined));
  const [all, phone] = [choice(t.handover.forDrivers, () => downloadForDrivers(store)), fileButton("html")];
  const others = (Object.keys(MEDIA_TYPES) as Format[]).filter((format) => format !== "html").map(fileButton);
  fill(
    root,
    headingOf(root, "handover-title", t.handover.title),
    h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "print-form" },
        labelled(t.handover.whose, driver),
        button(t.handover.print, () => print()),
      ),
      h("div", { id: "downloads", class: "downloads" }, all, phone, ...others),
      failureBox(store, "download"),
    ),
  );
  store.watch(
    (state) => [shownPlan(state), state.driver],
    (plan, chosen) => {
      root.hidden = !plan?.tours.length;
      const drivers = driversOf(store.state.desk).map((id): [string, string] => [id, id]);
      offer(driver, [["", t.handover.all], ...drivers], chosen);
      [all.hidden, phone.hidden] = [driver.value !== "", driver.value === ""];
    },
  );
}
