//! The times of earlier visits, which a way of driving a tour keeps where later stops are bound to them.

use super::state::State;
use crate::problem::{Day, Instant, Seconds};
use crate::schedule::model::site::Node;

/// A visit that has been made, with running totals of the way that made it.
#[derive(Clone, Copy, Default)]
pub struct LinkTime {
    /// As `State::link_time`.
    pub previous: u32,
    /// `None` for a depot stop.
    pub visit: Option<Node>,
    pub day: Day,
    pub start: Instant,
    pub end: Instant,
    /// `State::waited` at its end.
    pub waited: Seconds,
    /// The waiting so far that least spacings impose, however late the tour starts.
    pub spaced: Seconds,
    /// Links whose earlier visit has been made, and whose later one has not.
    pub open_links: u32,
    /// When the next depot stop is due, or 0 if it is not.
    pub drop_by: Instant,
    /// How many link times its way has made.
    pub depth: u32,
}

/// A visit that should start no sooner than `until`, to suit the stop at `depth`.
#[derive(Clone, Copy)]
pub struct Hold {
    pub visit: Node,
    pub until: Instant,
    pub depth: u32,
}

#[derive(Default)]
pub struct LinkTimes {
    pub all: Vec<LinkTime>,
    pub holds: Vec<Hold>,
    /// The hold to try next.
    pub wanted: Option<Hold>,
    /// The finished states under every set of holds so far.
    pub finished: Vec<State>,
}

impl LinkTimes {
    /// The link times from `newest` back, each with its number as `State::link_time` counts it.
    #[inline]
    pub fn back_from(&self, newest: u32) -> impl Iterator<Item = (u32, &LinkTime)> {
        let numbered = |number: u32| Some((number, &self.all[number.checked_sub(1)? as usize]));
        std::iter::successors(numbered(newest), move |(_, link_time)| numbered(link_time.previous))
    }

    #[inline]
    pub fn newest(&self, state: &State) -> LinkTime {
        self.back_from(state.link_time).next().map(|(_, link_time)| *link_time).unwrap_or_default()
    }

    #[inline]
    pub fn find(&self, state: &State, visit: Node) -> Option<LinkTime> {
        self.back_from(state.link_time)
            .find(|(_, link_time)| link_time.visit == Some(visit))
            .map(|(_, link_time)| *link_time)
    }

    pub fn push(&mut self, state: &mut State, link_time: LinkTime) {
        self.all.push(LinkTime {
            previous: state.link_time,
            waited: state.waited,
            depth: link_time.depth + 1,
            ..link_time
        });
        state.link_time = self.all.len() as u32;
    }
}
