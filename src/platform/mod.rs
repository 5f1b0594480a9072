//! What both engines stand on: timers, HTTP, and JavaScript's values.

pub mod clock;
mod document;
#[cfg(feature = "engine")]
pub mod heap;
pub mod host;
pub mod http;
mod reply;
pub mod retry;
pub mod values;
pub mod wait;
pub mod zone;

pub use document::Document;
pub use reply::Reply;
