//! Calls that must wait for one another, first come first served.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

/// Enough that a small call need not wait for a large one, and few enough that a batch takes little memory.
const CALLS_AT_A_STEP: usize = 4;

struct Place {
    line: String,
    /// How many of its line may have their turn at once.
    room: usize,
    waiter: Cell<Option<Waker>>,
}

thread_local! {
    static PLACES: RefCell<Vec<Rc<Place>>> = const { RefCell::new(Vec::new()) };
}

/// It lasts until it is dropped.
pub struct Turn(Rc<Place>);

impl Turn {
    /// The right to change a task. So `stop` and `addVisits` take effect in the order of their calls.
    pub async fn take(task_id: &str) -> Self {
        Self::wait(task_id, 1).await
    }

    /// The right to do a step that takes much memory for a short while.
    pub async fn at_step(name: &str) -> Self {
        Self::wait(name, CALLS_AT_A_STEP).await
    }

    async fn wait(line: &str, room: usize) -> Self {
        let turn = Self(Rc::new(Place { line: line.into(), room, waiter: Cell::new(None) }));
        PLACES.with_borrow_mut(|places| places.push(turn.0.clone()));
        poll_fn(|context| {
            turn.0.waiter.set(Some(context.waker().clone()));
            let mut is_served = false;
            turn.for_each_served(&mut |place| is_served |= Rc::ptr_eq(place, &turn.0));
            if is_served { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
        turn.0.waiter.take();
        turn
    }

    fn for_each_served(&self, visit: &mut dyn FnMut(&Rc<Place>)) {
        PLACES
            .with_borrow(|places| places.iter().filter(|it| it.line == self.0.line).take(self.0.room).for_each(visit));
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        PLACES.with_borrow_mut(|places| places.retain(|place| !Rc::ptr_eq(place, &self.0)));
        self.for_each_served(&mut |place| place.waiter.take().into_iter().for_each(Waker::wake));
    }
}
