// A request may give a value in many forms. The package says what it means once, as the request comes in, so that
// the rest of the page needs no reader of its own.
import { createClient, type InputError, parseRequest, TsCloudError, validate, type Warning } from "tscloud-wasm";
import { messageOf } from "./failure.ts";
import { language } from "./language/current.ts";
import { t } from "./language/texts.ts";
import { objectsIn, textIn } from "./request.ts";
import type { Problem, Request } from "./types.ts";

export interface Checked {
  /** Present if the text could be parsed, even with errors. */
  request?: Request;
  errors: InputError[];
  warnings: Warning[];
}

function asFaults(error: unknown): Checked {
  const problems = error instanceof TsCloudError ? error.problems : undefined;
  return { errors: problems?.length ? problems : [{ path: "", message: messageOf(error) }], warnings: [] };
}

/** What the package finds wrong or doubtful, in the page's language. */
export async function check(request: Request, vehicles?: Problem["vehicles"]): Promise<Checked> {
  const { errors, warnings } = await validate({ language, ...request }, { vehicles }).catch(asFaults);
  // That depends on the settings, not on the request.
  return { request, errors, warnings: warnings.filter(({ i18nMessageCode }) => i18nMessageCode !== "estimatedTravel") };
}

export async function checkText(text: string): Promise<Checked> {
  try {
    return await check(await parseRequest(text));
  } catch (error) {
    return asFaults(error);
  }
}

/** Without an id, the package would call each by its path, such as `resources[0]`. */
function named<Item extends { id?: unknown }>(items: Item[], nameAt: (number: number) => string): Item[] {
  const taken = new Set(items.map(({ id }) => textIn(id)));
  let number = 0;
  return items.map((item) => {
    if (textIn(item.id)) return item;
    while (taken.has(nameAt(++number)));
    return { ...item, id: nameAt(number) };
  });
}

/** Which of these values the package takes for "on". It lists exactly the active orders of a plan with no tours. */
async function flagsOf(values: unknown[]): Promise<Map<unknown, boolean>> {
  const odd = [...new Set(values)].filter((value) => typeof value !== "boolean" && value !== undefined);
  if (odd.length === 0) return new Map();
  const orders = [...odd, true].map((active, id) => ({ id, x: 1, y: 1, active: active as boolean }));
  const probe = { resources: [{ x: 1, y: 1 }], orders, options: { evaluation: true } };
  const { unplannedOrders } = await createClient({ persist: false }).solve(probe, { from: { tours: [] } });
  return new Map(odd.map((value, id) => [value, unplannedOrders.some(({ stopID }) => stopID === String(id))]));
}

/** The same request, with an id on each order and resource, and with `true` or `false` in the flags that the page reads. */
export async function asRead(request: Request): Promise<Request> {
  const [orders, resources] = [objectsIn(request.orders), objectsIn(request.resources)];
  const values = [...orders.map(({ active }) => active), ...resources.map(({ available }) => available)];
  // The cloud may take a value that the local engine refuses.
  const flags = await flagsOf([...values, request.options?.allowToll]).catch(() => new Map<unknown, boolean>());
  const withFlag = <Item extends object>(item: Item, name: keyof Item): Item =>
    flags.has(item[name]) ? { ...item, [name]: flags.get(item[name]) } : item;
  return {
    ...request,
    ...(request.orders && { orders: named(orders, t.order.numbered).map((each) => withFlag(each, "active")) }),
    ...(request.resources && {
      resources: named(resources, t.fleet.numbered).map((each) => withFlag(each, "available")),
    }),
    ...(request.options && { options: withFlag(request.options, "allowToll") }),
  };
}
