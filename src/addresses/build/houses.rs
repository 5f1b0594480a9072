//! Houses, from nodes, buildings and interpolation lines.

use std::collections::HashMap;

use super::BuildError;
use super::extract::{AddressTags, Element, Extract, Interpolation};
use super::grid::mean;
use super::texts::{Text, Texts};
use crate::addresses::format::MAX_HOUSES;
use crate::addresses::text::{HouseNumber, house_numbers};
use crate::roads::geometry::{Plane, Position};

/// A line that would put its numbers closer than this is a range of possible numbers, and is thinned out.
const LEAST_SPACING_METRES: f64 = 4.0;
const MOST_ON_A_LINE: u32 = 500;

/// A house that has not been given its street and zone yet.
#[derive(Clone, Copy)]
pub struct TaggedHouse {
    pub number: u32,
    pub suffix: Text,
    pub position: Position,
    pub tags: AddressTags,
    pub is_interpolated: bool,
}

fn position_of(extract: &Extract, element: Element) -> Option<Position> {
    match element {
        Element::Node(id) => extract.node(id),
        Element::Way(id) => {
            let nodes = extract.way(id);
            let is_closed = nodes.len() > 1 && nodes.first() == nodes.last();
            mean(nodes[usize::from(is_closed)..].iter().filter_map(|&node| extract.node(node)))
        }
    }
}

/// A house with no street is left out: the nearest road is the wrong one at every corner.
pub fn houses_in(extract: &Extract, suffixes: &mut Texts) -> Result<Vec<TaggedHouse>, BuildError> {
    let mut lines: HashMap<Element, AddressTags> = HashMap::new();
    for line in &extract.interpolations {
        lines.extend(extract.way(line.way).iter().map(|&node| (Element::Node(node), line.tags)));
    }
    let (mut houses, mut line_ends) = (Vec::new(), HashMap::new());
    let mut parsed: HashMap<Text, Vec<HouseNumber>> = HashMap::new();
    for &(element, own) in &extract.addresses {
        let line = lines.get(&element);
        let tags =
            [extract.associated.get(&element), line].into_iter().flatten().fold(own, |tags, &more| tags.or(more));
        let Some(position) = position_of(extract, element) else { continue };
        let numbers = parsed.entry(tags.numbers).or_insert_with(|| house_numbers(extract.texts.get(tags.numbers)));
        for HouseNumber { number, suffix } in numbers {
            let house = TaggedHouse {
                number: *number,
                suffix: suffixes.number(suffix),
                position,
                tags,
                is_interpolated: false,
            };
            houses.push(house);
            if line.is_some() {
                line_ends.insert(element, house);
            }
        }
        check_count(&houses)?;
    }
    for line in &extract.interpolations {
        interpolate(extract, line, &line_ends, &mut houses);
        check_count(&houses)?;
    }
    houses.retain(|house| house.tags.street != 0);
    Ok(houses)
}

fn check_count(houses: &[TaggedHouse]) -> Result<(), BuildError> {
    if houses.len() > MAX_HOUSES { Err(BuildError::TooLarge) } else { Ok(()) }
}

/// Spreads the numbers evenly along each stretch of a line between two numbered nodes.
fn interpolate(
    extract: &Extract,
    line: &Interpolation,
    ends: &HashMap<Element, TaggedHouse>,
    out: &mut Vec<TaggedHouse>,
) {
    let nodes = extract.way(line.way);
    let numbered: Vec<_> = (0..nodes.len()).filter_map(|at| Some((at, ends.get(&Element::Node(nodes[at]))?))).collect();
    for (&(from, first), &(to, last)) in numbered.iter().zip(numbered.iter().skip(1)) {
        let points: Option<Vec<Position>> = nodes[from..=to].iter().map(|&node| extract.node(node)).collect();
        let Some(points) = points else { continue };
        let plane = Plane::at(first.position);
        let (length, span) = (plane.length(&points), first.number.abs_diff(last.number));
        let room = ((length / LEAST_SPACING_METRES) as u32).clamp(1, MOST_ON_A_LINE);
        let step = line.step.saturating_mul((span / line.step).div_ceil(room).max(1));
        out.extend((step..span).step_by(step as usize).map(|offset| TaggedHouse {
            number: if first.number < last.number { first.number + offset } else { first.number - offset },
            suffix: 0,
            position: plane.along(&points, length * f64::from(offset) / f64::from(span)).0,
            tags: first.tags.or(last.tags),
            is_interpolated: true,
        }));
    }
}
