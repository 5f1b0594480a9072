//! The jobs that are in no tour of the plan as last kept, each by its first visit.

use crate::schedule::Node;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Planned,
    /// With its index in the list.
    Waiting(u32),
    Hopeless,
}

pub struct Unassigned {
    /// Those that some tour could serve.
    waiting: Vec<Node>,
    /// Those that no resource could serve alone.
    hopeless: Vec<Node>,
    statuses: Vec<Status>,
    /// Per visit, how many iterations it has spent waiting.
    waits: Vec<u32>,
}

impl Unassigned {
    pub fn new(visits: usize) -> Self {
        Self {
            waiting: Vec::new(),
            hopeless: Vec::new(),
            statuses: vec![Status::Planned; visits],
            waits: vec![0; visits],
        }
    }

    #[inline]
    pub fn waiting(&self) -> &[Node] {
        &self.waiting
    }

    #[inline]
    pub fn hopeless(&self) -> &[Node] {
        &self.hopeless
    }

    #[inline]
    pub fn has(&self, job: Node) -> bool {
        self.statuses[job as usize] != Status::Planned
    }

    #[inline]
    pub fn is_waiting(&self, job: Node) -> bool {
        matches!(self.statuses[job as usize], Status::Waiting(_))
    }

    #[inline]
    pub fn wait_of(&self, job: Node) -> u32 {
        self.waits[job as usize]
    }

    #[inline]
    pub fn note(&mut self, job: Node, is_planned: bool) {
        match (self.statuses[job as usize], is_planned) {
            (Status::Planned, false) => {
                self.statuses[job as usize] = Status::Waiting(self.waiting.len() as u32);
                self.waiting.push(job);
            }
            (Status::Waiting(index), true) => {
                self.waiting.swap_remove(index as usize);
                if let Some(&moved) = self.waiting.get(index as usize) {
                    self.statuses[moved as usize] = Status::Waiting(index);
                }
                self.statuses[job as usize] = Status::Planned;
            }
            (Status::Hopeless, true) => {
                self.hopeless.retain(|&other| other != job);
                self.statuses[job as usize] = Status::Planned;
            }
            _ => {}
        }
    }

    pub fn give_up_on(&mut self, job: Node) {
        self.note(job, true);
        self.statuses[job as usize] = Status::Hopeless;
        self.hopeless.push(job);
    }

    pub fn count_waits(&mut self) {
        self.waiting.iter().for_each(|&job| self.waits[job as usize] += 1);
    }

    pub fn forget_waits(&mut self) {
        self.waits.fill(0);
    }
}
