//! OpenStreetMap's tags, and the values that several rules read.

pub use crate::osm::Tags;
use crate::roads::profile::Vehicle;

impl<'a> Tags<'a> {
    /// The value of `key:suffix`.
    pub fn get_for(&self, key: &str, suffix: &str) -> Option<&'a str> {
        let matches = |name: &str| name.strip_prefix(key).and_then(|rest| rest.strip_prefix(':')) == Some(suffix);
        self.0.iter().find(|(name, _)| matches(name)).map(|(_, value)| *value)
    }

    /// The first of `keys` that has a value for this direction, or for both.
    pub fn directed(&self, keys: &[&str], is_backward: bool) -> Option<&'a str> {
        let direction = if is_backward { "backward" } else { "forward" };
        keys.iter().find_map(|key| self.get_for(key, direction).or_else(|| self.get(key)))
    }
}

/// The keys that say who may pass, the most specific first. The last is always `access`.
pub fn access_keys(vehicle: Vehicle) -> &'static [&'static str] {
    match vehicle {
        Vehicle::Car => &["motorcar", "motor_vehicle", "vehicle", "access"],
        Vehicle::Lorry => &["hgv", "goods", "motorcar", "motor_vehicle", "vehicle", "access"],
        Vehicle::Bicycle => &["bicycle", "vehicle", "access"],
        Vehicle::Foot => &["foot", "access"],
    }
}

/// Those of `access_keys` that name a kind of traffic.
pub fn mode_keys(vehicle: Vehicle) -> &'static [&'static str] {
    access_keys(vehicle).split_last().map_or(&[], |(_, modes)| modes)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    No,
    Local,
    Yes,
}

impl Access {
    /// Of several values, the most generous counts.
    pub fn read(value: &str, vehicle: Vehicle) -> Self {
        let one = |value: &str| match value.trim() {
            "foot" if vehicle == Vehicle::Foot => Self::Yes,
            "official" | "agricultural" | "forestry" if !is_motor(vehicle) => Self::Yes,
            "no" | "agricultural" | "forestry" | "emergency" | "emergency_vehicle" | "psv" | "taxi" | "share_taxi"
            | "minibus" | "bus" | "foot" | "restricted" | "military" | "official" => Self::No,
            "private" | "delivery" | "destination" | "customers" | "permit" | "residents" | "unknown" => Self::Local,
            _ => Self::Yes,
        };
        value.split(';').map(one).max().unwrap_or(Self::Yes)
    }
}

pub fn is_motor(vehicle: Vehicle) -> bool {
    matches!(vehicle, Vehicle::Car | Vehicle::Lorry)
}

/// Whether signs let the vehicle through. `limit` gives the first of some keys that has a value.
pub fn fits<'a>(vehicle: Vehicle, limit: impl Fn(&[&str]) -> Option<&'a str>) -> bool {
    let (height, width, length, weight, weight_keys): (_, _, _, _, &[&str]) = match vehicle {
        Vehicle::Car => (2.0, 1.9, 4.8, 2.0, &["maxweightrating", "maxweight"]),
        Vehicle::Lorry => {
            (4.0, 2.5, 12.0, 26.0, &["maxweightrating:hgv", "maxweight:hgv", "maxweightrating", "maxweight"])
        }
        Vehicle::Bicycle | Vehicle::Foot => return true,
    };
    let allows = |keys: &[&str], size: f64| limit(keys).and_then(metres).is_none_or(|most| most >= size);
    allows(&["maxheight:physical", "maxheight"], height)
        && allows(&["maxwidth:physical", "maxwidth", "width", "est_width"], width)
        && allows(&["maxlength"], length)
        && limit(weight_keys).and_then(tonnes).is_none_or(|most| most >= weight)
}

/// The number that a text starts with, which may have a decimal comma, and the rest.
pub fn leading_number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = text.split_at(text.find(|c| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len()));
    Some((digits.replace(',', ".").parse().ok()?, rest.trim_start()))
}

pub fn metres(text: &str) -> Option<f64> {
    let (number, unit) = leading_number(text)?;
    Some(match unit.strip_prefix('\'').or_else(|| unit.strip_prefix("ft")) {
        Some(inches) => (12.0 * number + leading_number(inches.trim_start()).map_or(0.0, |(more, _)| more)) * 0.0254,
        None => number,
    })
}

fn tonnes(text: &str) -> Option<f64> {
    leading_number(text).map(|(number, unit)| match unit {
        "kg" => number / 1000.0,
        "lbs" => number / 2204.6,
        "st" => number * 0.907,
        _ => number,
    })
}

/// A speed limit: a number, or the name of a country's rule such as `FR:urban`.
pub fn km_per_hour(text: &str) -> Option<f64> {
    if let Some((number, unit)) = leading_number(text) {
        return Some(if unit.starts_with("mp") { number * 1.609 } else { number }).filter(|speed| *speed > 0.0);
    }
    let text = text.to_ascii_lowercase();
    Some(match text.split_once(':').unwrap_or(("", &text)) {
        ("", "none") | ("bg" | "pl", "motorway") => 140.0,
        ("", _) | ("de", "motorway") => return None,
        ("de", "living_street") => 7.0,
        (_, "living_street") => 20.0,
        ("be-bru", "urban") => 30.0,
        ("ar" | "ph", "urban") => 40.0,
        ("by" | "ru" | "za", "urban") => 60.0,
        (_, "urban") => 50.0,
        ("be-bru" | "be-vlg", "rural") => 70.0,
        ("ca-on" | "ch" | "dk" | "fr" | "nl" | "no" | "ph", "rural") => 80.0,
        ("at" | "de" | "pl" | "za", "rural") | ("at" | "ch" | "nl" | "ro", "trunk") | ("ph", "motorway") => 100.0,
        ("ar", "rural") | ("by" | "no" | "ru", "motorway") => 110.0,
        (_, "rural") | ("es", "trunk") => 90.0,
        (_, "trunk") => 110.0,
        (_, "nsl_single") => 96.5,
        (_, "nsl_dual") | ("gb" | "uk", "motorway") => 112.6,
        ("be" | "ch", "motorway") | (_, "expressway") => 120.0,
        (_, "motorway") => 130.0,
        _ => return None,
    })
}

/// A ferry's `duration`: minutes, `hh:mm`, `hh:mm:ss` or such as `PT1H30M`.
pub fn seconds(text: &str) -> Option<f64> {
    let mut total = 0.0;
    if let Some(mut rest) = text.strip_prefix("PT") {
        while let Some((number, unit)) = leading_number(rest) {
            let letters = [('H', 3600.0), ('M', 60.0), ('S', 1.0)];
            let (after, scale) =
                letters.iter().find_map(|&(letter, scale)| Some((unit.strip_prefix(letter)?, scale)))?;
            (rest, total) = (after, total + number * scale);
        }
    } else {
        let scales: &[f64] = if text.contains(':') { &[3600.0, 60.0, 1.0] } else { &[60.0] };
        for (part, scale) in text.split(':').zip(scales) {
            total += f64::from(part.trim().parse::<u16>().ok()?) * scale;
        }
    }
    (total > 0.0).then_some(total)
}
