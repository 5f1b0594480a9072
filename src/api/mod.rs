//! The wire types and their value formats.

#[cfg(not(target_arch = "wasm32"))]
pub mod answers;
mod changes;
mod codes;
mod document;
pub mod formats;
mod plan;
pub mod request;
mod status;
#[cfg(not(target_arch = "wasm32"))]
pub mod typescript;
mod wire;

pub use changes::{Change, Retimed, TourName};
pub use codes::Code;
pub use document::{MAX_NESTING, MAX_NODES, MAX_REQUEST_BYTES, is_xml, parse_document};
pub use plan::{
    InputError, ReturnedGoods, Stop, Tour, Unavailability, UnplannedOrder, Warning, stop_status, stop_type,
};
pub use status::{Outcome, Status, StatusFigures, TaskState, WebhookDelivery, WebhookState};
