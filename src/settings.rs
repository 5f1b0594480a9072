//! A client's `config` and a call's `options`, checked and merged.

use js_sys::{Array, Function};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{AbortSignal, Url};

use crate::api::InputError;
use crate::error::Error;
use crate::platform::values::{keys, parse_url, property};

const DEFAULT_BASE_URL: &str = "https://geoservices.geoconcept.com/ToursolverCloud/api/ts/toursolver/";
pub const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;
const MAX_TIMER_MS: u64 = i32::MAX as u64;
const MAX_THREADS: u64 = 64;
const NAMES: &str = "apiKey, engine, baseUrl, keyIn, timeoutMs, maxRetries, maxOutageMs, fallbackMaxOrders, travel, \
    traffic, vehicles, from, balance, seed, maxIterations, threads, signal, onProgress, timeZone, webhookUrl, persist, \
    wasmUrl, workerUrl, engineUrl";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Auto,
    Cloud,
    Local,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyIn {
    Query,
    Header,
}

/// It has no `Debug`, so that the key cannot reach a log.
#[derive(Clone)]
pub struct Settings {
    pub api_key: Option<String>,
    pub engine: Engine,
    /// Absolute, and ending in a slash.
    pub base_url: String,
    pub key_in: KeyIn,
    pub timeout_ms: u32,
    pub max_retries: u32,
    /// How long `solve` keeps asking a cloud that does not answer.
    pub max_outage_ms: u32,
    pub fallback_max_orders: usize,
    /// As the caller gave it, like the next two: the local engine checks them.
    pub travel: Option<JsValue>,
    pub traffic: Option<JsValue>,
    pub vehicles: Option<JsValue>,
    /// Each is a snapshot of an object that holds it under its own name, so that its flaws have their paths.
    pub from: Option<JsValue>,
    pub balance: Option<JsValue>,
    pub seed: Option<u64>,
    pub max_iterations: Option<u64>,
    pub threads: Option<usize>,
    pub signal: Option<AbortSignal>,
    pub on_progress: Option<Function>,
    /// Only the calls that use it check that it is known.
    pub time_zone: Option<String>,
    pub webhook_url: Option<String>,
    pub persist: bool,
    pub worker_url: Option<String>,
    pub engine_url: Option<String>,
    /// When the call was made, by `performance.now()`. A local task's time limit runs from then.
    pub called_at: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            api_key: None,
            engine: Engine::Auto,
            base_url: DEFAULT_BASE_URL.into(),
            key_in: KeyIn::Query,
            timeout_ms: 30_000,
            max_retries: 3,
            max_outage_ms: 30_000,
            fallback_max_orders: 1000,
            travel: None,
            traffic: None,
            vehicles: None,
            from: None,
            balance: None,
            seed: None,
            max_iterations: None,
            threads: None,
            signal: None,
            on_progress: None,
            time_zone: None,
            webhook_url: None,
            persist: true,
            worker_url: None,
            engine_url: None,
            called_at: None,
        }
    }
}

impl Settings {
    /// Lays `options` over `config` over the defaults. `null` and `undefined` leave a setting as it was.
    pub fn read(config: &JsValue, options: &JsValue) -> Result<Self, Error> {
        let mut settings = Self::default();
        let mut problems = Vec::new();
        for (layer, values) in [("config", config), ("options", options)] {
            if values.is_null_or_undefined() {
                continue;
            }
            if !values.is_object() || Array::is_array(values) {
                problems.push(InputError::new(layer, "must be an object of settings"));
                continue;
            }
            for name in keys(values) {
                let value = property(values, &name);
                if !value.is_null_or_undefined()
                    && let Err(message) = settings.set(&name, value)
                {
                    problems.push(InputError::new(format!("{layer}.{name}"), message));
                }
            }
        }
        if problems.is_empty() { Ok(settings) } else { Err(Error::invalid(problems)) }
    }

    /// `engine: "cloud"` with no key is left to fail as an `auth` error.
    pub fn has_cloud(&self) -> bool {
        self.api_key.is_some() || self.engine == Engine::Cloud
    }

    /// Whether a setting is given that a fallback would use, and that only the engine can check.
    pub fn describes_travel(&self) -> bool {
        self.travel.is_some() || self.traffic.is_some()
    }

    /// The name of a given setting that the cloud could only ignore.
    pub fn local_only(&self) -> Option<&'static str> {
        let settings = [("from", &self.from), ("balance", &self.balance), ("vehicles", &self.vehicles)];
        settings.into_iter().find(|(_, value)| value.is_some()).map(|(name, _)| name)
    }

    fn set(&mut self, name: &str, value: JsValue) -> Result<(), String> {
        match name {
            "apiKey" => self.api_key = key(&value)?,
            "engine" => {
                self.engine = match value.as_string().as_deref() {
                    Some("auto") => Engine::Auto,
                    Some("cloud") => Engine::Cloud,
                    Some("local") => Engine::Local,
                    _ => return Err(r#"must be "auto", "cloud" or "local""#.into()),
                }
            }
            "keyIn" => {
                self.key_in = match value.as_string().as_deref() {
                    Some("query") => KeyIn::Query,
                    Some("header") => KeyIn::Header,
                    _ => return Err(r#"must be "query" or "header""#.into()),
                }
            }
            "baseUrl" => self.base_url = root_url(&value)?,
            "timeoutMs" => self.timeout_ms = limit(&value, 1, MAX_TIMER_MS)? as u32,
            "maxRetries" => self.max_retries = whole(&value, 0, 100)? as u32,
            "maxOutageMs" => self.max_outage_ms = limit(&value, 0, MAX_TIMER_MS)? as u32,
            "fallbackMaxOrders" => self.fallback_max_orders = limit(&value, 0, u32::MAX.into())? as usize,
            "travel" => self.travel = Some(value),
            "traffic" => self.traffic = Some(value),
            "vehicles" => self.vehicles = Some(value),
            "from" => self.from = Some(value),
            "balance" => self.balance = Some(value),
            "seed" => self.seed = Some(whole(&value, 0, MAX_SAFE_INTEGER)?),
            "maxIterations" => self.max_iterations = Some(limit(&value, 0, MAX_SAFE_INTEGER)?),
            "threads" => self.threads = Some(whole(&value, 1, MAX_THREADS)? as usize),
            "signal" if property(&value, "aborted").as_bool().is_some() && has_method(&value, "addEventListener") => {
                self.signal = Some(value.unchecked_into());
            }
            "signal" => return Err("must be an AbortSignal".into()),
            "onProgress" => self.on_progress = Some(value.dyn_into().map_err(|_| "must be a function")?),
            "timeZone" => self.time_zone = Some(value.as_string().ok_or(r#"must be a name such as "Europe/Paris""#)?),
            "webhookUrl" => self.webhook_url = Some(http_url(&value)?.href()),
            "persist" => self.persist = value.as_bool().ok_or("must be true or false")?,
            "workerUrl" => self.worker_url = Some(address(&value)?),
            "engineUrl" => self.engine_url = Some(address(&value)?),
            // The loader has used it by now.
            "wasmUrl" => drop(address(&value)?),
            _ => return Err(format!("is not a setting (the settings are {NAMES})")),
        }
        Ok(())
    }
}

fn has_method(value: &JsValue, name: &str) -> bool {
    property(value, name).is_function()
}

fn key(value: &JsValue) -> Result<Option<String>, String> {
    let text = value.as_string().ok_or("must be a string")?;
    Ok(Some(text.trim().to_owned()).filter(|key| !key.is_empty()))
}

fn whole(value: &JsValue, least: u64, most: u64) -> Result<u64, String> {
    let number = value.as_f64().filter(|number| number.fract() == 0.0 && (least as f64..=most as f64).contains(number));
    number.map(|number| number as u64).ok_or_else(|| format!("must be a whole number from {least} to {most}"))
}

/// As `whole`, with `Infinity` for no limit.
pub fn limit(value: &JsValue, least: u64, most: u64) -> Result<u64, String> {
    if value.as_f64() == Some(f64::INFINITY) { Ok(most) } else { whole(value, least, most) }
}

fn address(value: &JsValue) -> Result<String, String> {
    let text = value.as_string().or_else(|| property(value, "href").as_string());
    text.filter(|text| !text.is_empty()).ok_or_else(|| "must be a URL".into())
}

/// In a page, a relative URL starts from the page's own.
pub fn http_url(value: &JsValue) -> Result<Url, String> {
    let text = address(value)?;
    let page = property(&property(&js_sys::global(), "location"), "href");
    let url = parse_url(&text, &JsValue::UNDEFINED).or_else(|| parse_url(&text, &page));
    let has_login = |url: &Url| !(url.username().is_empty() && url.password().is_empty());
    url.filter(|url| matches!(url.protocol().as_str(), "http:" | "https:") && !has_login(url))
        .ok_or_else(|| "must be an http or https URL, with no user name".into())
}

fn root_url(value: &JsValue) -> Result<String, String> {
    let url = http_url(value)?.href();
    if url.contains(['?', '#']) {
        return Err("must have no query or fragment".into());
    }
    Ok(format!("{}/", url.trim_end_matches('/')))
}
