//! A fleet's travel in the form that a message to a worker copies fastest, and back again.

use js_sys::{Array, Float64Array};
use wasm_bindgen::{JsCast, JsValue};

use super::copy::Tables;
use super::rows::Rows;
use crate::problem::{Problem, Seconds};
use crate::travel::traffic::Correction;
use crate::travel::{Estimate, Pace, TravelSource};

/// One profile's legs.
pub(super) struct ProfileLegs {
    /// Without them, legs are estimated at `pace`.
    pub tables: Option<Tables>,
    pub pace: Pace,
    pub correction: Correction,
    /// The places to which it has no road, whatever its tables say.
    pub unreachable: Vec<usize>,
}

/// A list of the resources' profiles, then `traffic.hours`, then a list for each profile.
#[derive(Clone)]
pub struct FleetTables(pub Array);

impl FleetTables {
    pub(super) fn new(resources: &[(usize, bool)], hours: &[(Seconds, f64)], profiles: &[ProfileLegs]) -> Self {
        let resources: Vec<_> = resources.iter().map(|&(profile, passes)| [profile as f64, passes.into()]).collect();
        let hours: Vec<_> = hours.iter().map(|&(from, factor)| [from.into(), factor]).collect();
        let parts = Array::of2(&pack(resources.as_flattened()), &pack(hours.as_flattened()));
        for ProfileLegs { tables, pace, correction, unreachable } in profiles {
            let [town, main, fast] = pace.speeds_kmh;
            let detour = pace.detour.unwrap_or(0.0);
            let mut numbers = vec![correction.factor, correction.seconds_per_leg, detour, town, main, fast];
            numbers.extend(unreachable.iter().map(|&place| place as f64));
            let (seconds, metres) = tables.clone().map(|tables| (tables.seconds, tables.metres)).unzip();
            parts.push(&Array::of3(&pack(&numbers), &seconds.into(), &metres.into()));
        }
        Self(parts)
    }

    /// Tells the problem which source each resource drives by, and how the hour slows it.
    pub fn describe(&self, problem: &mut Problem) {
        let [resources, hours] = [0, 1].map(|part| unpack(self.0.get(part)));
        for (resource, &[profile, passes]) in problem.resources.iter_mut().zip(resources.as_chunks().0) {
            (resource.profile, resource.passes_traffic) = (profile as usize, passes != 0.0);
        }
        problem.traffic_hours = hours.as_chunks().0.iter().map(|&[from, factor]| (from as Seconds, factor)).collect();
    }

    /// One for each profile.
    pub fn sources(&self, problem: &Problem) -> Vec<Box<dyn TravelSource>> {
        let source = |part: JsValue| -> Option<Box<dyn TravelSource>> {
            let part: Array = part.unchecked_into();
            let numbers = unpack(part.get(0));
            let (&[factor, seconds_per_leg, detour, town, main, fast], unreachable) = numbers.split_first_chunk()?;
            let correction = Correction { factor, seconds_per_leg };
            if part.get(1).is_undefined() {
                let pace = Pace { detour: (detour > 0.0).then_some(detour), speeds_kmh: [town, main, fast] };
                return Some(Box::new(Estimate::at_pace(&problem.locations, pace, correction)));
            }
            let tables = Tables { seconds: part.get(1).unchecked_into(), metres: part.get(2).unchecked_into() };
            Some(Box::new(Rows::new(tables, correction, unreachable.iter().map(|&place| place as usize).collect())))
        };
        self.0.iter().skip(2).filter_map(source).collect()
    }
}

fn pack(numbers: &[f64]) -> JsValue {
    Float64Array::from(numbers).into()
}

fn unpack(list: JsValue) -> Vec<f64> {
    list.unchecked_into::<Float64Array>().to_vec()
}
