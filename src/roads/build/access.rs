//! Who may pass a way or a node, and up to what size: access tags, signed limits, and the conditions on both.

use super::tags::Tags;
use super::units::{metres, tonnes};
use crate::roads::profile::Vehicle;
use crate::roads::size::{Limits, Size};

/// A lorry's heaviest axle bears about this share of its weight, and no more than this many tonnes.
const AXLE_SHARE: f64 = 0.65;
const HEAVIEST_AXLE: f64 = 10.0;
/// `maxheight=below_default` says only that a full-size lorry will not fit.
const BELOW_DEFAULT_METRES: f64 = 3.8;

/// Each is a limit of its own, so the lowest holds.
const LIMIT_KEYS: [(&str, usize); 8] = [
    ("maxheight", Size::HEIGHT),
    ("maxheight:physical", Size::HEIGHT),
    ("maxwidth", Size::WIDTH),
    ("maxwidth:physical", Size::WIDTH),
    ("maxlength", Size::LENGTH),
    ("maxweight", Size::WEIGHT),
    ("maxweightrating", Size::WEIGHT),
    ("maxaxleload", Size::WEIGHT),
];
const PURPOSES: [&str; 3] = ["delivery", "destination", "loading"];

/// The keys that say who may pass, the most specific first. The last is always `access`.
pub fn access_keys(vehicle: Vehicle) -> &'static [&'static str] {
    match vehicle {
        Vehicle::Car => &["motorcar", "motor_vehicle", "vehicle", "access"],
        Vehicle::Van => &["goods", "motorcar", "motor_vehicle", "vehicle", "access"],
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
    /// By the owner's leave.
    Private,
    /// For anyone with business there.
    Local,
    Yes,
}

impl Access {
    /// Of several values, the most generous counts.
    pub fn read(value: &str, vehicle: Vehicle) -> Self {
        let one = |value: &str| match value.trim() {
            "foot" if vehicle == Vehicle::Foot => Self::Yes,
            "official" | "agricultural" | "forestry" | "discouraged" if !vehicle.is_motor() => Self::Yes,
            "no" | "agricultural" | "forestry" | "emergency" | "emergency_vehicle" | "psv" | "taxi" | "share_taxi"
            | "minibus" | "bus" | "foot" | "restricted" | "military" | "official" | "police" | "disabled" => Self::No,
            "private" | "customers" | "permit" | "residents" | "employees" | "staff" | "unknown" => Self::Private,
            "delivery" | "destination" | "loading" | "discouraged" | "unsuitable" => Self::Local,
            _ => Self::Yes,
        };
        value.split(';').map(one).max().unwrap_or(Self::Yes)
    }
}

/// What the tags allow one vehicle in one direction.
#[derive(Clone, Copy, Default)]
pub struct Permission {
    /// `None` where no tag says.
    pub access: Option<Access>,
    /// Whether `access` comes from a key for a kind of traffic, and not from `access` itself.
    pub is_by_mode: bool,
    /// Whether a condition lets deliveries in, whatever `access` says.
    admits_deliveries: bool,
    pub limits: Limits,
}

impl Permission {
    pub fn read(tags: &Tags, vehicle: Vehicle, is_backward: bool) -> Self {
        let mut permission = Self::default();
        // From the general to the particular, so that each overrules those before it.
        for key in access_keys(vehicle).iter().rev() {
            if let Some(value) = tags.directed(&[key], is_backward) {
                let access = Some(Access::read(value, vehicle));
                permission = Self { access, is_by_mode: *key != "access", ..Self::default() };
            }
            for (value, condition) in conditions(tags, key) {
                permission.apply(Access::read(value, vehicle), condition);
            }
        }
        if permission.admits_deliveries && permission.access.is_some_and(|access| access < Access::Local) {
            (permission.access, permission.is_by_mode) = (Some(Access::Local), true);
        }
        if vehicle != Vehicle::Foot && tags.0.iter().any(|(key, _)| key.starts_with("max")) {
            for (key, dimension) in LIMIT_KEYS {
                permission.read_limit(tags, key, dimension, vehicle, is_backward);
            }
        }
        permission
    }

    /// The same, where the road would be closed but for a tag: a condition that admits deliveries is such a tag.
    pub fn on_closed_road(self) -> Self {
        if self.access.is_none() && self.admits_deliveries {
            return Self { access: Some(Access::Local), is_by_mode: true, ..self };
        }
        self
    }

    /// Holds every vehicle to so many metres or tonnes.
    pub fn limit(&mut self, dimension: usize, amount: f64) {
        lower(&mut self.limits.all, dimension, Size::units(dimension, amount));
    }

    /// One part of a tag such as `hgv:conditional`. Hours are passed over, unless they let deliveries in.
    fn apply(&mut self, access: Access, condition: &str) {
        match size_condition(condition) {
            Some((dimension, most, true)) => match access {
                Access::No => lower(&mut self.limits.all, dimension, most),
                Access::Private | Access::Local => lower(&mut self.limits.through, dimension, most),
                Access::Yes => {}
            },
            Some((dimension, most, false)) if self.access == Some(Access::No) => {
                (self.access, self.is_by_mode) = (Some(access), true);
                lower(&mut self.limits.all, dimension, most);
            }
            Some(_) => {}
            None if access == Access::Local || (access == Access::Yes && is_for_doors(condition)) => {
                self.admits_deliveries = true;
                if is_for_doors(condition) {
                    let all = std::mem::take(&mut self.limits.all);
                    (0..4).for_each(|dimension| lower(&mut self.limits.through, dimension, all.0[dimension]));
                }
            }
            None => {}
        }
    }

    fn read_limit(&mut self, tags: &Tags, key: &str, dimension: usize, vehicle: Vehicle, is_backward: bool) {
        let own_keys = mode_keys(vehicle).iter().map(|mode| format!("{key}:{mode}"));
        let mut keys = own_keys.chain([key.to_owned()]);
        let Some((value, own_key)) = keys.find_map(|key| Some((tags.directed(&[&key], is_backward)?, key))) else {
            return;
        };
        let read = |value: &str| {
            let amount = match key {
                "maxaxleload" => tonnes(value).filter(|load| *load < HEAVIEST_AXLE).map(|load| load / AXLE_SHARE),
                "maxheight" if value == "below_default" => Some(BELOW_DEFAULT_METRES),
                _ => amount_of(dimension, value),
            };
            amount.map_or(0, |amount| Size::units(dimension, amount))
        };
        let exception = [&*own_key, key].into_iter().find_map(|key| {
            let conditional = conditions(tags, key).find(|(_, condition)| is_for_doors(condition));
            conditional.map(|(value, _)| value).or_else(|| PURPOSES.iter().find_map(|it| tags.get_for(key, it)))
        });
        lower(&mut self.limits.all, dimension, read(exception.unwrap_or(value)));
        if exception.is_some() {
            lower(&mut self.limits.through, dimension, read(value));
        }
    }
}

/// 0 is no limit, on either side.
fn lower(limit: &mut Size, dimension: usize, most: u32) {
    let own = &mut limit.0[dimension];
    if most != 0 && (*own == 0 || most < *own) {
        *own = most;
    }
}

fn amount_of(dimension: usize, text: &str) -> Option<f64> {
    if dimension == Size::WEIGHT { tonnes(text) } else { metres(text) }
}

/// Each value and condition of `key:conditional`, which reads like `no @ (weight>7.5); yes @ delivery`.
fn conditions<'a>(tags: &Tags<'a>, key: &str) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
    let mut rest = tags.get_for(key, "conditional").unwrap_or_default();
    std::iter::from_fn(move || {
        let (value, after) = rest.split_once('@')?;
        let after = after.trim_start();
        let (text, end) = after.strip_prefix('(').map_or((after, ';'), |inner| (inner, ')'));
        let condition;
        (condition, rest) = text.split_once(end).unwrap_or((text, ""));
        Some((value.trim_matches([' ', ';']), condition.trim()))
    })
}

fn is_for_doors(condition: &str) -> bool {
    PURPOSES.iter().any(|purpose| condition.contains(purpose))
}

/// For such as `weight>7.5`: the dimension, the largest size on the small side, and whether the large side is meant.
fn size_condition(condition: &str) -> Option<(usize, u32, bool)> {
    if condition.to_ascii_lowercase().contains(" and ") {
        return None;
    }
    let (name, comparison) = condition.split_at(condition.find(['<', '>'])?);
    let dimension = ["height", "width", "length", "weight"].iter().position(|it| name.contains(it))?;
    let (is_above, is_or_equal) = (comparison.starts_with('>'), comparison[1..].starts_with('='));
    let size = Size::units(dimension, amount_of(dimension, comparison.trim_start_matches(['<', '>', '=']))?);
    Some((dimension, size.saturating_sub(u32::from(is_above == is_or_equal)), is_above))
}
