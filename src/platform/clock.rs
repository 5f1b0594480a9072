//! The time, and letting the event loop turn.

use std::cell::RefCell;
use std::collections::VecDeque;

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::MessageChannel;

use super::host::host;
use super::values::property;
use super::wait;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds on this thread's steady clock.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// The longest that this module keeps the page's thread at a stretch, where it has the choice.
pub const PAGE_SLICE_MS: f64 = 8.0;

thread_local! {
    static PAUSED: RefCell<VecDeque<Function>> = const { RefCell::new(VecDeque::new()) };
    static CHANNEL: Option<MessageChannel> = open_channel();
}

/// Lets the event loop turn once. It avoids timers, which a background tab delays by a second or more.
pub async fn pause() {
    // An open channel would keep Node from exiting.
    let mut schedule = |resume: Function, _| match set_immediate().dyn_ref::<Function>() {
        Some(set_immediate) => drop(set_immediate.call1(&JsValue::UNDEFINED, &resume)),
        None if CHANNEL.with(|channel| channel.as_ref().is_some_and(ping)) => {
            PAUSED.with_borrow_mut(|paused| paused.push_back(resume));
        }
        None => wasm_bindgen_futures::spawn_local(async move {
            wait::sleep(0).await;
            drop(resume.call0(&JsValue::UNDEFINED));
        }),
    };
    let _ = JsFuture::from(Promise::new(&mut schedule)).await;
}

/// The host's is one that a test's fake timers have not replaced.
fn set_immediate() -> JsValue {
    property(&host().map_or_else(|| js_sys::global().into(), JsValue::from), "setImmediate")
}

fn ping(channel: &MessageChannel) -> bool {
    channel.port2().post_message(&JsValue::NULL).is_ok()
}

fn open_channel() -> Option<MessageChannel> {
    let channel = MessageChannel::new().ok()?;
    let resume_one = Closure::<dyn Fn(JsValue)>::new(|_| {
        if let Some(resume) = PAUSED.with_borrow_mut(VecDeque::pop_front) {
            drop(resume.call0(&JsValue::UNDEFINED));
        }
    });
    channel.port1().set_onmessage(Some(resume_one.into_js_value().unchecked_ref()));
    Some(channel)
}

/// Spreads long work over several turns of the event loop.
pub struct Pacer {
    since: f64,
}

impl Pacer {
    pub fn start() -> Self {
        Self { since: now() }
    }

    pub async fn breathe(&mut self) {
        if now() - self.since >= PAGE_SLICE_MS {
            pause().await;
            self.since = now();
        }
    }
}
