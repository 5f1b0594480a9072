//! The wire types and their value formats.

mod document;
pub mod formats;
mod plan;
pub mod request;
mod status;
mod wire;

pub use document::{is_xml, parse_document};
pub use plan::{InputError, Stop, Tour, UnplannedOrder, Warning, stop_status, stop_type};
pub use status::{Outcome, Status, StatusFigures, TaskState, WebhookDelivery, WebhookState};
