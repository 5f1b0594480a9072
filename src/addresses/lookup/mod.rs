//! Finds the place that an address means. Each street whose name is in the line gives a reading of the whole line,
//! with a cost for all that had to be assumed. The cheapest is a match only if it is cheap and has no close rival.

mod catalogue;
mod cost;
mod house;
mod locality;
mod query;
mod reading;
mod span;
mod speller;

use serde::Serialize;

use super::format::{self, IndexError};
use super::index::{AreaKind, Index, Spot, Street, metres};
use super::text::StreetName;
use crate::roads::geometry::UNITS_PER_DEGREE;
use catalogue::Catalogue;
use cost::{ALIAS, Cost, DOUBT, MARGIN};
pub use house::Precision;
use house::{Site, sites_on};
use locality::Fit;
pub use query::Address;
use query::Query;
use reading::Reading;

const MOST_CANDIDATES: usize = 10;
/// Readings that end this close together are one place.
const ONE_PLACE_METRES: f64 = 60.0;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Place {
    pub x: f64,
    pub y: f64,
    pub label: String,
    pub precision: Precision,
}

#[derive(Debug, Serialize)]
pub struct Answer {
    /// The first candidate, if it is clearly meant.
    #[serde(rename = "match")]
    pub matched: Option<Place>,
    pub candidates: Vec<Place>,
}

/// A street that the line may mean.
#[derive(Clone, Copy)]
struct Guess<'a> {
    street: &'a Street,
    reading: &'a Reading<'a>,
    is_alias: bool,
    /// Of the part of the street that suits the line's town and postcode best.
    fit: Fit,
}

impl Guess<'_> {
    fn cost(&self) -> Cost {
        self.reading.cost + self.fit.cost + if self.is_alias { ALIAS } else { 0 }
    }

    /// A house or two, far from any road of their street's name.
    fn is_stray(&self) -> bool {
        !self.street.has_road && self.street.houses.len() <= 2
    }
}

/// An open index.
pub struct Geocoder {
    index: Index,
    catalogue: Catalogue,
}

impl Geocoder {
    pub fn open(file: &[u8]) -> Result<Self, IndexError> {
        let index = format::read(file)?;
        Ok(Self { catalogue: Catalogue::new(&index), index })
    }

    pub fn find(&self, address: Address) -> Answer {
        let query = Query::new(address, &self.catalogue, &self.index);
        let readings = reading::readings_of(&query, &self.catalogue);
        let guesses = self.guesses(&readings);
        let mut found: Vec<(Guess, Site)> = Vec::new();
        for guess in guesses {
            let sites = sites_on(&self.index, guess.street, guess.reading, guess.fit);
            found.extend(sites.into_iter().map(|site| (guess, site)));
        }
        found.sort_by_key(|(guess, site)| (guess.cost(), guess.is_stray(), site.precision));
        let is_clear = found.split_first().is_some_and(|(best, others)| {
            let is_sound = !best.0.reading.is_doubtful && !best.0.fit.is_conflict && !best.1.is_doubtful;
            // Without the number either, it is as likely a street that the index lacks.
            let is_guess = best.0.reading.is_unsupported && best.1.precision == Precision::Street;
            is_sound && !is_guess && !others.iter().any(|other| self.is_rival(best, other))
        });
        let mut candidates: Vec<Place> = Vec::new();
        for (guess, site) in &found {
            let place = self.place(guess.street, site, !is_clear);
            if candidates.len() < MOST_CANDIDATES && !candidates.contains(&place) {
                candidates.push(place);
            }
        }
        Answer { matched: candidates.first().filter(|_| is_clear).cloned(), candidates }
    }

    /// The likeliest streets, each once, the cheapest first.
    fn guesses<'a>(&'a self, readings: &'a [Reading]) -> Vec<Guess<'a>> {
        let mut guesses = Vec::new();
        let mut limit = Cost::MAX;
        for reading in readings {
            if reading.cost > limit {
                break;
            }
            for &(street, is_alias) in &reading.entry.streets {
                let street = &self.index.streets[street as usize];
                let fit = street.spots.iter().map(|&spot| reading.locality.fit(&self.index, spot)).min();
                let guess = Guess { street, reading, is_alias, fit: fit.unwrap_or_default() };
                limit = limit.min(guess.cost() + DOUBT);
                guesses.push(guess);
            }
        }
        guesses.retain(|guess| guess.cost() <= limit);
        guesses.sort_by_key(|guess| (guess.cost(), guess.is_stray()));
        let mut best: Vec<Guess> = Vec::new();
        for guess in guesses {
            if best.len() < MOST_CANDIDATES && !best.iter().any(|other| std::ptr::eq(other.street, guess.street)) {
                best.push(guess);
            }
        }
        best
    }

    fn is_rival(&self, (best, site): &(Guess, Site), (other, other_site): &(Guess, Site)) -> bool {
        let town = |spot: Spot| self.index.name_at(spot, AreaKind::Town);
        let is_lesser = (other.is_stray() && !best.is_stray()) || (other.is_alias && !best.is_alias);
        let adds_nothing = site.precision == Precision::House || other_site.precision != Precision::House;
        other.cost() < best.cost() + MARGIN
            && metres(site.spot.position, other_site.spot.position) > ONE_PLACE_METRES
            && !(is_lesser && adds_nothing && town(site.spot).is_some() && town(site.spot) == town(other_site.spot))
    }

    /// The district helps to choose between candidates.
    fn place(&self, street: &Street, site: &Site, with_district: bool) -> Place {
        let name = street.names[0].as_str();
        let is_number_last = StreetName::read(name).is_some_and(|name| name.convention.has_number_last());
        let line = if is_number_last { [name, &site.number] } else { [&site.number, name] };
        let name_of = |kind| self.index.name_at(site.spot, kind).unwrap_or_default();
        let town = [name_of(AreaKind::Postcode), name_of(AreaKind::Town)];
        let district =
            Some(name_of(AreaKind::District)).filter(|district| with_district && ![name, town[1]].contains(district));
        let parts = [line.join(" "), district.unwrap_or_default().into(), town.join(" ")];
        let label = parts.iter().map(|part| part.trim()).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
        let [x, y] = site.spot.position.map(|units| f64::from(units) / UNITS_PER_DEGREE);
        Place { x, y, label, precision: site.precision }
    }
}
