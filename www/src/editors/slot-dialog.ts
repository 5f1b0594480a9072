import type { Suggestion } from "tscloud-wasm";
import { bookingOf } from "../bookings.ts";
import type { Desk } from "../desk.ts";
import { h, labelled, notice, offer, toggle } from "../dom.ts";
import type { Slots } from "../engine.ts";
import { clock, decimal, duration, joined, signed } from "../format.ts";
import { t } from "../language/texts.ts";
import { begunIn, type Destination, isSequenceOf, type Visit } from "../moves.ts";
import { colourOf, daysOf, type Plan, shiftName, shiftOf, tourAt, visitsOf } from "../plan.ts";
import { isOutOfService } from "../progress.ts";
import { addressOf, fleetOf, nameIn, ordersById, windowsText } from "../request.ts";
import type { Problem, Shift } from "../types.ts";
import { showForm } from "./dialog.ts";

export interface Choice {
  to: Suggestion | Destination;
  isPromised: boolean;
}

const radio = (): HTMLInputElement => h("input", { type: "radio", name: "slot" });

function choiceOf(
  order: string,
  slot: Suggestion,
  input: HTMLInputElement | undefined,
  plan: Plan,
  problem: Problem,
): HTMLElement {
  const { orders, startSeconds, addedCost, addedLateSeconds } = slot;
  const [shift, previous] = [shiftOf(slot), orders[orders.lastIndexOf(order) - 1]];
  const tour = tourAt(plan, shift);
  const where = !tour ? t.slot.newTour : previous ? t.slot.after(nameIn(problem.request, previous)) : t.slot.firstStop;
  const isPresent = isSequenceOf(tour, orders);
  return h(
    "label",
    { class: "slot", "data-colour": colourOf(problem, shift.resource) },
    input,
    h("strong", {}, clock(startSeconds)),
    h("span", {}, h("i", { class: "swatch" }), shiftName(shift, plan.tours), h("span", { class: "hint" }, where)),
    h(
      "span",
      {},
      isPresent ? t.slot.present : t.slot.cost(signed(addedCost, (cost) => decimal(cost, 1))),
      addedLateSeconds > 0 && h("span", { class: "hint bad" }, t.slot.later(duration(addedLateSeconds))),
    ),
  );
}

/** Offers the package's best places for a visit, and any other place by hand. */
export function chooseSlot(
  desk: Desk,
  plan: Plan,
  visit: Visit,
  { slots, reason }: Slots,
): Promise<Choice | undefined> {
  const { problem, now } = desk;
  const [radios, byHand] = [slots.map(radio), radio()];
  const [vehicle, day, position] = [
    h("select", { id: "slot-vehicle" }),
    h("select"),
    h("select", { id: "slot-position" }),
  ];
  // Taking a slot for an order that had none is a booking.
  const promise = h("input", {
    type: "checkbox",
    role: "switch",
    checked: !visit.tour || bookingOf(desk, visit.order) !== undefined,
  });
  const shift = (): Shift => ({ resource: vehicle.value, day: Number(day.value) });

  function offerPositions(): void {
    const tour = tourAt(plan, shift());
    const after = visitsOf(tour).map(({ id, title }, index): [number, string][] =>
      id === visit.order ? [] : [[index + 1, t.slot.after(`${index + 1}. ${title}`)]],
    );
    const first: [number, string][] = [[0, t.slot.first]];
    offer(position, [["", t.slot.best], ...[first, ...after].slice(begunIn(tour, desk)).flat()]);
  }

  const [days, fleet] = [
    daysOf(plan),
    fleetOf(problem.request).filter(
      (id) => !isOutOfService(plan, { resource: id, day: visit.tour?.day ?? now?.day ?? 1 }),
    ),
  ];
  offer(
    vehicle,
    fleet.map((id) => [id, id]),
    visit.tour?.resource,
  );
  offer(
    day,
    days.map((number) => [number, String(number)]),
    visit.tour?.day ?? now?.day,
  );
  offerPositions();
  for (const field of [vehicle, day, position]) {
    field.addEventListener("change", () => {
      byHand.checked = true;
      if (field !== position) offerPositions();
    });
  }

  const [order, name] = [ordersById(problem.request).get(visit.order), nameIn(problem.request, visit.order)];
  const offers = h(
    "div",
    { id: "slots", class: "slots" },
    ...slots.map((slot, index) => choiceOf(visit.order, slot, radios[index], plan, problem)),
    slots.length === 0 && notice("warning", t.slot.none, [reason].filter(Boolean)),
  );
  const { answer } = showForm<Choice>({
    name: "slot",
    title: (visit.tour ? t.slot.moveTitle : t.slot.placeTitle)(name),
    size: "narrow",
    body: [
      h("p", { class: "hint" }, joined(addressOf(order), windowsText(order))),
      h(
        "fieldset",
        { class: "slots", "aria-label": t.slot.list },
        offers,
        h("label", { class: "slot" }, byHand, t.slot.byHand),
      ),
      h(
        "div",
        { class: "slot-fields" },
        labelled(t.slot.vehicle, vehicle),
        days.length > 1 && labelled(t.slot.day, day),
        labelled(t.slot.position, position),
      ),
      toggle(t.promise.offer, promise),
    ],
    cancel: visit.tour ? undefined : t.slot.leave,
    apply: visit.tour ? t.slot.move : t.slot.place,
    accept: () => ({
      to: slots[radios.findIndex(({ checked }) => checked)] ?? {
        ...shift(),
        after: position.value ? Number(position.value) : undefined,
      },
      isPromised: promise.checked,
    }),
  });
  const [first = byHand] = radios;
  first.checked = true;
  first.focus();
  return answer;
}
