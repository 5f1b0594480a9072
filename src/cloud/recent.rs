//! The requests of the latest cloud tasks, which the cloud does not give back. They stay in memory only.

use std::cell::RefCell;

use crate::settings::Settings;

const KEPT: usize = 8;

struct Sent {
    task_id: String,
    request: String,
    account: (String, Option<String>),
}

thread_local! {
    static SENT: RefCell<Vec<Sent>> = const { RefCell::new(Vec::new()) };
}

fn account_of(settings: &Settings) -> (String, Option<String>) {
    (settings.base_url.clone(), settings.api_key.clone())
}

pub(super) fn remember(task_id: &str, request: &str, settings: &Settings) {
    SENT.with_borrow_mut(|sent| {
        sent.truncate(KEPT - 1);
        sent.insert(0, Sent { task_id: task_id.into(), request: request.into(), account: account_of(settings) });
    });
}

#[cfg(feature = "engine")]
pub fn forget(task_id: &str) {
    SENT.with_borrow_mut(|sent| sent.retain(|one| one.task_id != task_id));
}

pub fn request_of(task_id: &str, settings: &Settings) -> Option<String> {
    let account = account_of(settings);
    SENT.with_borrow(|sent| {
        sent.iter().find(|one| one.task_id == task_id && one.account == account).map(|one| one.request.clone())
    })
}

#[cfg(feature = "engine")]
pub fn task_for(request: &str, settings: &Settings) -> Option<String> {
    let account = account_of(settings);
    SENT.with_borrow(|sent| {
        sent.iter().find(|one| one.request == request && one.account == account).map(|one| one.task_id.clone())
    })
}
