//! Sending a call, with its retries.

use super::{Call, answer, attempt};
use crate::error::{Error, Kind};
use crate::platform::{Reply, retry, wait};
use crate::settings::Settings;

impl Call<'_> {
    /// Sends the call, and again while that is both safe and worthwhile.
    pub async fn send(&self, settings: &Settings) -> Result<Reply, Error> {
        let mut retries = 0;
        loop {
            let error = match self.send_once(settings).await {
                Ok(reply) => return Ok(reply),
                Err(error) => error,
            };
            let may_retry = retries < settings.max_retries && retry::is_safe(&error, self.is_read());
            match retry::delay_ms(&error, retries, js_sys::Math::random()) {
                Some(delay) if may_retry => wait::unless_aborted(settings.signal.as_ref(), wait::sleep(delay)).await?,
                _ => return Err(error),
            }
            retries += 1;
        }
    }

    pub async fn send_once(&self, settings: &Settings) -> Result<Reply, Error> {
        let Some(key) = &settings.api_key else {
            return Err(Error::new(Kind::Auth, "TourSolver Cloud needs an API key: pass one to init or createClient"));
        };
        let outcome = attempt::exchange(self, key, settings).await.and_then(|answer| answer::read(self, answer));
        outcome.map_err(|error| answer::without_key(error, key))
    }
}
