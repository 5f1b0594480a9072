//! All that a call can need beyond the cloud: local tasks, the request's reader, and exports.
//!
//! `client` uses these four functions and no others. In the cloud binary `remote.rs` takes this file's place, and
//! passes the calls on to the whole binary.

mod calls;
mod exports;
mod operational;
mod progress;
mod solving;
mod validation;

use crate::error::Error;
use crate::invocation::Invocation;
use crate::platform::Reply;
use crate::settings::Settings;

pub async fn run(call: &Invocation) -> Result<Reply, Error> {
    Box::pin(calls::run(call)).await
}

pub async fn check_settings(call: &Invocation) -> Result<(), Error> {
    calls::check_settings(&call.settings)
}

/// For a request that is on its way to the cloud.
pub fn expect_fallback(call: &Invocation) -> Result<(), Error> {
    calls::expect_fallback(&call.settings)
}

/// The engine is here already.
pub fn prefetch(_: &Settings) {}
