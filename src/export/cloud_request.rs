//! A local plan as an `evaluation` request, which is how the cloud takes in tours that it did not plan.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use super::values::items;
use crate::api::{InputError, stop_type};
use crate::error::{Error, Kind};
use crate::problem::{GivenStop, list_in, read_problem};
use crate::replan::given_tours;

/// What would make the cloud repeat a visit that is now an order of its own.
const SERIES_FIELDS: [&str; 3] = ["frequency", "tsOrderLastVisit", "tsOrderMinimumSpacing"];

pub fn write(mut request: Value, tours: &Value) -> Result<Value, Error> {
    let problem = read_problem(&request)?;
    let mut placings = vec![Vec::new(); problem.orders.len()];
    for tour in given_tours(&problem, tours) {
        let orders = tour.stops.iter().filter_map(|stop| match stop {
            GivenStop::Order(order) => Some(*order),
            GivenStop::Visit(_) | GivenStop::Depot(_) => None,
        });
        for (position, order) in orders.enumerate() {
            placings[order].push(json!({
                "orderOriginalResourceId": problem.resources[tour.resource].id,
                "orderOriginalVisitDay": (tour.day + 1).to_string(),
                "orderPosition": position + 1,
            }));
        }
    }
    if placings.iter().all(Vec::is_empty) {
        return Err(Error::new(Kind::Unsupported, "the task's plan has no visits, so there is nothing to export"));
    }

    let written = std::mem::take(list_in(&mut request, "orders")?);
    let ids: Vec<String> = written.iter().enumerate().map(|(index, order)| id_of(order, "orders", index)).collect();
    // Active orders keep the request's order.
    let mut active = problem.orders.iter().zip(placings).peekable();
    let mut orders = Vec::new();
    for (order, id) in written.into_iter().zip(&ids) {
        let Value::Object(order) = order else { continue };
        let placings = active.next_if(|(known, _)| known.id == *id).map(|(_, placings)| placings);
        orders.extend(placed(order, placings.unwrap_or_default(), id, &ids));
    }
    request["orders"] = orders.into();
    // The placings refer to resources by id, so each needs one.
    for (index, resource) in list_in(&mut request, "resources")?.iter_mut().enumerate() {
        if resource.is_object() {
            resource["id"] = id_of(resource, "resources", index).into();
        }
    }

    let mut options = request["options"].as_object().cloned().unwrap_or_default();
    // The local task has seen to the webhook.
    options.remove("sendResultToWebhook");
    // The reference says in one place that the first makes the cloud read the placings, and in another the second.
    for flag in ["evaluation", "startFromEvaluationInfo"] {
        options.insert(flag.into(), true.into());
    }
    request["options"] = options.into();
    Ok(request)
}

/// The id that results use: as it is written, or else the item's path.
fn id_of(item: &Value, list: &str, index: usize) -> String {
    Some(word(&item["id"])).filter(|id| !id.trim().is_empty()).unwrap_or_else(|| format!("{list}[{index}]"))
}

fn word(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
        _ => String::new(),
    }
}

/// An order has room for one placing, so each further visit becomes a copy: `A`, `A#2`, `A#3`.
fn placed(mut order: Map<String, Value>, placings: Vec<Value>, id: &str, taken: &[String]) -> Vec<Value> {
    order.remove("evaluationInfos");
    if placings.is_empty() {
        return vec![order.into()];
    }
    order.retain(|name, _| !SERIES_FIELDS.contains(&name.as_str()));
    let mut spare_ids = (2..).map(|number| format!("{id}#{number}")).filter(|id| !taken.contains(id));
    let copy = |(index, placing)| {
        let mut copy = Value::from(order.clone());
        copy["evaluationInfos"] = placing;
        copy["id"] = if index > 0 { spare_ids.next().into() } else { id.into() };
        copy
    };
    placings.into_iter().enumerate().map(copy).collect()
}

/// Where an order is served.
struct Placing {
    order: String,
    /// In words, such as `van-1, day 2`.
    tour: String,
    position: u64,
}

impl Placing {
    fn new(order: &Value, resource: &Value, day: &Value, position: u64) -> Self {
        let tour = format!("{}, day {}", word(resource).trim(), word(day));
        Self { order: word(order).trim().into(), tour, position }
    }
}

/// How the cloud's `toursResult` departs from the tours in `request`, which `write` made. Times may differ.
pub fn differences(request: &Value, tours_result: &Value) -> Vec<InputError> {
    let placing = |order: &Value| {
        let given = &order["evaluationInfos"];
        let (resource, day) = (&given["orderOriginalResourceId"], &given["orderOriginalVisitDay"]);
        Some(Placing::new(&order["id"], resource, day, given["orderPosition"].as_u64()?))
    };
    let mut unseen: Vec<Placing> = items(&request["orders"]).filter_map(placing).collect();
    let mut differences = Vec::new();
    let mut note = |order: &str, what: String| differences.push(InputError::new("", format!("order {order} {what}")));
    let mut previous: Option<Placing> = None;
    for found in visits_in(tours_result) {
        let Some(index) = unseen.iter().position(|planned| planned.order == found.order) else {
            note(&found.order, format!("is on {}, but the plan leaves it out", found.tour));
            continue;
        };
        let planned = unseen.remove(index);
        if planned.tour != found.tour {
            note(&found.order, format!("is on {}, not on {}", found.tour, planned.tour));
            continue;
        }
        if let Some(later) = previous.filter(|other| other.tour == planned.tour && other.position > planned.position) {
            note(&found.order, format!("comes after order {} on {}, not before it", later.order, found.tour));
        }
        previous = Some(planned);
    }
    unseen.iter().for_each(|planned| note(&planned.order, format!("is in no tour, not on {}", planned.tour)));
    differences
}

/// A visit that lunch or a night cuts has several stops, of which the first counts.
fn visits_in(tours_result: &Value) -> Vec<Placing> {
    let mut seen = HashSet::new();
    let mut visits = Vec::new();
    for tour in items(&tours_result["tours"]) {
        for stop in items(&tour["plannedOrders"]).filter(|stop| stop["stopType"] == stop_type::VISIT) {
            if seen.insert(word(&stop["stopId"])) {
                visits.push(Placing::new(&stop["stopId"], &tour["resourceId"], &tour["dayId"], 0));
            }
        }
    }
    visits
}
