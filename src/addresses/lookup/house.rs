//! Where a number lies on a street.

use serde::Serialize;

use super::locality::Fit;
use super::reading::Reading;
use crate::addresses::index::{AreaKind, House, Index, Source, Spot, Street, between, metres, numbered};
use crate::addresses::text::HouseNumber;

/// Between houses further apart than this, a road may bend and the numbers bunch up.
const WIDEST_GAP_METRES: f64 = 500.0;
/// The two sides of a street drift apart, so a guess from across it needs closer houses.
const WIDEST_GAP_ACROSS_METRES: f64 = 200.0;
/// A number this near to a known one on its side is a door or two away.
const NEXT_DOOR: u32 = 4;
/// A number this near to a known one is a better guess than the middle of the street.
const SAME_STRETCH: u32 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Precision {
    House,
    Interpolated,
    Street,
}

pub struct Site {
    pub spot: Spot,
    pub precision: Precision,
    /// As the label shows it. Empty for a street.
    pub number: String,
    /// Whether the street runs on into another town, which numbers it afresh and may be the one meant.
    pub is_doubtful: bool,
}

/// One site, or several if the street has the number in several places.
pub fn sites_on(index: &Index, street: &Street, reading: &Reading, best: Fit) -> Vec<Site> {
    let fits: Vec<(u32, Fit)> =
        street.spots.iter().map(|&spot| (spot.zone, reading.locality.fit(index, spot))).collect();
    let fit_of = |spot: Spot| fits.iter().find(|(zone, _)| *zone == spot.zone).map_or(best, |&(_, fit)| fit);
    let middle = street.spots.iter().copied().find(|&spot| fit_of(spot) == best).unwrap_or(street.spots[0]);
    let on_street = |spot| Site { spot, precision: Precision::Street, number: String::new(), is_doubtful: false };
    let Some(wanted) = &reading.number else { return vec![on_street(middle)] };

    let is_possible = |house: &House| fit_of(house.spot).is_conflict <= best.is_conflict;
    let houses: Vec<House> = street.houses.iter().copied().filter(is_possible).collect();
    let suiting: Vec<House> = houses.iter().copied().filter(|house| fit_of(house.spot) == best).collect();
    // Where the numbers start again, only the part that suits the line's town counts.
    let restarts = is_renumbered(index, &houses);
    let houses = if restarts && !suiting.is_empty() { &suiting } else { &houses };
    let is_doubtful = restarts && is_renumbered(index, houses);

    let mut sites = known(index, houses, wanted);
    let least = sites.iter().map(|site| fit_of(site.spot)).min();
    sites.retain(|site| Some(fit_of(site.spot)) == least);
    if sites.is_empty() {
        let site = match estimate(houses, wanted.number) {
            Some(spot) => {
                Site { precision: Precision::Interpolated, number: wanted.number.to_string(), ..on_street(spot) }
            }
            None => on_street(nearest(houses, wanted.number).unwrap_or(middle)),
        };
        sites.push(site);
    }
    sites.into_iter().map(|site| Site { is_doubtful, ..site }).collect()
}

/// The houses of that number and suffix, or else a house of that number: 12 bis is beside 12.
fn known(index: &Index, houses: &[House], wanted: &HouseNumber) -> Vec<Site> {
    let namesakes = numbered(houses, wanted.number);
    let suffix_of = |house: &House| index.suffixes[house.suffix as usize].as_str();
    let is_exact =
        |house: &House| wanted.has_suffix(suffix_of(house)) || (house.suffix == 0 && wanted.range_end().is_some());
    let Some(first) = namesakes.iter().find(|house| is_exact(house)).or(namesakes.first()) else { return Vec::new() };
    let site = |house: &House| Site {
        spot: house.spot,
        precision: if is_exact(house) && !house.is_interpolated { Precision::House } else { Precision::Interpolated },
        number: format!("{}{}", house.number, suffix_of(house)),
        is_doubtful: false,
    };
    namesakes.iter().filter(|house| house.suffix == first.suffix).map(site).collect()
}

/// A spot between the known houses around a number.
fn estimate(houses: &[House], number: u32) -> Option<Spot> {
    let (lower, higher) = houses.split_at(houses.partition_point(|house| house.number < number));
    let is_same_side = |house: &&House| house.number % 2 == number % 2;
    let (below, above) = (lower.iter().rfind(is_same_side), higher.iter().find(is_same_side));
    let is_single = |house: &House| {
        numbered(houses, house.number)
            .iter()
            .all(|twin| metres(twin.spot.position, house.spot.position) < WIDEST_GAP_ACROSS_METRES)
    };
    let within = |below: Option<&House>, above: Option<&House>, widest: f64| {
        let (below, above) = below.zip(above).filter(|(below, above)| is_single(below) && is_single(above))?;
        let share = f64::from(number - below.number) / f64::from(above.number - below.number);
        let (from, to) = (below.spot.position, above.spot.position);
        let zone = if share < 0.5 { below } else { above }.spot.zone;
        (metres(from, to) <= widest).then(|| Spot { position: between(from, to, share), zone })
    };
    let next_door = || {
        let near = below
            .into_iter()
            .chain(above)
            .filter(|house| house.number.abs_diff(number) <= NEXT_DOOR && is_single(house));
        near.min_by_key(|house| house.number.abs_diff(number)).map(|house| house.spot)
    };
    let across = || {
        // Where the numbers run up one side and back down the other, the known ones lie far from each other.
        let spot = within(lower.last(), higher.first(), WIDEST_GAP_ACROSS_METRES)?;
        (higher[0].number - lower[lower.len() - 1].number <= SAME_STRETCH).then_some(spot)
    };
    within(below, above, WIDEST_GAP_METRES).or_else(next_door).or_else(across)
}

fn nearest(houses: &[House], number: u32) -> Option<Spot> {
    let nearest = houses.iter().min_by_key(|house| house.number.abs_diff(number))?;
    (nearest.number.abs_diff(number) <= SAME_STRETCH).then_some(nearest.spot)
}

/// Whether two towns each number the street for themselves, which shows as numbers that are in both or out of step.
fn is_renumbered(index: &Index, houses: &[House]) -> bool {
    let town_of = |house: &House| {
        let towns = index
            .zone(house.spot)
            .stated
            .iter()
            .map(|&area| index.area(area))
            .filter(|area| area.kind == AreaKind::Town);
        towns.min_by_key(|town| town.source != Source::Boundary).map(|town| town.names[0].as_str())
    };
    let placed: Vec<(&House, &str)> = houses.iter().filter_map(|house| Some((house, town_of(house)?))).collect();
    let jumps = placed.windows(2).filter(|pair| {
        let [(first, town), (second, other_town)] = [pair[0], pair[1]];
        let is_close_number = second.number - first.number <= SAME_STRETCH;
        town != other_town
            && is_close_number
            && metres(first.spot.position, second.spot.position) > WIDEST_GAP_ACROSS_METRES
    });
    // A long street may have a stray tag or two.
    jumps.count() > placed.len() / 20
}
