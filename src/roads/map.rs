//! A map in memory, for every profile.
//!
//! A *road* joins two junctions. A *link* is a road in one direction: twice the road's number, plus 1 against it.
//! A *state* is the end of a link as routing sees it. A link has one, and another for each way of reaching it that a
//! restriction through it must remember. States are numbered in the order in which the hierarchy contracts them.

use super::format::{MAX_ROADS, MapError, Reader};
use super::format_1;
use super::geometry::{Plane, Position, is_on_earth, round};
use super::lists::Lists;
use super::profile::{Control, Passage, PerTraveller, Vehicle};
use super::size::Limits;

/// A turn's angle is judged this far from the junction, past any kink at its mouth.
const BEARING_METRES: f64 = 12.0;

pub(super) struct Road {
    pub ends: [u32; 2],
    pub kind: u32,
    pub decimetres: u32,
    /// On leaving each end.
    pub bearings: [u8; 2],
    has_rules: bool,
}

/// What restrictions say of one turn.
pub(super) struct Rule {
    from: u32,
    /// The state that the turn leads to.
    pub to: u32,
    /// The bits of the vehicles that may not take it.
    pub banned: u32,
}

pub struct Map {
    pub(super) drives_on_left: bool,
    pub(super) kinds: Vec<PerTraveller<Passage>>,
    pub(super) roads: Vec<Road>,
    /// Each road's points, with both ends.
    pub(super) lines: Lists<Position>,
    /// The links that leave each junction.
    pub(super) exits: Lists<u32>,
    /// Each state's link.
    pub(super) links: Vec<u32>,
    /// Each link's plain state. Its others follow that one.
    pub(super) states: Vec<u32>,
    controls: Vec<PerTraveller<Control>>,
    control_of_junction: Vec<u32>,
    /// In order of the link that they leave.
    rules: Vec<Rule>,
}

impl Map {
    pub fn read(file: &[u8]) -> Result<Self, MapError> {
        let mut reader = Reader::open(file)?;
        reader.skip_text();
        let mut map = Self {
            drives_on_left: reader.number() == 1,
            kinds: Vec::new(),
            roads: Vec::new(),
            lines: Lists::new(),
            exits: Lists::new(),
            links: Vec::new(),
            states: Vec::new(),
            controls: Vec::new(),
            control_of_junction: Vec::new(),
            rules: Vec::new(),
        };
        map.read_kinds(&mut reader)?;
        let junctions = map.read_junctions(&mut reader)?;
        map.read_roads(&mut reader, &junctions)?;
        map.read_rules(&mut reader)?;
        map.exits = Lists::group(junctions.len(), |add| {
            (0..map.states.len() as u32).for_each(|link| add(map.tail(link), link));
        });
        Ok(map)
    }

    fn read_kinds(&mut self, reader: &mut Reader) -> Result<(), MapError> {
        let is_format_1 = reader.version == 1;
        let vehicles = if is_format_1 { format_1::VEHICLES } else { Vehicle::ALL.len() };
        for _ in 0..reader.count() {
            let mut kind = PerTraveller::<Passage>::default();
            for passage in kind[..vehicles].as_flattened_mut() {
                let (pace, dislike, traits) = (reader.number(), reader.index(1000), reader.number());
                *passage = Passage { pace, dislike, traits, limits: read_limits(reader) };
            }
            reader.check()?;
            if is_format_1 {
                format_1::complete_kind(&mut kind);
            }
            self.kinds.push(kind);
        }
        for _ in 0..reader.count() {
            let mut controls = PerTraveller::<Control>::default();
            for control in controls[..vehicles].as_flattened_mut() {
                *control = Control { bits: reader.number(), limits: read_limits(reader) };
            }
            reader.check()?;
            if is_format_1 {
                format_1::complete_controls(&mut controls);
            }
            self.controls.push(controls);
        }
        reader.expect(!self.controls.is_empty());
        reader.check()
    }

    fn read_junctions(&mut self, reader: &mut Reader) -> Result<Vec<Position>, MapError> {
        let mut junctions = vec![[0; 2]; reader.count()];
        let mut position = [0; 2];
        for junction in &mut junctions {
            position = read_position(reader, position);
            *junction = position;
        }
        self.control_of_junction = vec![0; junctions.len()];
        let mut junction = 0_u32;
        for _ in 0..reader.count() {
            junction = junction.wrapping_add(reader.number());
            let index = reader.within(junction, junctions.len());
            reader.check()?;
            self.control_of_junction[index as usize] = reader.index(self.controls.len());
        }
        reader.check().map(|()| junctions)
    }

    fn read_roads(&mut self, reader: &mut Reader, junctions: &[Position]) -> Result<(), MapError> {
        let count = reader.count();
        if count > MAX_ROADS {
            return Err(MapError::TooLarge);
        }
        // Until a link has its number, this is how many states it has beyond the plain one.
        self.states = vec![0; 2 * count];
        for _ in 0..reader.count() {
            let link = reader.index(2 * count);
            reader.check()?;
            self.states[link as usize] += 1;
        }
        self.roads.reserve_exact(count);
        self.lines.reserve(count, 4 * count);
        let (mut from, mut cut_start) = (0_i32, 0);
        for road in 0..count {
            let [step, span] = reader.steps();
            from = from.wrapping_add(step);
            let to = from.wrapping_add(span);
            let ends = [reader.within(from as u32, junctions.len()), reader.within(to as u32, junctions.len())];
            let (kind, shape) = (reader.index(self.kinds.len()), reader.number());
            reader.check()?;
            let mut position = junctions[ends[0] as usize];
            self.lines.push(position);
            for _ in 0..shape / 2 {
                position = read_position(reader, position);
                reader.check()?;
                self.lines.push(position);
            }
            self.lines.push(junctions[ends[1] as usize]);
            self.lines.close();
            self.roads.push(Road::measure(ends, kind, self.lines.of(road as u32)));
            if shape & 1 == 1 || road + 1 == count {
                self.number_states(cut_start, road + 1);
                cut_start = road + 1;
            }
        }
        reader.check()
    }

    /// These roads cut a part of the map in two. The links that cross one way come first: as none of them can follow
    /// another directly, they need no shortcuts among themselves.
    fn number_states(&mut self, first_road: usize, end_road: usize) {
        for rises in [true, false] {
            for road in first_road..end_road {
                let [from, to] = self.roads[road].ends;
                let link = 2 * road + usize::from((from < to) != rises);
                let others = std::mem::replace(&mut self.states[link], self.links.len() as u32);
                (0..=others).for_each(|_| self.links.push(link as u32));
            }
        }
    }

    fn read_rules(&mut self, reader: &mut Reader) -> Result<(), MapError> {
        let mut previous = 0;
        for _ in 0..reader.count() {
            let mut state = || {
                let link = reader.index(self.states.len());
                let state = self.states.get(link as usize).map_or(0, |plain| plain.wrapping_add(reader.number()));
                reader.expect(self.links.get(state as usize) == Some(&link));
                reader.check().map(|()| (link, state))
            };
            let (from, (_, to)) = (state()?, state()?);
            reader.expect(previous <= from.0);
            previous = from.0;
            self.roads[from.0 as usize / 2].has_rules = true;
            let banned = if reader.version == 1 { format_1::complete_ban(reader.number()) } else { reader.number() };
            self.rules.push(Rule { from: from.1, to, banned });
        }
        reader.check()
    }

    #[inline]
    pub(super) fn road(&self, link: u32) -> &Road {
        &self.roads[link as usize / 2]
    }

    #[inline]
    pub(super) fn tail(&self, link: u32) -> u32 {
        self.road(link).ends[link as usize & 1]
    }

    pub(super) fn states_of(&self, link: u32) -> impl Iterator<Item = u32> {
        (self.states[link as usize]..).take_while(move |&state| self.links.get(state as usize) == Some(&link))
    }

    pub(super) fn controls_at(&self, junction: u32) -> &PerTraveller<Control> {
        &self.controls[self.control_of_junction[junction as usize] as usize]
    }

    pub(super) fn rule(&self, from: u32, to_link: u32) -> Option<&Rule> {
        let link = self.links[from as usize];
        if !self.road(link).has_rules {
            return None;
        }
        let link_of = |state: u32| self.links[state as usize];
        let first = self.rules.partition_point(|rule| link_of(rule.from) < link);
        let mut of_link = self.rules[first..].iter().take_while(|rule| link_of(rule.from) == link);
        of_link.find(|rule| rule.from == from && link_of(rule.to) == to_link)
    }
}

impl Road {
    fn measure(ends: [u32; 2], kind: u32, line: &[Position]) -> Self {
        let (first, last) = (line[0], line[line.len() - 1]);
        let plane = Plane::at(first);
        let metres = plane.length(line);
        let reach = if metres < 2.0 * BEARING_METRES { metres / 2.0 } else { BEARING_METRES };
        // Points are a metre coarse, so each bearing aims at the end of the segment that lies at that reach.
        let ahead = line[plane.along(line, reach).1];
        let behind = line[plane.along(line, metres - reach).1 - 1];
        let bearings = [plane.bearing(first, ahead), plane.bearing(last, behind)];
        Self { ends, kind, decimetres: round(metres * 10.0).clamp(1, 1 << 28) as u32, bearings, has_rules: false }
    }
}

/// A bit for each limit that there is, and then those limits.
fn read_limits(reader: &mut Reader) -> Limits {
    let (present, mut limits) = (if reader.version == 1 { 0 } else { reader.number() }, Limits::default());
    for (place, limit) in limits.all.0.iter_mut().chain(&mut limits.through.0).enumerate() {
        if present >> place & 1 == 1 {
            *limit = reader.number();
        }
    }
    limits
}

fn read_position(reader: &mut Reader, previous: Position) -> Position {
    let [east, north] = reader.steps();
    let position = [previous[0].wrapping_add(east), previous[1].wrapping_add(north)];
    reader.expect(is_on_earth(position));
    position
}
