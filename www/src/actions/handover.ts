// Downloads: the whole plan, one driver's part of it, or every driver's files at once.
import { dateOf } from "../desk.ts";
import { saveFile } from "../dom.ts";
import { driversOf, fileOf, type Format, fileName } from "../drivers/files.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";
import { act } from "./act.ts";

const FOR_DRIVERS: Format[] = ["html", "xlsx", "ics", "gpx"];

export function download(store: Store, format: Format, driver?: string): void {
  void act(store, "download", t.handover.notMade, async (desk) => {
    const file = await fileOf(desk, store.state.settings, format, driver);
    saveFile(file.name, file, file.type);
  });
}

export function downloadForDrivers(store: Store): void {
  void act(store, "download", t.handover.notMade, async (desk) => {
    const files: Record<string, Uint8Array> = {};
    for (const driver of driversOf(desk)) {
      for (const format of FOR_DRIVERS) {
        const file = await fileOf(desk, store.state.settings, format, driver);
        files[file.name] = new Uint8Array(await file.arrayBuffer());
      }
    }
    const { zipSync } = await import("fflate");
    const bytes = zipSync(files) as Uint8Array<ArrayBuffer>;
    saveFile(fileName(t.handover.driversName, dateOf(desk), "zip"), bytes, "application/zip");
  });
}
