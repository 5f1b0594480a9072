//! A network as the bytes that `Map::read` takes.

use super::BuildError;
use super::network::Network;
use super::order::Order;
use crate::roads::format::{BLANK_CHECKSUM, HEADER_BYTES, MAGIC, MAX_BYTES, VERSION, checksum};
use crate::roads::geometry::Position;
use crate::roads::size::Limits;

const CREDIT: &str = "Road data © OpenStreetMap contributors, under the Open Database License (ODbL): \
                      https://www.openstreetmap.org/copyright";

struct Writer(Vec<u8>);

pub fn map_file(network: &Network, order: &Order) -> Result<Vec<u8>, BuildError> {
    let mut out = Writer(Vec::new());
    out.count(CREDIT.len());
    out.0.extend(CREDIT.as_bytes());
    out.number(network.drives_on_left().into());
    let kind_numbers = out.kinds(network);
    out.junctions(network, order);

    let mut road_numbers = vec![0; network.roads.len()];
    order.roads.iter().zip(0..).for_each(|(&(_, road), number)| road_numbers[road as usize] = number);
    let renumber = |link: u32| 2 * road_numbers[link as usize / 2] + link % 2;
    out.count(network.roads.len());
    out.count(network.rules.extra_states.len());
    network.rules.extra_states.iter().for_each(|&link| out.number(renumber(link)));
    out.roads(network, order, &kind_numbers);
    let mut turns: Vec<[u32; 5]> = (network.rules.turns.iter())
        .map(|&(from, to, banned)| [renumber(from.0), from.1, renumber(to.0), to.1, banned])
        .collect();
    turns.sort_unstable();
    out.count(turns.len());
    turns.as_flattened().iter().for_each(|&number| out.number(number));

    let length = HEADER_BYTES + out.0.len();
    if length > MAX_BYTES {
        return Err(BuildError::TooLarge);
    }
    let words = [VERSION, length as u32, checksum(BLANK_CHECKSUM, &out.0)].map(u32::to_le_bytes);
    Ok([MAGIC, words.as_flattened(), &out.0].concat())
}

impl Writer {
    fn number(&mut self, number: u32) {
        self.wide_number(number.into());
    }

    fn wide_number(&mut self, mut number: u64) {
        while number >= 128 {
            self.0.push(number as u8 | 128);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn count(&mut self, count: usize) {
        self.number(count as u32);
    }

    fn steps(&mut self, steps: [i32; 2]) {
        let [first, second] = steps.map(|step| u64::from(((step << 1) ^ (step >> 31)) as u32));
        self.wide_number((0..32).map(|place| ((first >> place & 1) | (second >> place & 1) << 1) << (2 * place)).sum());
    }

    fn position(&mut self, previous: &mut Position, position: Position) {
        self.steps([position[0] - previous[0], position[1] - previous[1]]);
        *previous = position;
    }

    /// The commonest kinds get the numbers that fit one byte.
    fn kinds(&mut self, network: &Network) -> Vec<u32> {
        let mut uses: Vec<(u32, u32)> = (0..network.kinds.len() as u32).map(|kind| (0, kind)).collect();
        network.roads.iter().for_each(|road| uses[road.kind as usize].0 += 1);
        uses.retain(|&(count, _)| count > 0);
        uses.sort_unstable();
        let mut numbers = vec![0; network.kinds.len()];
        self.count(uses.len());
        for (&(_, kind), number) in uses.iter().rev().zip(0..) {
            numbers[kind as usize] = number;
            for passage in network.kinds[kind as usize].as_flattened() {
                [passage.pace, passage.dislike, passage.traits].into_iter().for_each(|number| self.number(number));
                self.limits(passage.limits);
            }
        }
        self.count(network.controls.len());
        for control in network.controls.as_flattened().as_flattened() {
            self.number(control.bits);
            self.limits(control.limits);
        }
        numbers
    }

    /// A bit for each limit that there is, and then those limits.
    fn limits(&mut self, Limits { all, through }: Limits) {
        let limits = [all.0, through.0].concat();
        self.number(limits.iter().zip(0..).map(|(&limit, place)| u32::from(limit != 0) << place).sum());
        limits.into_iter().filter(|&limit| limit != 0).for_each(|limit| self.number(limit));
    }

    fn junctions(&mut self, network: &Network, order: &Order) {
        let mut junctions = vec![&network.junctions[0]; network.junctions.len()];
        for (junction, &number) in network.junctions.iter().zip(&order.junction_numbers) {
            junctions[number as usize] = junction;
        }
        self.count(junctions.len());
        let mut previous = [0; 2];
        junctions.iter().for_each(|junction| self.position(&mut previous, junction.position));

        let controlled = || junctions.iter().zip(0..).filter(|(junction, _)| junction.control != 0);
        self.count(controlled().count());
        let mut previous = 0;
        for (junction, number) in controlled() {
            self.number(number - std::mem::replace(&mut previous, number));
            self.number(junction.control);
        }
    }

    fn roads(&mut self, network: &Network, order: &Order, kind_numbers: &[u32]) {
        let mut previous = 0;
        for (index, &(cut, number)) in order.roads.iter().enumerate() {
            let (road, bends) = (&network.roads[number as usize], network.bends.of(number));
            let [from, to] = road.ends.map(|end| order.junction_numbers[end as usize] as i32);
            self.steps([from - std::mem::replace(&mut previous, from), to - from]);
            self.number(kind_numbers[road.kind as usize]);
            let ends_cut = order.roads.get(index + 1).is_none_or(|next| next.0 != cut);
            self.count(2 * bends.len() + usize::from(ends_cut));
            let mut position = network.junctions[road.ends[0] as usize].position;
            bends.iter().for_each(|&bend| self.position(&mut position, bend));
        }
    }
}
