//! A problem and its travel data, laid out for fast scheduling.

use std::rc::Rc;

use super::chains::Chains;
use super::commitment::Commitment;
use super::goods::{Goods, amount};
use super::network::{NO_ROAD, Network};
pub(in crate::schedule) use super::site::Node;
use super::site::Site;
use super::situation::{Situation, UnderWay};
use super::speed_profile::SpeedProfile;
use crate::problem::{
    Day, DaySet, FOREVER, Metres, Modifier, Money, Order, OrderKind, Problem, Quantity, Resource, Seconds, Shift,
    Terminal, Window,
};
use crate::travel::TravelSource;

const UNLIMITED: Quantity = 1 << 60;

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
    /// `None` where its speeds hold all day.
    pub speeds: Option<Rc<SpeedProfile>>,
    pace: Option<f64>,
    min_drive: Seconds,
    extension: Seconds,
}

impl Vehicle {
    /// Its own free time for a leg that the network gives as `seconds`.
    #[inline]
    pub fn drive(&self, seconds: Seconds, between_visits: bool) -> Seconds {
        let seconds = self.pace.map_or(seconds, |pace| whole_seconds(f64::from(seconds) * pace));
        if between_visits { seconds.max(self.min_drive) } else { seconds }
    }

    /// How long a leg takes it that leaves at `time`.
    #[inline]
    pub fn leaving_at(&self, time: Seconds, free: Seconds) -> Seconds {
        self.speeds.as_ref().map_or(free, |speeds| speeds.leaving_at(time, free))
    }

    /// How long before `time` it must leave on a leg, to arrive by then.
    #[inline]
    pub fn arriving_by(&self, time: Seconds, free: Seconds) -> Seconds {
        self.speeds.as_ref().map_or(free, |speeds| speeds.arriving_by(time, free))
    }

    /// The least and the most that a second of free time takes it.
    #[inline]
    pub fn factors(&self) -> (f64, f64) {
        self.speeds.as_ref().map_or((1.0, 1.0), |speeds| (speeds.least_factor, speeds.most_factor))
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
    /// The problem as it is planned: fixed orders, locks and `now` are written into its windows, days, bars and shifts.
    pub problem: Rc<Problem>,
    /// The problem before that. In a re-plan, both hold only what is still to do.
    pub stated: Rc<Problem>,
    /// One for each travel profile. They number the places alike.
    networks: Vec<Rc<Network>>,
    places: Vec<Terminal>,
    pub situation: Situation,
    pub sites: Vec<Site>,
    pub vehicles: Vec<Vehicle>,
    /// The request's dimensions that some order uses, with `None` for their sum. Never empty.
    pub dimensions: Vec<Option<usize>>,
    pub has_pickups: bool,
    pub has_chains: bool,
    /// Whether `sequence_fault` can find anything.
    pub has_sequence_rules: bool,
    /// Whether a rule other than capacity may call for a depot stop.
    pub needs_depot_stops: bool,
    pub has_drop_limits: bool,
    /// Whether some delivery must precede the pickups of its trip.
    pub has_priority_deliveries: bool,
    pub has_depot_choices: bool,
    pub(in crate::schedule) goods: Goods,
    pub(in crate::schedule) chains: Chains,
    /// Per visit. Empty if no visit has one.
    pub(in crate::schedule) commitments: Vec<Option<Commitment>>,
    /// Whether some stop's time may be bound to another's, past or to come.
    pub(in crate::schedule) has_ties: bool,
    visits: u32,
}

impl Model {
    /// An `earlier` model of the same request lends its tables, if it has the same places.
    pub fn new(
        stated: Rc<Problem>,
        mut situation: Situation,
        travel: &[&dyn TravelSource],
        earlier: Option<Self>,
    ) -> Self {
        let problem = Rc::clone(&stated);
        let mut places = Places::new(&problem);
        let dimensions = used_dimensions(&problem);
        let speeds = SpeedProfile::of(&problem).map(Rc::new);
        let vehicles: Vec<_> =
            problem.resources.iter().map(|it| vehicle(it, speeds.as_ref(), &dimensions, &mut places)).collect();
        let mut sites = sites(&problem, &mut places);
        for (visit, _) in problem.visits.iter().zip(&situation.promises).filter(|(_, promise)| promise.is_some()) {
            for site in &mut sites[problem.visits_of(visit.order)] {
                site.needs_scheduler = true;
                site.has_priced_lateness = problem.orders[visit.order].late_rate().is_some();
            }
        }
        let chains = Chains::new(&problem, &mut sites);
        let has_depot_choices = problem.orders.iter().any(|order| !order.allowed_depots.is_empty());
        let has_drop_limits = problem.orders.iter().any(|order| order.max_until_depot.is_some());
        let mut has_pickups = problem.orders.iter().any(|order| order.kind == OrderKind::Pickup);
        for (state, vehicle) in situation.resources.iter_mut().zip(&vehicles) {
            let Some(UnderWay { place, start, cargo, .. }) = &mut state.under_way else { continue };
            *start = places.index(*place);
            for list in [&mut cargo.riding, &mut cargo.collected, &mut cargo.undelivered] {
                *list = dimensions.iter().map(|&dimension| amount(list, dimension)).collect();
            }
            cargo.capacity.clone_from(&vehicle.capacity);
            // Only the loads of a problem with pickups are followed leg by leg, and from one trip into the next.
            has_pickups |= cargo.riding.iter().chain(&cargo.collected).any(|&quantity| quantity > 0);
        }
        let networks = match earlier.filter(|earlier| earlier.places == places.all) {
            Some(earlier) => earlier.networks,
            None => travel.iter().map(|&source| Rc::new(Network::new(&places.all, source))).collect(),
        };
        let mut model = Self {
            networks,
            places: places.all,
            goods: Goods::new(&problem, &situation.commitments, &dimensions, &mut sites),
            has_pickups,
            has_priority_deliveries: has_pickups && problem.orders.iter().any(|it| it.kind == OrderKind::DeliveryFirst),
            has_chains: !chains.is_empty(),
            has_ties: !chains.is_empty() || sites.iter().any(|site| site.needs_scheduler),
            has_sequence_rules: !chains.is_empty() || has_depot_choices,
            needs_depot_stops: has_depot_choices || has_drop_limits || !situation.resources.is_empty(),
            has_drop_limits,
            has_depot_choices,
            visits: problem.visits.len() as u32,
            situation,
            problem,
            stated,
            sites,
            vehicles,
            dimensions,
            chains,
            commitments: Vec::new(),
        };
        model.apply_fixed_orders();
        model.apply_commitments();
        model.apply_states();
        model
    }

    #[inline]
    pub fn legs(&self, resource: usize) -> &Rc<Network> {
        &self.networks[self.problem.resources[resource].profile]
    }

    /// The legs that tell what is near `place`: those of a profile that can get there.
    #[inline]
    pub fn legs_around(&self, place: u32) -> &Network {
        if let [only] = &self.networks[..] { only } else { self.legs_that_reach(place) }
    }

    #[inline(never)]
    fn legs_that_reach(&self, place: u32) -> &Network {
        let reaches =
            |&resource: &usize| self.legs(resource).metres.get(self.vehicles[resource].start, place) != NO_ROAD;
        self.legs((0..self.vehicles.len()).find(reaches).unwrap_or(0))
    }

    pub fn place_count(&self) -> usize {
        self.places.len()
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
    pub fn is_barred(&self, visit: Node, resource: usize) -> bool {
        self.order(visit).bars.get(resource).is_some_and(Option::is_some)
    }

    /// The goods that come from a depot or go to one.
    #[inline]
    pub fn demand(&self, node: Node) -> &[Quantity] {
        &self.goods.demands[node as usize * self.dimensions.len()..][..self.dimensions.len()]
    }

    /// The goods that ride from this pickup to its deliveries, or to this delivery from its pickup.
    #[inline]
    pub fn carried(&self, node: Node) -> &[Quantity] {
        &self.goods.carried[node as usize * self.dimensions.len()..][..self.dimensions.len()]
    }

    /// Those of its goods that are aboard for the trip under way. They count as carried too.
    #[inline]
    pub fn loaded_already(&self, visit: Node, dimension: usize) -> Quantity {
        self.goods.loaded_already.get(visit as usize * self.dimensions.len() + dimension).copied().unwrap_or(0)
    }

    #[inline]
    pub fn takes_from_depot(&self, visit: Node) -> bool {
        self.site(visit).kind != OrderKind::Pickup && self.demand(visit).iter().any(|&quantity| quantity > 0)
    }

    /// The visits that are planned together with `visit`, each after the one that it names. Empty if it is unlinked.
    #[inline]
    pub fn chain(&self, visit: Node) -> &[Node] {
        self.chains.of(visit)
    }

    /// What leaving `visit` out costs, or `None` if it is required. Only a whole chain can be optional.
    #[inline]
    pub fn courier_cost(&self, visit: Node) -> Option<Money> {
        if self.site(visit).is_optional { self.order(visit).courier_cost } else { None }
    }

    /// The journey of `resource` that has got as far as `day`.
    #[inline]
    pub fn under_way(&self, resource: usize, day: Day) -> Option<&UnderWay> {
        self.situation.resources.get(resource)?.under_way.as_ref().filter(|under_way| under_way.day == day)
    }

    /// Where the tour of `resource` on `day` sets out from.
    pub fn start_of(&self, resource: usize, day: Day) -> u32 {
        self.under_way(resource, day).map_or(self.vehicles[resource].start, |under_way| under_way.start)
    }

    /// Whether that tour begins with the stop of `loadBeforeDeparture`.
    #[inline]
    pub fn loads_first(&self, resource: usize, day: Day) -> bool {
        self.under_way(resource, day).map_or(self.problem.resources[resource].load_before, |it| it.loads_first)
    }

    #[inline]
    pub fn commitment(&self, visit: Node) -> Option<Commitment> {
        self.commitments.get(visit as usize).copied().flatten()
    }

    #[inline]
    pub fn visit_duration(&self, resource: &Resource, visit: Node) -> Seconds {
        match resource.unloading {
            None => self.site(visit).service,
            Some(unloading) => self.order(visit).duration(Some(unloading)),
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
        let trip = following.iter().take_while(|&&node| self.is_visit(node));
        loading.duration(trip.map(|&visit| self.goods.loaded[visit as usize]).sum())
    }
}

#[inline]
fn whole_seconds(seconds: f64) -> Seconds {
    ((seconds + 0.5) as Seconds).min(FOREVER)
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
    /// Numbers the orders' places along a Z curve, so that the legs to nearby places lie together in a table's row.
    fn new(problem: &Problem) -> Self {
        let mut places = Self { all: Vec::new(), by_location: vec![Vec::new(); problem.locations.len()] };
        let key = |(index, order): (u64, &Order)| {
            let point = problem.locations[order.location];
            let (x, y) = (((point.x + 180.0) * 4e4) as u64, ((point.y + 90.0) * 4e4) as u64);
            (0..24).fold(0, |key, bit| key | (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)) << 16
                | index
        };
        let mut keys: Vec<u64> = (0..).zip(&problem.orders).map(key).collect();
        keys.sort_unstable();
        for order in keys.iter().map(|&key| &problem.orders[key as u16 as usize]) {
            places.index(Terminal { location: order.location, modifier: order.modifier, ..Terminal::default() });
        }
        places
    }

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
            windows: windows.into(),
            days: DaySet(windows.iter().fold(0, |days, window| days | window.days.0)),
            ..Site::default()
        }
    }
}

#[inline(never)]
fn sites(problem: &Problem, places: &mut Places) -> Vec<Site> {
    let mut sites = Vec::with_capacity(problem.visits.len() + problem.depots.len());
    for visit in &problem.visits {
        let order = &problem.orders[visit.order];
        let site = places.site(visit.order, order.location, order.modifier, &order.windows);
        let service = order.duration(None);
        sites.push(Site {
            service,
            days: DaySet(if order.is_in_circle { 0 } else { site.days.0 & visit.days.0 }),
            whole_in_window: order.whole_visit_in_window,
            kind: order.kind,
            may_be_cut: order.cutting.is_some_and(|cutting| service >= cutting.min_duration),
            has_priced_lateness: order.late_rate().is_some() && order.may_be_late(),
            is_optional: order.courier_cost.is_some() && !order.is_fixed,
            needs_scheduler: order.max_until_depot.is_some() || order.past_link.is_some(),
            in_series: order.series.is_some(),
            ..site
        });
    }
    let depots = problem.depots.iter().enumerate();
    sites.extend(depots.map(|(index, depot)| places.site(index, depot.location, depot.modifier, &depot.windows)));
    sites
}

fn vehicle(
    resource: &Resource,
    speeds: Option<&Rc<SpeedProfile>>,
    dimensions: &[Option<usize>],
    places: &mut Places,
) -> Vehicle {
    let limit = |dimension: &Option<usize>| match dimension {
        Some(index) => resource.capacities.as_ref().map(|capacities| capacities[*index]),
        None => resource.global_capacity,
    };
    let overtime = resource.rates.overtime.iter().map(|band| band.duration).sum::<Seconds>().min(FOREVER);
    let (start, end) = (places.index(resource.start), places.index(resource.end));
    Vehicle {
        start,
        end,

        capacity: dimensions.iter().map(|dimension| limit(dimension).unwrap_or(UNLIMITED)).collect(),
        overtime,
        max_metres: resource.max_distance.unwrap_or(Metres::MAX / 2),
        max_visits: resource.max_visits.unwrap_or(u32::MAX),
        max_drive: resource.daily_drive.unwrap_or(Seconds::MAX / 2),
        speeds: speeds.filter(|_| !resource.passes_traffic).cloned(),
        pace: (resource.pace != 1.0).then_some(resource.pace),
        min_drive: resource.min_drive,
        extension: if resource.optimum_start { 0 } else { overtime },
    }
}
