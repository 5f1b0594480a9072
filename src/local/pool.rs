//! Workers as the page sees them, and the idle ones that wait for more work.
//!
//! A message is an array: its kind, then its parts. Both sides run one binary, so the form is free to change.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use js_sys::Array;
use wasm_bindgen::prelude::*;

use crate::platform::host::{Thread, host};

/// The host sends these three: see src/js/worker-host.ts. The last two come with a reason.
pub const READY: &str = "ready";
pub const BLOCKED: &str = "blocked";
pub const LOST: &str = "lost";
/// From a busy worker, about once a second.
pub const ALIVE: &str = "alive";
pub const STOP: &str = "stop";

const IDLE_LIFE_MS: u32 = 30_000;

/// Sends a message to the other side.
pub type Post = Rc<dyn Fn(Array)>;

thread_local! {
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

pub fn message(kind: &str, parts: &[JsValue]) -> Array {
    let message = Array::of1(&kind.into());
    parts.iter().for_each(|part| _ = message.push(part));
    message
}

/// Messages that wait for their one reader.
#[derive(Default)]
pub struct Inbox {
    messages: RefCell<VecDeque<Array>>,
    reader: Cell<Option<Waker>>,
}

impl Inbox {
    pub fn put(&self, message: Array) {
        self.messages.borrow_mut().push_back(message);
        if let Some(reader) = self.reader.take() {
            reader.wake();
        }
    }

    /// The next message. With none, `reader` is woken when one comes.
    pub fn take(&self, reader: &Waker) -> Option<Array> {
        self.reader.set(Some(reader.clone()));
        self.messages.borrow_mut().pop_front()
    }

    pub async fn next(&self) -> Array {
        poll_fn(|context| self.take(context.waker()).map_or(Poll::Pending, Poll::Ready)).await
    }
}

pub struct Worker {
    link: Link,
    url: Option<String>,
    pub inbox: Rc<Inbox>,
}

enum Link {
    Thread { thread: Thread, _listener: Closure<dyn Fn(JsValue)> },
    Page(Post),
}

impl Worker {
    /// An idle worker, or else a new one. Its first message is `READY`, `BLOCKED` or `LOST`.
    pub fn take(url: Option<&str>) -> Self {
        let idle = IDLE.with_borrow_mut(|idle| {
            idle.retain(|worker| worker.inbox.messages.borrow().iter().all(|message| message.get(0) != LOST));
            Some(idle.remove(idle.iter().rposition(|worker| worker.url.as_deref() == url)?))
        });
        let worker = idle.unwrap_or_else(|| Self::spawn(url));
        worker.set_idle(None);
        worker
    }

    pub fn spawn(url: Option<&str>) -> Self {
        let inbox = Rc::<Inbox>::default();
        let own = inbox.clone();
        let link = match host() {
            Some(host) => {
                let listener =
                    Closure::<dyn Fn(JsValue)>::new(move |message: JsValue| own.put(message.unchecked_into()));
                Link::Thread { thread: host.spawn(url, listener.as_ref().unchecked_ref()), _listener: listener }
            }
            None => {
                inbox.put(message(BLOCKED, &["this host has none".into()]));
                Link::Page(Rc::new(drop))
            }
        };
        Self { link, url: url.map(Into::into), inbox }
    }

    /// Stands in for a worker, on the page's own thread. `serve` gives what takes the page's messages.
    pub fn on_page(serve: fn(Post) -> Post) -> Self {
        let inbox = Rc::<Inbox>::default();
        inbox.put(message(READY, &[]));
        let own = inbox.clone();
        Self { link: Link::Page(serve(Rc::new(move |message| own.put(message)))), url: None, inbox }
    }

    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    pub fn is_on_page(&self) -> bool {
        matches!(self.link, Link::Page(_))
    }

    pub fn send(&self, message: Array) {
        self.send_with(message, &Array::new());
    }

    /// The message's `buffers` move to the worker, and are empty here afterwards.
    pub fn send_with(&self, message: Array, buffers: &Array) {
        match &self.link {
            Link::Thread { thread, .. } => thread.post(&message, buffers),
            Link::Page(post) => post(message),
        }
    }

    /// For a worker that has finished its work.
    pub fn release(self) {
        self.inbox.put(message(READY, &[]));
        self.put_back();
    }

    /// For a worker whose first message has not been read.
    pub fn put_back(self) {
        self.inbox.reader.take();
        if !self.is_on_page() {
            self.set_idle(Some(IDLE_LIFE_MS));
            IDLE.with_borrow_mut(|idle| idle.push(self));
        }
    }

    /// An idle worker ends after `life_ms`. `None` makes it busy again.
    pub fn set_idle(&self, life_ms: Option<u32>) {
        if let Link::Thread { thread, .. } = &self.link {
            thread.set_idle(life_ms);
        }
    }

    pub fn end(&self) {
        match &self.link {
            Link::Thread { thread, .. } => thread.end(),
            Link::Page(post) => post(message(STOP, &[])),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}
