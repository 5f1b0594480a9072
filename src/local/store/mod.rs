//! Tasks in IndexedDB, where a reloaded page or another tab finds them. No failure here fails a task.

mod database;
mod loading;
mod retention;
mod saving;
mod tabs;

pub use loading::{forget_if_stale, load};
pub use retention::remove_expired;
pub use saving::keep;
pub use tabs::ask_owner_to_stop;
