import { h, svg } from "../dom.ts";
import { t } from "../language/texts.ts";

const [WIDTH, HEIGHT, MARGIN] = [280, 56, 4];

export interface Point {
  seconds: number;
  value: number;
}

/** A value over the time of a search. It holds until the next plan, so the line goes in steps. */
export function chart(
  title: string,
  points: Point[],
  seconds: number,
  write: (value: number) => string,
): HTMLElement | undefined {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return undefined;
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (time: number): string => (MARGIN + ((WIDTH - 2 * MARGIN) * time) / (seconds || 1)).toFixed(1);
  const y = (value: number): string =>
    (MARGIN + (HEIGHT - 4 * MARGIN) * (high > low ? (high - value) / (high - low) : 0.5)).toFixed(1);
  const steps = points.map((point) => `H${x(point.seconds)}V${y(point.value)}`).join("");
  const line = `M${MARGIN} ${y(first.value)}${steps}H${WIDTH - MARGIN}`;
  const range = `${write(first.value)} → ${write(last.value)}`;
  return h(
    "figure",
    { class: "chart" },
    h("figcaption", {}, h("span", {}, title), h("span", {}, range)),
    svg(
      "svg",
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        preserveAspectRatio: "none",
        role: "img",
        "aria-label": t.run.chart(title, range),
      },
      svg("path", { class: "area", d: `${line}V${HEIGHT}H${MARGIN}Z` }),
      svg("path", { class: "line", d: line }),
    ),
  );
}
