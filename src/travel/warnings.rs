//! What a travel source cannot do for a request.

use crate::api::formats::parse_flag;
use crate::api::{Code, Warning};
use crate::language::Language;
use crate::phrase;
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceKind {
    Estimate,
    /// The caller's own table, or callback.
    Matrix,
    Osrm,
    Roads,
}

pub fn warnings(request: &Value, source: SourceKind) -> Vec<Warning> {
    let text = |name: &str| match &request["options"][name] {
        Value::String(text) => text.trim().to_owned(),
        Value::Null => String::new(),
        other => other.to_string(),
    };
    let flag = |name| parse_flag(&text(name));
    let is_named = |name| !matches!(text(name).as_str(), "" | "false");
    let is_not_a_car = is_named("vehicleCode") && !text("vehicleCode").eq_ignore_ascii_case("car");
    let road_options = [
        ("allowToll", flag("allowToll") == Some(false) && source != SourceKind::Osrm),
        ("allowTunnel", flag("allowTunnel") == Some(false)),
        ("allowBridge", flag("allowBridge") == Some(false)),
        ("useForbiddenTransitAreas", flag("useForbiddenTransitAreas") == Some(true)),
        ("routingMethod", text("routingMethod").eq_ignore_ascii_case("DISTANCE")),
        ("vehicleCode", is_not_a_car && source != SourceKind::Estimate),
    ];

    let (mut warnings, language) = (Vec::new(), Language::of(request));
    if source == SourceKind::Estimate {
        warnings.push(Warning::new(Code::EstimatedTravel, language.say(phrase!(EstimatedTravel))));
    }
    let is_applied = |name| source == SourceKind::Roads && name != "useForbiddenTransitAreas";
    for (name, _) in road_options.into_iter().filter(|&(name, is_unmet)| is_unmet && !is_applied(name)) {
        warnings.push(not_applied(language, format!("options.{name}"), name, source).with_value(text(name)));
    }
    warnings
}

/// For the field `name`, at `path`, which `source` cannot honour.
pub fn not_applied(language: Language, path: String, name: &str, source: SourceKind) -> Warning {
    let reason = match source {
        SourceKind::Estimate => phrase!(EstimateHasNoRoads),
        SourceKind::Matrix => phrase!(MatrixAsGiven),
        SourceKind::Osrm => phrase!(OsrmDecides),
        SourceKind::Roads => phrase!(MapHasNoAreas),
    };
    let warning = Warning::new(Code::RoadOptionNotApplied, language.say(phrase!(OptionNotApplied, path, reason)));
    Warning { path: Some(path), constraint_name: Some(name.to_ascii_uppercase()), ..warning }
}

/// For a vehicle whose size a map of format 1 does not know. `path` is what gave that size.
pub fn old_map_warning(language: Language, path: &str) -> Warning {
    let message = language.say(phrase!(OptionNotApplied, path, phrase!(MapHasNoLimits)));
    let constraint_name = Some("VEHICLECODE".into());
    Warning { path: Some(path.into()), constraint_name, ..Warning::new(Code::RoadOptionNotApplied, message) }
}
