//! Workers as the page sees them, and the idle ones that wait for the next task.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::task::Waker;

use js_sys::Array;
use wasm_bindgen::prelude::*;

use super::messages::{FromWorker, ToWorker};
use super::queue;
use super::runner::Runner;
use crate::local::host::{PAGE_SLICE_MS, Thread, host};

thread_local! {
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

pub struct Worker {
    link: Link,
    url: Option<String>,
    inbox: Rc<Inbox>,
}

enum Link {
    Thread { thread: Thread, _listener: Closure<dyn Fn(JsValue)> },
    Page(Rc<Runner>),
}

#[derive(Default)]
struct Inbox {
    messages: RefCell<VecDeque<FromWorker>>,
    reader: Cell<Option<Waker>>,
    is_lost: Cell<bool>,
}

impl Inbox {
    fn put(&self, message: FromWorker) {
        self.is_lost.set(self.is_lost.get() || matches!(message, FromWorker::Lost(_)));
        self.messages.borrow_mut().push_back(message);
        if let Some(reader) = self.reader.take() {
            reader.wake();
        }
    }
}

/// Starts a worker while the page's thread is still reading the request, unless the task will have to queue.
pub fn warm_up(url: Option<&str>) {
    if queue::is_empty() {
        Worker::take(url).put_back();
    }
}

impl Worker {
    /// An idle worker, or else a new one. Its first message is `Ready`, `Blocked` or `Lost`.
    pub fn take(url: Option<&str>) -> Self {
        let idle = IDLE.with_borrow_mut(|idle| {
            idle.retain(|worker| !worker.inbox.is_lost.get());
            Some(idle.remove(idle.iter().rposition(|worker| worker.url.as_deref() == url)?))
        });
        let worker = idle.unwrap_or_else(|| Self::spawn(url));
        worker.set_idle(false);
        worker
    }

    pub fn spawn(url: Option<&str>) -> Self {
        let Some(host) = host() else { return Self::on_page() };
        let inbox = Rc::<Inbox>::default();
        let own = inbox.clone();
        let listener = Closure::<dyn Fn(JsValue)>::new(move |message: JsValue| {
            let unreadable = || FromWorker::Lost("it sent a message that cannot be read".into());
            own.put(FromWorker::decode(message.unchecked_ref::<Array>()).unwrap_or_else(unreadable));
        });
        let thread = host.spawn(url, listener.as_ref().unchecked_ref());
        Self { link: Link::Thread { thread, _listener: listener }, url: url.map(Into::into), inbox }
    }

    /// Stands in for a worker, in short slices on the page's own thread.
    pub fn on_page() -> Self {
        let inbox = Rc::<Inbox>::default();
        inbox.put(FromWorker::Ready);
        let own = inbox.clone();
        Self { link: Link::Page(Runner::new(PAGE_SLICE_MS, move |message| own.put(message))), url: None, inbox }
    }

    pub fn is_on_page(&self) -> bool {
        matches!(self.link, Link::Page(_))
    }

    pub fn send(&self, message: ToWorker) {
        match &self.link {
            Link::Thread { thread, .. } => thread.post(&message.encode()),
            Link::Page(runner) => runner.receive(message),
        }
    }

    /// The next message. With none, `reader` is woken when one comes.
    pub fn receive(&self, reader: &Waker) -> Option<FromWorker> {
        self.inbox.reader.set(Some(reader.clone()));
        self.inbox.messages.borrow_mut().pop_front()
    }

    /// For a worker that has said `Done`.
    pub fn release(self) {
        self.inbox.put(FromWorker::Ready);
        self.put_back();
    }

    /// For a worker whose first message has not been read.
    pub fn put_back(self) {
        self.inbox.reader.take();
        if !self.is_on_page() {
            self.set_idle(true);
            IDLE.with_borrow_mut(|idle| idle.push(self));
        }
    }

    fn set_idle(&self, is_idle: bool) {
        if let Link::Thread { thread, .. } = &self.link {
            thread.set_idle(is_idle);
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        match &self.link {
            Link::Thread { thread, .. } => thread.end(),
            Link::Page(runner) => runner.receive(ToWorker::Stop),
        }
    }
}
