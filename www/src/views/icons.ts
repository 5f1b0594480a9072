import { svg } from "../dom.ts";

const PATHS = {
  locked: "M3.5 7.5h9v6.5h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  unlocked: "M3.5 7.5h9v6.5h-9zM5.5 7.5V4.5a2.5 2.5 0 0 1 4.8-1",
  done: "M3 8.5l3.2 3.2L13 4.8",
  close: "M4 4l8 8M12 4l-8 8",
};

/** @param label What it tells a screen reader, if the text beside it does not. */
export function icon(name: keyof typeof PATHS, label?: string): SVGElement {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", ...meaning }, svg("path", { d: PATHS[name] }));
}
