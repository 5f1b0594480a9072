//! The `traffic` setting: how a fleet's real times differ from those of its travel source.

use serde_json::{Map, Value, json};

use super::Leg;
use crate::problem::{FOREVER, Seconds};

/// The bounds of `factor`, and of each of `hours`.
pub const FACTORS: [f64; 2] = [0.1, 10.0];
pub const MAX_SECONDS_PER_LEG: f64 = 3_600.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Traffic {
    pub correction: Correction,
    /// Sorted: from each time of day on, driving takes that many times as long.
    pub hours: Vec<(Seconds, f64)>,
}

/// The part that holds at all hours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Correction {
    pub factor: f64,
    pub seconds_per_leg: f64,
}

impl Default for Correction {
    fn default() -> Self {
        Self { factor: 1.0, seconds_per_leg: 0.0 }
    }
}

impl Correction {
    /// For a leg between two different places.
    #[inline]
    pub fn apply(self, leg: Leg) -> Leg {
        let seconds = f64::from(leg.seconds) * self.factor + self.seconds_per_leg;
        Leg { seconds: ((seconds + 0.5) as Seconds).min(FOREVER), ..leg }
    }
}

impl Traffic {
    /// The last of `hours` holds until the first.
    pub fn factor_at(&self, time_of_day: Seconds) -> f64 {
        let entry = self.hours.iter().rfind(|(from, _)| *from <= time_of_day).or(self.hours.last());
        entry.map_or(1.0, |(_, factor)| *factor)
    }

    /// As a caller writes it, to the minute.
    pub fn to_json(&self) -> Value {
        let Correction { factor, seconds_per_leg } = self.correction;
        let mut setting = json!({ "factor": factor, "secondsPerLeg": seconds_per_leg });
        let mut hours = Map::new();
        for &(from, factor) in &self.hours {
            hours.insert(format!("{:02}:{:02}", from / 3600, from / 60 % 60), factor.into());
        }
        if !hours.is_empty() {
            setting["hours"] = hours.into();
        }
        setting
    }
}

/// `7:30`, `07:30` or `07:30:15`, before 24:00.
pub fn time_of_day(text: &str) -> Option<Seconds> {
    let (mut seconds, mut parts) = (0, text.split(':'));
    for (unit, end) in [(3600, 24), (60, 60), (1, 60)] {
        let part = parts.next().or((unit == 1).then_some("00"))?;
        let is_written_out = part.len() == 2 || (unit == 3600 && part.len() == 1);
        seconds +=
            unit * part.parse::<u8>().ok().map(Seconds::from).filter(|number| is_written_out && *number < end)?;
    }
    parts.next().is_none().then_some(seconds)
}
