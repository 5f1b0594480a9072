import type { Client, ExportFormat } from "tscloud-wasm";
import { byId, fill, h, saveFile } from "../dom.ts";
import { explain } from "../failure.ts";

const FORMATS: Record<ExportFormat, { name: string; use: string; type: string }> = {
  csv: { name: "CSV", use: "Excel", type: "text/csv" },
  geojson: { name: "GeoJSON", use: "Maps", type: "application/geo+json" },
  ics: { name: "iCalendar", use: "Diaries", type: "text/calendar" },
  gpx: { name: "GPX", use: "Satnavs", type: "application/gpx+xml" },
  xml: { name: "XML", use: "Systems", type: "application/xml" },
};

export function showDownloads(client: Client, taskId: string): void {
  async function download(format: ExportFormat): Promise<void> {
    fill(byId("download-error"));
    try {
      saveFile(`plan.${format}`, await client.exportPlan(taskId, format), FORMATS[format].type);
    } catch (error) {
      fill(byId("download-error"), ...explain(`The ${FORMATS[format].name} file could not be made`, error));
    }
  }

  const buttons = Object.entries(FORMATS).map(([format, { name, use }]) =>
    h(
      "button",
      { type: "button", onclick: () => download(format as ExportFormat) },
      name,
      " ",
      h("span", { class: "hint" }, use),
    ),
  );
  fill(byId("downloads"), ...buttons);
  fill(byId("download-error"));
}
