//! Splits the time into annealing rounds of growing length, so that a stop at any moment finds a cooled plan.

/// More iterations in a millisecond than any machine manages.
const UNREACHABLE_RATE: f64 = 5000.0;

/// A round is this many times as long as the one before.
const GROWTH: f64 = 4.0;

/// Nobody stops a search with less time left than this, so one round can have it all.
const BRIEF_MS: f64 = 2000.0;
/// With more time left than this, somebody may well stop it.
const LONG_MS: f64 = 15_000.0;

/// A moment of the search.
#[derive(Clone, Copy, Default)]
pub struct Moment {
    pub iterations: u64,
    pub ms: f64,
}

pub struct Rounds {
    origin: Moment,
    start: Moment,
    /// In iterations.
    length: f64,
    max_length: f64,
    visits: f64,
    is_last: bool,
    /// The iteration limit, if that is what will end the search.
    max_iterations: Option<u64>,
    deadline_ms: f64,
}

impl Rounds {
    pub fn new(visits: u32, now: Moment, max_iterations: Option<u64>, deadline_ms: f64) -> Self {
        let visits = f64::from(visits);
        let max_iterations = max_iterations.filter(|&limit| (limit as f64) < (deadline_ms - now.ms) * UNREACHABLE_RATE);
        let (length, max_length) = (50.0 + 5.0 * visits, 100.0 + 30.0 * visits * visits);
        let mut rounds =
            Self { origin: now, start: now, length, max_length, visits, is_last: false, max_iterations, deadline_ms };
        rounds.is_last = max_iterations.is_some_and(|limit| (limit as f64) < 3.0 * length);
        rounds
    }

    /// From 0 at the round's start to 1 at its end.
    pub fn progress(&self, now: Moment) -> f64 {
        let done = (now.iterations - self.start.iterations) as f64;
        let of_all_left = match self.max_iterations {
            Some(limit) => done / (limit - self.start.iterations).max(1) as f64,
            None => (now.ms - self.start.ms) / (self.deadline_ms - self.start.ms).max(1e-3),
        };
        if self.is_last { of_all_left } else { of_all_left.max(done / self.length) }
    }

    /// Whether this is the short first round, with more to follow.
    pub fn is_opening(&self) -> bool {
        self.start.iterations == self.origin.iterations && !self.is_last
    }

    /// In iterations, as far as it can be foreseen.
    pub fn length(&self, now: Moment) -> f64 {
        // The rounds before may have run on code that the engine had yet to optimise.
        let (done, progress) = ((now.iterations - self.start.iterations) as f64, self.progress(now));
        let is_timed = self.is_last && self.max_iterations.is_none();
        if is_timed && progress > 0.02 { self.length.max(done / progress) } else { self.length }
    }

    /// True if there are `ample` iterations left for it to breed, which makes it much longer.
    pub fn begin_next(&mut self, now: Moment, ample: f64) -> bool {
        let rate = (now.iterations - self.origin.iterations) as f64 / (now.ms - self.origin.ms).max(1e-3);
        let left =
            self.max_iterations.map_or((self.deadline_ms - now.ms) * rate, |limit| (limit - now.iterations) as f64);
        let grown = |length: f64| (length * GROWTH).min(self.max_length);
        let longest = self.max_length * (self.visits / 40.0).max(1.0);
        // Breeding has its best plan late, so a long search first breeds briefly, in case it is stopped.
        let may_be_stopped = self.max_iterations.is_none() && self.deadline_ms - now.ms > LONG_MS;
        let preview = left.min(longest) / 10.0;
        self.length = match left >= ample {
            true if may_be_stopped && self.length < preview / 4.0 => preview,
            true => longest,
            false => grown(self.length),
        };
        let is_brief = self.max_iterations.is_none() && self.deadline_ms - now.ms < BRIEF_MS && left < self.max_length;
        self.is_last = is_brief || left < self.length + 0.75 * grown(self.length).max(self.length);
        if self.is_last {
            self.length = left;
        }
        self.start = now;
        left >= ample
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_round_is_foreseen_from_its_own_pace_after_a_slow_start() {
        let mut rounds = Rounds::new(190, Moment::default(), None, 1100.0);
        rounds.begin_next(Moment { iterations: 1000, ms: 100.0 }, f64::MAX);
        assert_eq!(rounds.length(Moment { iterations: 1000, ms: 100.0 }), 10_000.0);
        assert_eq!(rounds.length(Moment { iterations: 26_000, ms: 350.0 }), 100_000.0);
    }

    #[test]
    fn a_long_search_breeds_briefly_before_it_breeds_for_the_rest_of_its_time() {
        let mut rounds = Rounds::new(240, Moment::default(), None, 60_010.0);
        let (opened, previewed) = (Moment { iterations: 1000, ms: 10.0 }, Moment { iterations: 601_000, ms: 6010.0 });
        assert!(rounds.begin_next(opened, 10_000.0));
        assert_eq!(rounds.length(opened), 600_000.0);
        assert!(rounds.begin_next(previewed, 10_000.0));
        assert_eq!(rounds.length(previewed), 5_400_000.0);
    }
}
