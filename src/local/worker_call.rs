//! Worker calls: work that is no task, done on one worker that lives on between calls, beside any search.

use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::rc::Rc;

use js_sys::Array;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::pool::{ALIVE, BLOCKED, Inbox, LOST, Post, READY, Worker, message};
use crate::error::{Error, Kind, PlainError};
use crate::platform::clock::now;
use crate::platform::wait;
use crate::settings::Settings;

/// The first part of each of these messages is the call's number.
const BEGIN: &str = "begin";
const CANCEL: &str = "cancel";
const PROGRESS: &str = "progress";
const RESULT: &str = "result";
const FAILURE: &str = "failure";

/// What calls keep, such as a road map, is slow to get back.
const IDLE_LIFE_MS: u32 = 600_000;
/// Silence is counted in ticks, since a sleeping computer or a frozen tab stops both sides.
const TICK_MS: u32 = 1000;
const TICKS_TO_START: u32 = 15;
const SILENT_TICKS: u32 = 120;

/// Takes the share of the work that is done.
pub type OnProgress<'a> = &'a dyn Fn(f64);
pub type Work<'a> = Pin<Box<dyn Future<Output = Result<JsValue, Error>> + 'a>>;

/// Its input and its result are anything that `postMessage` can copy.
///
/// `work` may keep state in a `thread_local!`, which is empty again whenever the worker has been replaced. Calls
/// take turns, and are cancelled, at each `await`.
pub struct WorkerCall {
    pub name: &'static str,
    pub work: for<'a> fn(JsValue, OnProgress<'a>) -> Work<'a>,
}

/// The calls under way, by number, as either side sees them.
#[derive(Default)]
struct Register(RefCell<Vec<(u32, Rc<Inbox>)>>);

impl Register {
    fn open(&self, number: u32) -> Rc<Inbox> {
        let inbox = Rc::<Inbox>::default();
        self.0.borrow_mut().push((number, inbox.clone()));
        inbox
    }

    fn close(&self, number: u32) {
        self.0.borrow_mut().retain(|(open, _)| *open != number);
    }

    /// A message with no number is for all.
    fn deliver(&self, message: &Array) {
        let number = number_in(message);
        let readers = self.0.borrow();
        let readers = readers.iter().filter(|(open, _)| number.is_none_or(|number| number == *open));
        readers.for_each(|(_, inbox)| inbox.put(message.clone()));
    }
}

fn number_in(message: &Array) -> Option<u32> {
    message.get(1).as_f64().map(|number| number as u32)
}

/// The page's side of the worker that takes the calls.
struct CallWorker {
    worker: Worker,
    register: Register,
    count: Cell<u32>,
    /// `READY`, `BLOCKED` or `LOST`, once it has said so.
    standing: RefCell<Option<Array>>,
}

thread_local! {
    static CALL_WORKER: RefCell<Option<Rc<CallWorker>>> = const { RefCell::new(None) };
}

impl CallWorker {
    fn get(url: Option<&str>) -> Rc<Self> {
        let serves = |callee: &Rc<Self>| !callee.is(LOST) && (!callee.is(BLOCKED) || callee.worker.url() == url);
        CALL_WORKER.with_borrow(Clone::clone).filter(serves).unwrap_or_else(|| {
            let (register, count, standing) = Default::default();
            let callee = Rc::new(Self { worker: Worker::take(url), register, count, standing });
            CALL_WORKER.set(Some(callee.clone()));
            spawn_local(callee.clone().listen());
            callee
        })
    }

    fn is(&self, kind: &str) -> bool {
        self.standing.borrow().as_ref().is_some_and(|message| message.get(0) == kind)
    }

    fn has_closed(&self) -> bool {
        self.is(LOST) || self.is(BLOCKED)
    }

    async fn listen(self: Rc<Self>) {
        while !self.has_closed() {
            let message = self.worker.inbox.next().await;
            self.register.deliver(&message);
            if [READY, BLOCKED, LOST].iter().any(|&kind| message.get(0) == kind) {
                self.standing.replace(Some(message));
            }
        }
        self.worker.end();
    }
}

/// A call that the worker has yet to answer. Dropping it cancels the call.
struct PendingCall {
    callee: Rc<CallWorker>,
    number: u32,
    inbox: Rc<Inbox>,
}

impl PendingCall {
    fn open(callee: Rc<CallWorker>) -> Self {
        let number = callee.count.replace(callee.count.get().wrapping_add(1));
        let inbox = callee.register.open(number);
        callee.standing.borrow().iter().for_each(|message| inbox.put(message.clone()));
        callee.worker.set_idle(None);
        Self { callee, number, inbox }
    }

    async fn next_message(&self) -> Array {
        let (patience, verdict) = if self.callee.is(READY) { (SILENT_TICKS, LOST) } else { (TICKS_TO_START, BLOCKED) };
        let mut ticks = 0;
        while ticks < patience {
            let began = now();
            if let Some(message) = wait::before(wait::sleep(TICK_MS), self.inbox.next()).await {
                return message;
            }
            // A page's tests may run timers fast.
            ticks += u32::from(now() - began > f64::from(TICK_MS / 2));
        }
        self.callee.worker.inbox.put(message(verdict, &["it does not answer".into()]));
        self.inbox.next().await
    }
}

impl Drop for PendingCall {
    fn drop(&mut self) {
        let CallWorker { worker, register, .. } = &*self.callee;
        register.close(self.number);
        if self.callee.is(READY) {
            worker.send(message(CANCEL, &[self.number.into()]));
        }
        if register.0.borrow().is_empty() && !self.callee.has_closed() {
            worker.set_idle(Some(IDLE_LIFE_MS));
        }
    }
}

impl WorkerCall {
    /// Runs on the page's own thread where no worker can start, and a second time if the worker dies.
    pub async fn run(
        &self,
        input: JsValue,
        settings: &Settings,
        on_progress: OnProgress<'_>,
    ) -> Result<JsValue, Error> {
        let open_call = || PendingCall::open(CallWorker::get(settings.worker_url.as_deref()));
        let (mut pending, mut has_retried) = (open_call(), false);
        loop {
            let news = pending.next_message().await;
            match &*news.get(0).as_string().unwrap_or_default() {
                READY => pending
                    .callee
                    .worker
                    .send(message(BEGIN, &[pending.number.into(), self.name.into(), input.clone()])),
                PROGRESS => on_progress(news.get(2).as_f64().unwrap_or(0.0)),
                RESULT => return Ok(news.get(2)),
                FAILURE => {
                    let error = serde_json::from_str::<PlainError>(&news.get(2).as_string().unwrap_or_default());
                    return Err(error.map_or_else(|_| crash("its answer cannot be read"), Error::from));
                }
                BLOCKED => return (self.work)(input, on_progress).await,
                LOST if has_retried => return Err(crash(&news.get(1).as_string().unwrap_or_default())),
                LOST => (pending, has_retried) = (open_call(), true),
                _ => {}
            }
        }
    }
}

fn crash(why: &str) -> Error {
    Error::new(Kind::Internal, format!("the solver's worker crashed: {why}"))
}

pub(super) fn is_about_call(message: &Array) -> bool {
    message.get(0) == BEGIN || message.get(0) == CANCEL
}

/// The worker's side. It gives what takes the page's messages.
pub(super) fn serve(calls: &'static [WorkerCall], post: Post) -> Post {
    let register = Rc::<Register>::default();
    Rc::new(move |order| {
        let Some(number) = number_in(&order) else { return };
        let Some(call) = calls.iter().find(|call| order.get(2) == call.name) else {
            return register.deliver(&order);
        };
        let (cancellation, register, post) = (register.open(number), register.clone(), post.clone());
        spawn_local(async move {
            let answer = |kind, part: JsValue| post(message(kind, &[number.into(), part]));
            let cancelled = async {
                while wait::before(wait::sleep(TICK_MS), cancellation.next()).await.is_none() {
                    post(message(ALIVE, &[]));
                }
            };
            match wait::before(cancelled, (call.work)(order.get(3), &|share| answer(PROGRESS, share.into()))).await {
                Some(Ok(result)) => answer(RESULT, result),
                Some(Err(error)) => {
                    answer(FAILURE, serde_json::to_string(&PlainError::from(error)).unwrap_or_default().into());
                }
                None => {}
            }
            register.close(number);
        });
    })
}
