//! A fleet's travel in the form that a message to a worker copies fastest, and back again.

use std::rc::Rc;

use js_sys::{Array, Float64Array};
use wasm_bindgen::{JsCast, JsValue};

use super::copy::{KEPT_CELLS, Tables};
use super::roads::RoutedLegs;
use super::rows::{Access, Rows};
use crate::error::Error;
use crate::platform::values::property;
use crate::problem::{Problem, Seconds};
use crate::travel::traffic::Correction;
use crate::travel::{Estimate, OnDemand, Pace, TravelSource};

/// One profile's legs.
pub(super) struct ProfileLegs {
    /// With neither these nor a map to route on, legs are estimated at `pace`.
    pub tables: Option<Tables>,
    pub map: Option<Array>,
    pub pace: Pace,
    pub correction: Correction,
    /// The places to which it has no road, whatever its tables say.
    pub unreachable: Vec<usize>,
}

/// A list of the resources' profiles, `traffic.hours`, whether few legs will be read, and then a list for each profile.
#[derive(Clone)]
pub struct FleetTables(pub Array);

impl FleetTables {
    pub(super) fn new(
        are_few_read: bool,
        resources: &[(usize, bool)],
        hours: &[(Seconds, f64)],
        profiles: &[ProfileLegs],
    ) -> Self {
        let resources: Vec<_> = resources.iter().map(|&(profile, passes)| [profile as f64, passes.into()]).collect();
        let hours: Vec<_> = hours.iter().map(|&(from, factor)| [from.into(), factor]).collect();
        let parts = Array::of3(&pack(resources.as_flattened()), &pack(hours.as_flattened()), &are_few_read.into());
        for ProfileLegs { tables, map, pace, correction, unreachable } in profiles {
            let [town, main, fast] = pace.speeds_kmh;
            let detour = pace.detour.unwrap_or(0.0);
            let mut numbers = vec![correction.factor, correction.seconds_per_leg, detour, town, main, fast];
            numbers.extend(unreachable.iter().map(|&place| place as f64));
            let (seconds, metres) = tables.clone().map(|tables| (tables.seconds, tables.metres)).unzip();
            parts.push(&Array::of4(&pack(&numbers), &seconds.into(), &metres.into(), &map.clone().into()));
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

    /// The buffers that are too large to copy, and that nothing else keeps.
    pub fn large_buffers(&self) -> Array {
        let buffers = Array::new();
        for part in self.0.iter().skip(3).map(Array::unchecked_from_js) {
            for table in [part.get(1), part.get(2)] {
                let (length, buffer) = (property(&table, "length").as_f64(), property(&table, "buffer"));
                if length > Some(KEPT_CELLS as f64) && !buffers.includes(&buffer, 0) {
                    buffers.push(&buffer);
                }
            }
        }
        buffers
    }

    /// One for each profile.
    pub fn sources(&self, problem: &Problem) -> Result<Vec<Box<dyn TravelSource>>, Error> {
        let (are_few_read, mut sources) = (self.0.get(2).is_truthy(), Vec::new());
        // Profiles may share their tables, and a re-plan may read them twice.
        let is_read_once = self.0.length() == 4 && problem.replan.is_none();
        let by_row = if is_read_once { Access::RowsOnce } else { Access::Rows };
        let access = if are_few_read { Access::FewLegs } else { by_row };
        for part in self.0.iter().skip(3).map(Array::unchecked_from_js) {
            let numbers = unpack(part.get(0));
            let Some((&[factor, seconds_per_leg, detour, town, main, fast], rest)) = numbers.split_first_chunk() else {
                continue;
            };
            let (correction, unreachable) =
                (Correction { factor, seconds_per_leg }, rest.iter().map(|&at| at as usize));
            let pace = Pace { detour: (detour > 0.0).then_some(detour), speeds_kmh: [town, main, fast] };
            let estimate = |correction| Estimate::at_pace(&problem.locations, pace, correction);
            let source: Box<dyn TravelSource> = if part.get(1).is_object() {
                let tables = Tables { seconds: part.get(1).unchecked_into(), metres: part.get(2).unchecked_into() };
                Box::new(Rows::new(tables, correction, unreachable.collect(), access))
            } else if part.get(3).is_object() {
                let (map, off_map) = (part.get(3).unchecked_into(), estimate(Correction::default()));
                Box::new(RoutedLegs::new(&map, &problem.locations, off_map, correction, unreachable.collect())?)
            } else {
                Box::new(estimate(correction))
            };
            sources.push(if are_few_read { Box::new(OnDemand(Rc::from(source))) } else { source });
        }
        Ok(sources)
    }
}

fn pack(numbers: &[f64]) -> JsValue {
    Float64Array::from(numbers).into()
}

fn unpack(list: JsValue) -> Vec<f64> {
    list.unchecked_into::<Float64Array>().to_vec()
}
