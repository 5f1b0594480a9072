//! A problem and its travel data, laid out for fast scheduling.

use std::rc::Rc;

use super::network::Network;
use crate::problem::{
    DaySet, FOREVER, Handling, Metres, Modifier, Order, OrderKind, Problem, Quantity, Resource, Seconds, Shift,
    Terminal, UNIT, Window,
};
use crate::travel::TravelSource;

/// Something that a tour stops at: the problem's visits, then its depots.
pub type Node = u32;

const UNLIMITED: Quantity = 1 << 60;

pub struct Site {
    pub place: u32,
    pub location: usize,
    /// The index of the order, or of the depot.
    pub source: usize,
    /// A visit's duration with a resource that has no unloading times of its own.
    pub service: Seconds,
    pub windows: Box<[Window]>,
    pub days: DaySet,
    pub whole_in_window: bool,
    pub kind: OrderKind,
    /// By a resource that has no unloading times of its own.
    pub may_be_cut: bool,
    pub has_priced_lateness: bool,
    pub in_series: bool,
}

/// What follows from a resource's fields. A limit that is not set is out of reach.
pub struct Vehicle {
    pub start: u32,
    pub end: u32,
    /// One per entry of `Model::dimensions`.
    pub capacity: Vec<Quantity>,
    pub overtime: Seconds,
    pub max_metres: Metres,
    pub max_visits: u32,
    pub max_drive: Seconds,
    pace: Option<f64>,
    min_drive: Seconds,
    extension: Seconds,
}

impl Vehicle {
    /// Its own time for a leg that the network gives as `seconds`.
    #[inline]
    pub fn drive(&self, seconds: Seconds, between_visits: bool) -> Seconds {
        let seconds = self.pace.map_or(seconds, |pace| whole_seconds(f64::from(seconds) * pace));
        if between_visits { seconds.max(self.min_drive) } else { seconds }
    }

    #[inline]
    pub fn latest_end(&self, shift: &Shift) -> Seconds {
        shift.end + self.extension
    }

    #[inline]
    pub fn max_work(&self, shift: &Shift) -> Seconds {
        shift.regular_work + self.overtime
    }
}

pub struct Model {
    pub problem: Rc<Problem>,
    pub network: Network,
    pub sites: Vec<Site>,
    pub vehicles: Vec<Vehicle>,
    /// The request's dimensions that some order uses, with `None` for their sum. Never empty.
    pub dimensions: Vec<Option<usize>>,
    pub has_pickups: bool,
    visits: u32,
    demands: Vec<Quantity>,
}

impl Model {
    pub fn new(problem: Rc<Problem>, travel: &dyn TravelSource) -> Self {
        let mut places = Places { all: Vec::new(), by_location: vec![Vec::new(); problem.locations.len()] };
        let dimensions = used_dimensions(&problem);
        let vehicles = problem.resources.iter().map(|resource| vehicle(resource, &dimensions, &mut places)).collect();
        let sites = sites(&problem, &mut places);
        let mut demands = vec![0; sites.len() * dimensions.len()];
        for (visit, row) in problem.visits.iter().zip(demands.chunks_mut(dimensions.len())) {
            let quantities = &problem.orders[visit.order].quantities;
            for (demand, dimension) in row.iter_mut().zip(&dimensions) {
                *demand = dimension.map_or_else(|| quantities.iter().sum(), |index| quantities[index]);
            }
        }
        Self {
            network: Network::new(&places.all, travel),
            has_pickups: problem.orders.iter().any(|order| order.kind == OrderKind::Pickup),
            visits: problem.visits.len() as u32,
            problem,
            sites,
            vehicles,
            dimensions,
            demands,
        }
    }

    #[inline]
    pub fn visit_count(&self) -> u32 {
        self.visits
    }

    #[inline]
    pub fn is_visit(&self, node: Node) -> bool {
        node < self.visits
    }

    #[inline]
    pub fn depot_node(&self, depot: usize) -> Node {
        self.visits + depot as u32
    }

    #[inline]
    pub fn site(&self, node: Node) -> &Site {
        &self.sites[node as usize]
    }

    #[inline]
    pub fn order(&self, visit: Node) -> &Order {
        &self.problem.orders[self.site(visit).source]
    }

    #[inline]
    pub fn demand(&self, node: Node) -> &[Quantity] {
        &self.demands[node as usize * self.dimensions.len()..][..self.dimensions.len()]
    }

    #[inline]
    pub fn visit_duration(&self, resource: &Resource, visit: Node) -> Seconds {
        match resource.unloading {
            None => self.site(visit).service,
            Some(unloading) => visit_duration(self.order(visit), unloading),
        }
    }

    /// How long before a window closes `visit` must start, to be on time.
    /// A resource with unloading durations of its own ignores `wholeVisitInTimeWindow`, as it does in the cloud.
    #[inline]
    pub fn lead(&self, resource: &Resource, visit: Node) -> Seconds {
        let site = self.site(visit);
        if site.whole_in_window && resource.unloading.is_none() { site.service } else { 0 }
    }

    /// The time at `depot` before the stops in `following`.
    pub fn loading_duration(&self, resource: &Resource, depot: Node, following: &[Node]) -> Seconds {
        let loading = self.problem.depots[self.site(depot).source].loading.unwrap_or(resource.loading);
        if loading.per_unit == 0.0 {
            return loading.fixed;
        }
        let rotation = following.iter().take_while(|&&node| self.is_visit(node)).map(|&visit| self.order(visit));
        loading.duration(rotation.filter(|order| order.kind != OrderKind::Pickup).map(first_quantity).sum())
    }
}

impl Handling {
    fn duration(self, quantity: Quantity) -> Seconds {
        whole_seconds(f64::from(self.fixed) + self.per_unit * quantity as f64 / UNIT as f64)
    }
}

#[inline]
fn whole_seconds(seconds: f64) -> Seconds {
    ((seconds + 0.5) as Seconds).min(FOREVER)
}

fn first_quantity(order: &Order) -> Quantity {
    order.quantities.first().copied().unwrap_or(0)
}

fn visit_duration(order: &Order, unloading: Handling) -> Seconds {
    (order.fixed_duration + unloading.duration(first_quantity(order))).min(FOREVER)
}

fn used_dimensions(problem: &Problem) -> Vec<Option<usize>> {
    let is_used = |&index: &usize| problem.orders.iter().any(|order| order.quantities[index] > 0);
    let mut dimensions: Vec<_> = (0..problem.dimensions).filter(is_used).map(Some).collect();
    if dimensions.is_empty() || problem.resources.iter().any(|resource| resource.global_capacity.is_some()) {
        dimensions.push(None);
    }
    dimensions
}

struct Places {
    all: Vec<Terminal>,
    by_location: Vec<Vec<u32>>,
}

impl Places {
    fn index(&mut self, place: Terminal) -> u32 {
        let known = &mut self.by_location[place.location];
        known.iter().copied().find(|&index| self.all[index as usize] == place).unwrap_or_else(|| {
            known.push(self.all.len() as u32);
            self.all.push(place);
            self.all.len() as u32 - 1
        })
    }

    fn site(&mut self, source: usize, location: usize, modifier: Option<Modifier>, windows: &[Window]) -> Site {
        Site {
            place: self.index(Terminal { location, modifier, ..Terminal::default() }),
            location,
            source,
            service: 0,
            windows: windows.into(),
            days: DaySet(windows.iter().fold(0, |days, window| days | window.days.0)),
            whole_in_window: false,
            kind: OrderKind::Delivery,
            may_be_cut: false,
            has_priced_lateness: false,
            in_series: false,
        }
    }
}

#[inline(never)]
fn sites(problem: &Problem, places: &mut Places) -> Vec<Site> {
    let mut sites = Vec::with_capacity(problem.visits.len() + problem.depots.len());
    for visit in &problem.visits {
        let order = &problem.orders[visit.order];
        let site = places.site(visit.order, order.location, order.modifier, &order.windows);
        let service = visit_duration(order, Handling { fixed: 0, per_unit: order.duration_per_unit });
        sites.push(Site {
            service,
            days: DaySet(site.days.0 & visit.days.0),
            whole_in_window: order.whole_visit_in_window,
            kind: order.kind,
            may_be_cut: order.cutting.is_some_and(|cutting| service >= cutting.min_duration),
            has_priced_lateness: order.late_cost_per_second.is_some() && order.max_delay > 0,
            in_series: order.series.is_some(),
            ..site
        });
    }
    let depots = problem.depots.iter().enumerate();
    sites.extend(depots.map(|(index, depot)| places.site(index, depot.location, depot.modifier, &depot.windows)));
    sites
}

fn vehicle(resource: &Resource, dimensions: &[Option<usize>], places: &mut Places) -> Vehicle {
    let limit = |dimension: &Option<usize>| match dimension {
        Some(index) => resource.capacities.as_ref().map(|capacities| capacities[*index]),
        None => resource.global_capacity,
    };
    let overtime = resource.rates.overtime.iter().map(|band| band.duration).sum::<Seconds>().min(FOREVER);
    Vehicle {
        start: places.index(resource.start),
        end: places.index(resource.end),
        capacity: dimensions.iter().map(|dimension| limit(dimension).unwrap_or(UNLIMITED)).collect(),
        overtime,
        max_metres: resource.max_distance.unwrap_or(Metres::MAX / 2),
        max_visits: resource.max_visits.unwrap_or(u32::MAX),
        max_drive: resource.daily_drive.unwrap_or(Seconds::MAX / 2),
        pace: (resource.pace != 1.0).then_some(resource.pace),
        min_drive: resource.min_drive,
        extension: if resource.optimum_start { 0 } else { overtime },
    }
}
