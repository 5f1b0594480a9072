//! What src/js/host.ts supplies: workers, storage, and JSON that old libraries cannot spoil.

use std::cell::OnceCell;

use js_sys::{Float64Array, Function, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;
    #[wasm_bindgen(method)]
    pub fn cores(this: &Host) -> usize;
    #[wasm_bindgen(method)]
    pub fn spawn(this: &Host, url: Option<&str>, listener: &Function) -> Thread;
    #[wasm_bindgen(method)]
    pub fn storage(this: &Host) -> Option<Storage>;
    #[wasm_bindgen(method)]
    pub fn stringify(this: &Host, value: &JsValue) -> JsValue;
    #[wasm_bindgen(method, js_name = isFile)]
    pub fn is_file(this: &Host, address: &str) -> bool;
    #[wasm_bindgen(catch, method, js_name = copyNumbers)]
    pub fn copy_numbers(this: &Host, list: &JsValue, target: &Float64Array) -> Result<bool, JsValue>;

    pub type Thread;
    #[wasm_bindgen(method)]
    pub fn post(this: &Thread, message: &JsValue, transfer: &JsValue);
    #[wasm_bindgen(method, js_name = setIdle)]
    pub fn set_idle(this: &Thread, life_ms: Option<u32>);
    #[wasm_bindgen(method)]
    pub fn end(this: &Thread);

    pub type Storage;
    #[wasm_bindgen(method)]
    pub fn read(this: &Storage, id: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn write(this: &Storage, id: &str, decide: &JsValue) -> Promise;
    #[wasm_bindgen(method)]
    pub fn records(this: &Storage) -> Promise;
    #[wasm_bindgen(method)]
    pub fn record(this: &Storage, id: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn claim(this: &Storage, id: &str) -> Promise;
    #[wasm_bindgen(method, js_name = isClaimed)]
    pub fn is_claimed(this: &Storage, id: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn announce(this: &Storage, news: &str, id: &str);
    #[wasm_bindgen(method)]
    pub fn listen(this: &Storage, listener: &JsValue);
}

thread_local! {
    static HOST: OnceCell<Host> = const { OnceCell::new() };
}

/// Without a host, tasks run on the caller's thread and are not stored.
#[wasm_bindgen(js_name = setHost)]
pub fn set_host(host: Host) {
    HOST.with(|cell| drop(cell.set(host)));
}

pub fn host() -> Option<Host> {
    HOST.with(|cell| cell.get().cloned())
}
