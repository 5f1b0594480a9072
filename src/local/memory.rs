//! The tasks that this thread holds, and when it lets them go.

use std::cell::RefCell;
use std::rc::Rc;

use super::task::{State, Task};
use super::travel::Recipe;

/// Characters of request and plan, for ended tasks whose result has been fetched and for the others.
const FETCHED_BUDGET: u32 = 16 << 20;
const UNFETCHED_BUDGET: u32 = 128 << 20;
/// What the smallest task counts as, so that the budgets also limit the number of tasks.
const LEAST_SIZE: u32 = 64 << 10;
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

pub fn trim() {
    let mut budgets = [UNFETCHED_BUDGET, FETCHED_BUDGET];
    let settled = TASKS.with_borrow(Vec::clone).into_iter().rev().filter(|task| task.state().record.is_settled());
    for task in settled.skip(ALWAYS_KEPT) {
        task.note(release_matrix);
        let budget = &mut budgets[usize::from(task.state().was_fetched)];
        *budget = budget.saturating_sub(task.state().size().max(LEAST_SIZE));
        if *budget == 0 {
            forget(&task.id);
        }
    }
}

fn release_matrix(state: &mut State) {
    if let Some(settings) = state.settings.as_mut().filter(|_| state.record.travel.source == Recipe::MATRIX) {
        settings.travel = None;
    }
}
