//! One task, and waiting for it to change.

mod ending;
pub mod memory;
mod plan_text;
mod record;

use std::cell::{Cell, Ref, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use js_sys::{Date, JsString, Math};
use serde_json::Value;

pub use ending::end_early;
pub use plan_text::{PlanParts, PlanText};
pub use record::{FORMAT, Record};

use super::prepared_request::PreparedRequest;
use crate::error::{Error, Kind};
use crate::settings::Settings;

thread_local! {
    static NAME_COUNT: Cell<u64> = const { Cell::new(0) };
}

pub struct Task {
    pub id: String,
    state: RefCell<State>,
    waiters: RefCell<Vec<Waker>>,
}

pub struct State {
    pub record: Record,
    /// JSON. Long texts stay on JavaScript's heap, which shrinks again as WebAssembly's memory cannot.
    pub request: JsString,
    /// `from` and `balance`, as JSON.
    pub plan_settings: Option<JsString>,
    pub plan: Option<PlanText>,
    /// Those of its latest request, for `addVisits`. A stored task has none.
    pub settings: Option<Settings>,
    /// Work that has not begun. It supersedes the work in hand.
    pub next: Option<PreparedRequest>,
    /// Counts the changes that `update` has made.
    pub version: u32,
    /// The version that storage last took or refused; `None` while nothing is saving the task.
    pub saved_version: Option<u32>,
    /// When it ended, on the steady clock.
    pub ended_at: f64,
    pub was_fetched: bool,
    /// Another tab has added to it, or been told that it was interrupted. So only the stored copy counts.
    pub is_disowned: bool,
    pub lineage: Lineage,
}

/// How this copy of a task stands to the stored one. Several pages may each hold a copy.
#[derive(Clone)]
pub struct Lineage {
    /// Names this copy in the records that it saves.
    pub writer: String,
    /// The revision that it was loaded at; 0 for a new task. A later one by another writer has orders that it lacks.
    pub base_revision: u32,
    /// The latest of its revisions that storage is known to have had; 0 for none.
    pub stored_revision: u32,
    /// When it last agreed with storage, in milliseconds since 1970.
    pub checked_at: f64,
}

impl Task {
    pub fn new(record: Record, request: JsString, plan: Option<PlanText>) -> Rc<Self> {
        let (id, revision) = (record.id.clone(), record.revision);
        let lineage = Lineage {
            writer: unique_name(),
            base_revision: revision,
            stored_revision: revision,
            checked_at: Date::now(),
        };
        let state = State {
            record,
            request,
            plan_settings: None,
            plan,
            settings: None,
            next: None,
            version: 0,
            saved_version: None,
            ended_at: 0.0,
            was_fetched: false,
            is_disowned: false,
            lineage,
        };
        Rc::new(Self { id, state: RefCell::new(state), waiters: RefCell::default() })
    }

    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// Makes a change that callers can see, and that is worth saving.
    pub fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        self.state.borrow_mut().version += 1;
        self.note(change)
    }

    /// Makes a change that only this module can see.
    pub fn note<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let outcome = change(&mut self.state.borrow_mut());
        self.wake();
        outcome
    }

    /// Has each `until` test its condition again.
    pub fn wake(&self) {
        self.waiters.take().into_iter().for_each(Waker::wake);
    }

    pub async fn until(&self, condition: impl Fn(&State) -> bool) {
        poll_fn(|context| {
            if condition(&self.state()) {
                return Poll::Ready(());
            }
            self.wake_on_change(context.waker());
            Poll::Pending
        })
        .await
    }

    pub fn wake_on_change(&self, waker: &Waker) {
        let mut waiters = self.waiters.borrow_mut();
        if !waiters.iter().any(|known| known.will_wake(waker)) {
            waiters.push(waker.clone());
        }
    }

    pub fn ask_to_stop(&self) -> i64 {
        let (asked, has_ended) = (self.state().record.stop_time, self.state().record.has_ended());
        let time = asked.unwrap_or(Date::now() as i64);
        if asked.is_none() {
            let set = |state: &mut State| state.record.stop_time = Some(time);
            if has_ended { self.note(set) } else { self.update(set) }
        }
        time
    }
}

impl State {
    /// The request in hand should end as soon as it can.
    pub fn must_halt(&self) -> bool {
        self.record.stop_time.is_some() || self.next.is_some()
    }

    pub fn starting_plan(&self) -> Option<PlanText> {
        self.plan.clone().filter(|_| self.record.plan_revision >= self.record.from_revision)
    }

    pub fn is_saved(&self) -> bool {
        self.saved_version.is_none_or(|saved| saved == self.version)
    }

    pub fn size(&self) -> u32 {
        let texts = [Some(&self.request), self.plan_settings.as_ref(), self.plan.as_ref().map(|plan| &plan.0)];
        texts.into_iter().flatten().map(JsString::length).sum()
    }
}

/// The count keeps names apart where a page's tests have frozen the clock and the random numbers.
pub fn unique_name() -> String {
    let count = NAME_COUNT.replace(NAME_COUNT.get() + 1);
    format!("{:x}-{:x}-{count:x}", Date::now() as u64, (Math::random() * 2e14) as u64)
}

pub fn parse_request(text: &JsString) -> Result<Value, Error> {
    serde_json::from_str(&String::from(text))
        .map_err(|error| Error::new(Kind::Internal, format!("the task's request cannot be read: {error}")))
}
