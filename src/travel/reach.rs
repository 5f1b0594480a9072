//! Which vehicles of a mixed fleet get near enough to each place.
//!
//! Every vehicle has some road near a place, though it may end far from the door. Where another vehicle that could serve
//! the place gets much nearer, the first has no road to it.

use crate::problem::{Order, Problem, can_carry};

/// A driver will walk this much further than a colleague would have to.
const WALK_METRES: f64 = 200.0;
/// A vehicle that stays further off than this is not the obvious one either.
const AT_THE_DOOR_METRES: f64 = 100.0;

pub struct Reach {
    /// For each profile, the locations to which it has no road.
    pub unreachable: Vec<Vec<usize>>,
    /// For each location, the longest way from its road for any profile that may go there.
    pub snap_metres: Vec<f64>,
}

impl Reach {
    /// `profiles` has each resource's. `gaps` has each profile's metres from each location to its road, if it knows them.
    pub fn new(problem: &Problem, profiles: &[usize], gaps: &[&[f64]]) -> Self {
        if let [only] = gaps {
            return Self { unreachable: vec![Vec::new()], snap_metres: only.to_vec() };
        }
        let gap = |profile: usize, location: usize| gaps[profile].get(location).copied();
        let may_serve = |order: &Order, index: usize| {
            order.bars.get(index).is_none_or(Option::is_none) && can_carry(&problem.resources[index], order)
        };
        // By location, then profile: whether it may be sent there, and whether it may be needed there.
        let mut roles = vec![(false, false); problem.locations.len() * gaps.len()];
        let cell = |location: usize, profile: usize| location * gaps.len() + profile;
        for order in &problem.orders {
            let able = || profiles.iter().enumerate().filter(|(index, _)| may_serve(order, *index)).map(|it| *it.1);
            let nearest = able().filter_map(|profile| gap(profile, order.location)).fold(f64::INFINITY, f64::min);
            let farthest = if nearest <= AT_THE_DOOR_METRES { nearest + WALK_METRES } else { f64::INFINITY };
            for profile in able() {
                let role = &mut roles[cell(order.location, profile)];
                *role = (true, role.1 || gap(profile, order.location).is_none_or(|own| own <= farthest));
            }
        }
        for (resource, &profile) in problem.resources.iter().zip(profiles) {
            // A resource's own start is in the list of depots too, but has no path.
            let depots = problem.depots.iter().take(problem.paths.depots.len()).map(|depot| depot.location);
            for location in depots.chain([resource.start.location, resource.end.location]) {
                roles[cell(location, profile)].1 = true;
            }
        }
        let mut reach =
            Self { unreachable: vec![Vec::new(); gaps.len()], snap_metres: vec![0.0; problem.locations.len()] };
        for (index, &(is_able, is_needed)) in roles.iter().enumerate() {
            let (location, profile) = (index / gaps.len(), index % gaps.len());
            if is_needed {
                reach.snap_metres[location] = reach.snap_metres[location].max(gap(profile, location).unwrap_or(0.0));
            } else if is_able {
                reach.unreachable[profile].push(location);
            }
        }
        reach
    }
}
