//! Each visit's nearest visits, worked out when first asked for so that the first plan need not wait.

use crate::schedule::{Model, Node};

const MAX_NEIGHBOURS: usize = 100;

pub struct Neighbours {
    lists: Vec<Box<[Node]>>,
    keys: Vec<u64>,
}

impl Neighbours {
    pub fn new(model: &Model) -> Self {
        Self { lists: vec![Box::default(); model.visit_count() as usize], keys: Vec::new() }
    }

    /// Nearest first, starting with `visit` itself.
    #[inline]
    pub fn of(&mut self, model: &Model, visit: Node) -> &[Node] {
        if self.lists[visit as usize].is_empty() {
            self.find(model, visit);
        }
        &self.lists[visit as usize]
    }

    #[inline(never)]
    fn find(&mut self, model: &Model, visit: Node) {
        let (place, count) = (model.site(visit).place, model.visit_count());
        let (there, back) = (model.network.metres.leaving(place), model.network.metres.reaching(place));
        // Ties are broken from `visit` on, so that visits at one address do not all share the same few neighbours.
        let key = |offset: u32| {
            let place = model.site((visit + offset) % count).place as usize;
            ((there[place] + back[place]) as u64) << 32 | u64::from(offset)
        };
        self.keys.clear();
        self.keys.extend((0..count).map(key));
        if self.keys.len() > MAX_NEIGHBOURS {
            self.keys.select_nth_unstable(MAX_NEIGHBOURS);
            self.keys.truncate(MAX_NEIGHBOURS);
        }
        self.keys.sort_unstable();
        self.lists[visit as usize] = self.keys.iter().map(|&key| (visit + key as u32) % count).collect();
    }
}
