//! The shortest way through a row of stops with fixed ends, by chained Lin–Kernighan: Lin and Kernighan (1973), with
//! the kicks of Martin, Otto and Felten (1991). Lengths must be the same both ways.

use crate::search::random::Random;

pub const PARTNERS: usize = 8;
/// How many exchanges to try at each depth of a sequence. Beyond these, only the best.
const BREADTH: [usize; 3] = [5, 3, 2];
const MAX_DEPTH: usize = 10;
/// The longest stretch that a kick moves.
const MAX_KICKED: usize = 60;

/// Stops are numbered in their first order. The last is joined to the first, and that join never moves.
pub struct LinKernighan<'a> {
    length: &'a dyn Fn(u32, u32) -> i32,
    /// Per stop, its nearest others with the lengths to them, nearest first.
    partners: &'a [Vec<(u32, i32)>],
    order: Vec<u32>,
    positions: Vec<u32>,
    /// The exchanges since the last gain, so that they can be undone.
    log: Vec<[u32; 4]>,
    /// The stops to start sequences from.
    queue: Vec<u32>,
    is_queued: Vec<bool>,
    /// Stops moved so far.
    pub effort: u64,
}

impl<'a> LinKernighan<'a> {
    pub fn new(partners: &'a [Vec<(u32, i32)>], length: &'a dyn Fn(u32, u32) -> i32) -> Self {
        let order: Vec<u32> = (0..partners.len() as u32).collect();
        let is_queued = vec![false; order.len()];
        Self {
            length,
            partners,
            positions: order.clone(),
            order,
            log: Vec::new(),
            queue: Vec::new(),
            is_queued,
            effort: 0,
        }
    }

    /// The stops from the first to the last.
    pub fn stops(&self) -> impl Iterator<Item = u32> {
        let is_forward = self.beside(0, false) as usize == self.order.len() - 1;
        std::iter::successors(Some(0), move |&stop| Some(self.beside(stop, is_forward))).take(self.order.len())
    }

    /// Kicks and mends until it has spent `effort`, and gives the length saved.
    pub fn shorten(&mut self, random: &mut Random, effort: u64) -> i64 {
        let mut saved = 0;
        while self.effort < effort {
            self.log.clear();
            let gain = self.kick(random) + self.mend(effort * 2);
            if gain >= 0 { saved += gain } else { self.undo_to(0) }
        }
        saved
    }

    #[inline]
    fn beside(&self, stop: u32, is_forward: bool) -> u32 {
        let (at, count) = (self.positions[stop as usize] as usize, self.order.len());
        let at = if is_forward { at + 1 } else { at + count - 1 };
        self.order[if at >= count { at - count } else { at }]
    }

    #[inline]
    fn is_fixed(&self, one: u32, other: u32) -> bool {
        one.min(other) == 0 && one.max(other) as usize == self.order.len() - 1
    }

    /// Replaces the joins a–b and c–d, which point the same way, by a–c and b–d.
    fn exchange(&mut self, [a, b, c, _]: [u32; 4]) {
        let (first, last) = if self.beside(a, true) == b { (b, c) } else { (c, b) };
        let count = self.order.len();
        let (mut from, mut to) = (self.positions[first as usize] as usize, self.positions[last as usize] as usize);
        let mut moved = (to + count - from) % count + 1;
        if 2 * moved > count {
            (from, to, moved) = ((to + 1) % count, (from + count - 1) % count, count - moved);
        }
        self.effort += 30 + moved as u64;
        for _ in 0..moved / 2 {
            let (one, other) = (self.order[from], self.order[to]);
            (self.order[from], self.order[to]) = (other, one);
            (self.positions[other as usize], self.positions[one as usize]) = (from as u32, to as u32);
            from = if from + 1 == count { 0 } else { from + 1 };
            to = if to == 0 { count - 1 } else { to - 1 };
        }
    }

    fn apply(&mut self, joins: [u32; 4]) {
        self.exchange(joins);
        self.log.push(joins);
    }

    fn undo_to(&mut self, length: usize) {
        while self.log.len() > length {
            let Some([a, b, c, d]) = self.log.pop() else { break };
            self.exchange([a, c, b, d]);
        }
    }

    fn enqueue_since(&mut self, first: usize) {
        for &stop in self.log[first..].iter().flatten() {
            if !std::mem::replace(&mut self.is_queued[stop as usize], true) {
                self.queue.push(stop);
            }
        }
    }

    /// Swaps two adjacent stretches, and gives what that saves.
    fn kick(&mut self, random: &mut Random) -> i64 {
        let (count, first) = (self.order.len(), random.below(self.order.len()));
        let longest = 1 + random.below(MAX_KICKED.min((count - 2) / 2));
        let second = first + 1 + random.below(longest);
        let third = second + 1 + random.below(longest);
        let [[a, b], [c, d], [e, f]] =
            [first, second, third].map(|at| [self.order[at % count], self.order[(at + 1) % count]]);
        self.effort += 30;
        if self.is_fixed(a, b) || self.is_fixed(c, d) || self.is_fixed(e, f) {
            return 0;
        }
        for joins in [[a, b, e, f], [a, e, d, c], [e, c, b, f]] {
            self.apply(joins);
        }
        self.enqueue_since(0);
        let total = |joins: [(u32, u32); 3]| {
            joins.iter().map(|&(one, other)| i64::from((self.length)(one, other))).sum::<i64>()
        };
        total([(a, b), (c, d), (e, f)]) - total([(a, d), (e, b), (c, f)])
    }

    fn mend(&mut self, effort: u64) -> i64 {
        let mut saved = 0;
        while let Some(anchor) = self.queue.pop() {
            self.is_queued[anchor as usize] = false;
            for is_forward in [true, false] {
                let (loose, first) = (self.beside(anchor, is_forward), self.log.len());
                if !self.is_fixed(anchor, loose) && self.effort < effort {
                    saved += self.extend(anchor, loose, (self.length)(anchor, loose).into(), first);
                    self.enqueue_since(first);
                }
            }
        }
        saved
    }

    /// Goes on from a ring that would be `gain` shorter without the join of `anchor` and `loose`. It gives what the
    /// first gainful sequence saves, or else 0 with the ring as it was. The sequence began at `first` in the log.
    fn extend(&mut self, anchor: u32, loose: u32, gain: i64, first: usize) -> i64 {
        let (is_forward, depth) = (self.beside(anchor, true) == loose, self.log.len() - first);
        let (mut choices, mut count) = ([(0, 0, 0); PARTNERS], 0);
        for &(partner, length) in
            self.partners[loose as usize].iter().take_while(|(_, length)| i64::from(*length) < gain)
        {
            let freed = self.beside(partner, !is_forward);
            let is_new = |&[_, b, _, d]: &[u32; 4]| (b, d) == (partner, freed) || (d, b) == (partner, freed);
            if partner != anchor
                && freed != loose
                && !self.is_fixed(partner, freed)
                && !self.log[first..].iter().any(is_new)
            {
                choices[count] = (gain - i64::from(length) + i64::from((self.length)(partner, freed)), partner, freed);
                count += 1;
            }
        }
        for _ in 0..BREADTH.get(depth).copied().unwrap_or(1).min(count) {
            let best = (0..count).max_by_key(|&at| choices[at].0).unwrap_or(0);
            let (gain, partner, freed) = choices[best];
            (choices[best], count) = (choices[count - 1], count - 1);
            let saved = gain - i64::from((self.length)(freed, anchor));
            let may_go_on =
                depth < MAX_DEPTH && self.partners[freed as usize].first().is_some_and(|it| i64::from(it.1) < gain);
            if saved > 0 || may_go_on {
                self.apply([anchor, loose, freed, partner]);
                let saved = if saved > 0 { saved } else { self.extend(anchor, freed, gain, first) };
                if saved > 0 {
                    return saved;
                }
                self.undo_to(first + depth);
            }
        }
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_way_round_a_circle_and_keeps_its_ends() {
        let (mut random, count) = (Random::new(1), 40);
        let mut angles: Vec<u32> = (0..count).collect();
        random.shuffle(&mut angles[1..count as usize - 1]);
        let length = |one: u32, other: u32| {
            let apart = f64::from(angles[one as usize].abs_diff(angles[other as usize]));
            (1e4 * (std::f64::consts::PI * apart / f64::from(count)).sin()) as i32
        };
        let nearest = |stop: u32| {
            let mut others: Vec<_> =
                (0..count).filter(|&other| other != stop).map(|it| (it, length(stop, it))).collect();
            others.sort_by_key(|it| it.1);
            others[..PARTNERS].to_vec()
        };
        let partners: Vec<_> = (0..count).map(nearest).collect();
        let mut lin_kernighan = LinKernighan::new(&partners, &length);
        let saved = lin_kernighan.shorten(&mut random, 2_000_000);
        assert!(lin_kernighan.stops().map(|stop| angles[stop as usize]).eq(0..count));
        let before: i32 = (1..count).map(|stop| length(stop - 1, stop)).sum();
        assert_eq!(saved, i64::from(before - length(0, count - 1) * (count as i32 - 1)));
    }
}
