//! Tasks take turns at the workers, first come first served.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::local::pool::Worker;
use crate::local::prepared_request::Demand;
use crate::local::task::Task;
use crate::platform::host::host;

struct Entry {
    task: Rc<Task>,
    demand: Demand,
    /// 0 while it waits.
    workers: Cell<usize>,
}

impl Entry {
    /// A stopped task or an evaluation needs only one plan. It jumps the queue, onto a spare worker if need be.
    /// Each kind has its own spare, since an evaluation can wait long for its travel times.
    fn spare(&self) -> Option<usize> {
        if self.task.state().must_halt() { Some(0) } else { self.demand.is_brief.then_some(1) }
    }
}

thread_local! {
    static QUEUE: RefCell<Vec<Rc<Entry>>> = const { RefCell::new(Vec::new()) };
    /// One core is left to the page.
    static CAPACITY: usize = host().map_or(1, |host| host.cores().saturating_sub(1).max(1));
}

/// A task's place in the queue, and then its hold on workers, until it is dropped.
pub struct WorkerLease(Rc<Entry>);

impl WorkerLease {
    pub fn queue(task: &Rc<Task>, demand: Demand) -> Self {
        let entry = Rc::new(Entry { task: task.clone(), demand, workers: Cell::new(0) });
        QUEUE.with_borrow_mut(|queue| queue.push(entry.clone()));
        Self(entry)
    }

    /// Waits for the task's turn, and gives the number of workers that it may use.
    pub async fn workers(&self) -> usize {
        let Entry { task, workers, .. } = &*self.0;
        admit();
        task.until(|state| workers.get() > 0 || state.must_halt()).await;
        admit();
        task.until(|_| workers.get() > 0).await;
        workers.get()
    }
}

impl Drop for WorkerLease {
    fn drop(&mut self) {
        QUEUE.with_borrow_mut(|queue| queue.retain(|entry| !Rc::ptr_eq(entry, &self.0)));
        admit();
    }
}

fn admit() {
    let capacity = CAPACITY.with(|capacity| *capacity);
    QUEUE.with_borrow(|queue| {
        let mut busy: usize = queue.iter().map(|entry| entry.workers.get()).sum();
        let mut is_spare_taken = [false; 2];
        for spare in queue.iter().filter(|entry| entry.workers.get() > 0).filter_map(|entry| entry.spare()) {
            is_spare_taken[spare] = true;
        }
        let mut is_next = true;
        for entry in queue.iter().filter(|entry| entry.workers.get() == 0) {
            let (Demand { least, most, .. }, free) = (entry.demand, capacity.saturating_sub(busy));
            let workers = if let Some(spare) = entry.spare() {
                usize::from(free > 0 || !std::mem::replace(&mut is_spare_taken[spare], true))
            } else {
                is_next &= least <= free || busy == 0;
                if is_next { free.clamp(least, most) } else { 0 }
            };
            if workers > 0 {
                busy += workers;
                entry.workers.set(workers);
                entry.task.wake();
            }
        }
    });
}

/// Starts a worker while the page's thread is still reading the request, unless the task will have to queue.
pub fn warm_up(url: Option<&str>) {
    if QUEUE.with_borrow(Vec::is_empty) {
        Worker::take(url).put_back();
    }
}

/// The tasks ahead of one that is waiting, running or not.
pub fn position_in_queue(task_id: &str) -> Option<u32> {
    let is_it = |entry: &Rc<Entry>| entry.task.id == task_id && entry.workers.get() == 0;
    QUEUE.with_borrow(|queue| queue.iter().position(is_it)).map(|position| position as u32)
}
