// The package's messages speak of the request's fields. A dispatcher knows them by name.
import { t } from "./language/texts.ts";
import { itemsIn, nameOf, ordersOf, resourcesOf } from "./request.ts";
import type { Order, Problem } from "./types.ts";

const QUANTITY = / of quantity (\d+)| \(quantité (\d+)\)/g;
const PATH = /\b(orders|resources|depots)\[(\d+)\](?:\.([\w.[\]]*[\w\]]))?/g;

function dimensionName({ dimensions, request }: Problem, number: number): string | undefined {
  const lists = [
    ...ordersOf(request).map(({ quantities }) => quantities),
    ...resourcesOf(request).map(({ capacities }) => capacities),
  ];
  return dimensions?.[number - 1] || (lists.some((list) => itemsIn(list).length > 1) ? t.plan.dimension(number) : "");
}

export function plainWords(text: string, problem: Problem): string {
  const bracketed = (detail: string | undefined): string => (detail ? ` (${detail})` : "");
  return text
    .replace(QUANTITY, (_, english, french) => bracketed(dimensionName(problem, Number(english ?? french))))
    .replace(PATH, (path, list: "orders" | "resources" | "depots", index, field) => {
      const name = nameOf((problem.request[list]?.[Number(index)] ?? {}) as Order);
      return name ? name + bracketed(field) : path;
    });
}
