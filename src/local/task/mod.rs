//! One task, and waiting for it to change.

mod ending;
mod lookup;
pub mod memory;
mod plan_text;
mod record;
pub mod store;
mod turn;

use std::cell::{Ref, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use js_sys::{Date, JsString};
use serde_json::Value;

pub use ending::end_early;
pub use lookup::{fetch_ended, find, request_saved, result_saved};
pub use plan_text::{PlanParts, PlanText};
pub use record::{FORMAT, Record};
pub use turn::Turn;

use super::prepared_request::PreparedRequest;
use crate::error::{Error, Kind};
use crate::settings::Settings;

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
    /// Another tab has been told that it was interrupted, so only the stored copy counts.
    pub is_disowned: bool,
}

impl Task {
    pub fn new(record: Record, request: JsString, plan: Option<PlanText>) -> Rc<Self> {
        let id = record.id.clone();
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

pub fn parse_request(text: &JsString) -> Result<Value, Error> {
    serde_json::from_str(&String::from(text))
        .map_err(|error| Error::new(Kind::Internal, format!("the task's request cannot be read: {error}")))
}
