//! The tasks that this thread holds, and when it lets them go.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Record, State, Task};

/// Room for ended tasks.
#[derive(Clone, Copy)]
struct Budget {
    tasks: usize,
    /// Of their requests and plans.
    characters: usize,
}

const FETCHED: Budget = Budget { tasks: 50, characters: 8 << 20 };
/// A caller may start a large batch before it fetches any result.
const UNFETCHED: Budget = Budget { tasks: 1000, characters: 128 << 20 };
/// These latest tasks stay whatever their size, and only they keep the caller's matrix alive.
const ALWAYS_KEPT: usize = 4;

thread_local! {
    /// The one used last comes last.
    static TASKS: RefCell<Vec<Rc<Task>>> = const { RefCell::new(Vec::new()) };
}

pub fn get(id: &str) -> Option<Rc<Task>> {
    TASKS.with_borrow(|tasks| tasks.iter().rfind(|task| task.id == id).cloned())
}

/// Holds `task` as the one used last.
pub fn keep(task: &Rc<Task>) {
    forget(&task.id);
    TASKS.with_borrow_mut(|tasks| tasks.push(task.clone()));
}

pub fn forget(id: &str) {
    TASKS.with_borrow_mut(|tasks| tasks.retain(|task| task.id != id));
}

/// Evaluations have room of their own: they come by the dozen, and must not push out the plan that they vary.
pub fn trim(are_evaluations: bool) {
    let mut budgets = [UNFETCHED, FETCHED];
    let competes = |record: &Record| record.is_settled() && record.is_evaluation == are_evaluations;
    let settled = TASKS.with_borrow(Vec::clone).into_iter().rev().filter(|task| competes(&task.state().record));
    for (rank, task) in settled.enumerate() {
        let budget = &mut budgets[usize::from(task.state().was_fetched)];
        let size = task.state().size() as usize;
        let fits = budget.tasks > 0 && size <= budget.characters;
        *budget = Budget { tasks: budget.tasks.saturating_sub(1), characters: budget.characters.saturating_sub(size) };
        if rank >= ALWAYS_KEPT {
            if fits { task.note(release_matrix) } else { forget(&task.id) }
        }
    }
}

fn release_matrix(state: &mut State) {
    if let Some(settings) = state.settings.as_mut() {
        state.record.travel.release_matrices(settings);
    }
}
