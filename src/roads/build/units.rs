//! Lengths, weights, speeds and durations, as mappers write them.

/// The number that a text starts with, which may have a decimal comma, and the rest.
pub fn leading_number(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start_matches([' ', '~']);
    let (digits, rest) = text.split_at(text.find(|c| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len()));
    let rest = rest.trim_start();
    // Nobody gives these units to three decimals, so the mark parts thousands.
    let is_grouped = ["kg", "lb", "mm"].iter().any(|unit| rest.starts_with(unit))
        && digits.rsplit_once(['.', ',']).is_some_and(|(_, group)| group.len() == 3);
    let digits = if is_grouped { digits.replace(['.', ','], "") } else { digits.replace(',', ".") };
    Some((digits.parse().ok()?, rest))
}

/// The least of a list of values, such as one for each lane. Zero is no value.
fn least(text: &str, read: fn(&str) -> Option<f64>) -> Option<f64> {
    let text = text.to_ascii_lowercase();
    text.split([';', '|']).filter_map(|value| read(value.trim())).filter(|value| *value > 0.0).min_by(f64::total_cmp)
}

pub fn metres(text: &str) -> Option<f64> {
    least(text, |text| {
        let (number, unit) = leading_number(text)?;
        if let Some(rest) = ["'", "′", "’", "feet", "foot", "ft"].iter().find_map(|feet| unit.strip_prefix(feet)) {
            let inches = leading_number(rest.trim_start_matches(['-', '.'])).map_or(0.0, |(inches, _)| inches);
            return Some((12.0 * number + inches) * 0.0254);
        }
        Some(match unit {
            "cm" => number / 100.0,
            "mm" => number / 1000.0,
            "in" | "inch" | "inches" | "\"" | "″" => number * 0.0254,
            _ => number,
        })
    })
}

pub fn tonnes(text: &str) -> Option<f64> {
    least(text, |text| {
        let (number, unit) = leading_number(text)?;
        Some(match unit {
            "kg" => number / 1000.0,
            // No road takes so many tonnes.
            "" if number >= 1000.0 => number / 1000.0,
            "lb" | "lbs" | "pounds" => number / 2204.6,
            "st" | "short tons" => number * 0.907,
            "lt" | "long tons" => number * 1.016,
            "cwt" => number * 0.0508,
            _ => number,
        })
    })
}

/// A speed limit: a number, or the name of a rule such as `FR:urban` or `DE:zone30`.
pub fn km_per_hour(text: &str) -> Option<f64> {
    least(text, |text| match leading_number(text) {
        Some((number, unit)) => {
            let scale = [("mp", 1.609), ("kn", 1.852)].iter().find(|(name, _)| unit.starts_with(name));
            // Anything above every country's limit is a slip of the pen.
            Some(number * scale.map_or(1.0, |(_, scale)| *scale)).filter(|speed| *speed <= 160.0)
        }
        None => named_limit(text),
    })
}

fn named_limit(text: &str) -> Option<f64> {
    let (country, rule) = text.split_once(':').unwrap_or(("", text));
    if let Some((number, _)) = leading_number(rule.trim_start_matches("zone").trim_start_matches(':')) {
        return Some(if matches!(country, "gb" | "uk" | "us") { number * 1.609 } else { number });
    }
    Some(match (country, rule) {
        (_, "walk") | ("at" | "de", "living_street") => 7.0,
        ("bg" | "pl", "motorway") => 140.0,
        ("", _) | ("de", "motorway") => return None,
        (_, "living_street") => 20.0,
        ("be-bru", "urban") | (_, "bicycle_road" | "cyclestreet") => 30.0,
        ("ar" | "ph", "urban") => 40.0,
        ("by" | "ru" | "za", "urban") => 60.0,
        (_, "urban" | "nsl_restricted") => 50.0,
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
