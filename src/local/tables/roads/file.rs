//! Getting a map's file: from the caller, the network, the browser's storage or the disk.

use std::cell::RefCell;

use js_sys::{Array, Function, Math, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::RequestCache;

use crate::error::{Error, Kind};
use crate::platform::clock::Pacer;
use crate::platform::host::{Host, host};
use crate::platform::values::{describe, parse_url, property};
use crate::platform::{http, retry, wait};
use crate::roads::MapError;
use crate::roads::format::{BLANK_CHECKSUM, HEADER_BYTES, Header, checksum};
use crate::settings::Settings;

const KEPT_FILES: usize = 3;
const PIECE_BYTES: u32 = 1 << 18;
/// With a stored copy to fall back on, a poor network gets only this long for each step.
const IMPATIENT_MS: u32 = 4_000;
const POLL_MS: u32 = 20;

#[wasm_bindgen]
extern "C" {
    /// src/js/roads-store.ts
    type MapStore;
    #[wasm_bindgen(method, getter)]
    fn maps(this: &Host) -> MapStore;
    #[wasm_bindgen(method)]
    fn read(this: &MapStore, key: &str) -> Promise;
    #[wasm_bindgen(method)]
    fn write(this: &MapStore, key: &str, bytes: &Uint8Array, answer: &JsValue) -> Promise;
    #[wasm_bindgen(method, js_name = readFile)]
    fn read_file(this: &MapStore, path: &str) -> Promise;
}

#[derive(Clone)]
pub enum MapSource {
    Url(String),
    /// On the disk, in Node.
    Path(String),
    /// The caller's own, unchecked.
    Bytes(Uint8Array),
    Checked(MapFile),
}

/// Two views of the same memory are one source.
impl PartialEq for MapSource {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Url(one), Self::Url(other)) | (Self::Path(one), Self::Path(other)) => one == other,
            (Self::Bytes(one), Self::Bytes(other)) => {
                ["buffer", "byteOffset"].iter().all(|name| property(one, name) == property(other, name))
            }
            _ => false,
        }
    }
}

/// Its checksum is right.
#[derive(Clone)]
pub struct MapFile {
    pub header: Header,
    pub bytes: Uint8Array,
}

thread_local! {
    /// By address, the latest last. `None` is one that some call is getting now.
    static FILES: RefCell<Vec<(String, Option<MapFile>)>> = const { RefCell::new(Vec::new()) };
    static LAST_COPY: RefCell<Option<MapFile>> = const { RefCell::new(None) };
}

impl MapSource {
    pub fn from_url(value: &JsValue) -> Result<Self, Error> {
        let fault = || Error::invalid_at("travel.roads.url", "must be a URL, with no user name");
        let text = value.as_string().or_else(|| property(value, "href").as_string());
        let text = text.filter(|text| !text.is_empty()).ok_or_else(fault)?;
        let page = property(&property(&js_sys::global(), "location"), "href");
        let url = parse_url(&text, &JsValue::UNDEFINED).or_else(|| parse_url(&text, &page));
        match url {
            _ if host().is_some_and(|host| host.is_file(&text)) => Ok(Self::Path(text)),
            Some(url) if url.username().is_empty() && url.password().is_empty() => Ok(Self::Url(url.href())),
            _ => Err(fault()),
        }
    }

    /// It takes any view or buffer, of any frame.
    pub fn from_bytes(value: &JsValue) -> Result<Self, Error> {
        let [buffer, start, length] = ["buffer", "byteOffset", "byteLength"].map(|name| property(value, name));
        let parts = if buffer.is_undefined() { Array::of1(value) } else { Array::of3(&buffer, &start, &length) };
        let class: Function = property(&js_sys::global(), "Uint8Array").unchecked_into();
        let view = length.as_f64().and_then(|_| Reflect::construct(&class, &parts).ok());
        let fault = || Error::invalid_at("travel.roads.bytes", "must be a Uint8Array or an ArrayBuffer");
        let bytes: Uint8Array = view.ok_or_else(fault)?.unchecked_into();
        header_of(&bytes).map_err(bad_bytes)?;
        Ok(Self::Bytes(bytes))
    }

    /// Takes a copy of the caller's bytes. Calls that give the same map share one.
    pub async fn checked(self) -> Result<Self, Error> {
        let Self::Bytes(bytes) = self else { return Ok(self) };
        header_of(&bytes).map_err(bad_bytes)?;
        let copy = check(bytes.slice(0, bytes.length())).await.map_err(bad_bytes)?;
        let file = LAST_COPY.take().filter(|last| last.header == copy.header).unwrap_or(copy);
        LAST_COPY.set(Some(file.clone()));
        Ok(Self::Checked(file))
    }

    /// Calls that want one address at the same time share one download.
    pub async fn file(&self, settings: &Settings, on_progress: &dyn Fn(f64)) -> Result<MapFile, Error> {
        let address = match self {
            Self::Url(address) | Self::Path(address) => address,
            Self::Bytes(bytes) => return check(bytes.clone()).await.map_err(bad_bytes),
            Self::Checked(file) => return Ok(file.clone()),
        };
        let find = |files: &Vec<(String, _)>| {
            files.iter().find(|entry| entry.0 == *address).map(|entry| Option::clone(&entry.1))
        };
        while let Some(entry) = FILES.with_borrow(find) {
            match entry {
                Some(file) => return Ok(file),
                None => wait::sleep(POLL_MS).await,
            }
        }
        let mut claim = Claim::new(address);
        let file = match self {
            Self::Url(url) => get_or_recall(url, settings, on_progress).await,
            _ => read_from_disk(address).await,
        };
        claim.file = file.as_ref().ok().cloned();
        file.map_err(|error| self.blame(error))
    }

    /// Puts the map's name, without any token, before the error's message.
    pub fn blame(&self, error: Error) -> Error {
        let name = match self {
            _ if error.kind == Kind::Internal => return error,
            Self::Url(url) if url.starts_with("data:") => "travel.roads.url",
            Self::Url(address) | Self::Path(address) => address.split(['?', '#']).next().unwrap_or_default(),
            _ => "travel.roads.bytes",
        };
        Error { message: format!("the road map at {name} {}", error.message), answer: None, ..error }
    }
}

/// The right to get a file. Dropped without one, it lets the next call try.
struct Claim<'a> {
    address: &'a str,
    file: Option<MapFile>,
}

impl<'a> Claim<'a> {
    fn new(address: &'a str) -> Self {
        FILES.with_borrow_mut(|files| files.push((address.into(), None)));
        Self { address, file: None }
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        FILES.with_borrow_mut(|files| {
            files.retain(|entry| entry.0 != self.address);
            files.extend(self.file.take().map(|file| (self.address.into(), Some(file))));
            if files.len() > KEPT_FILES {
                files.remove(0);
            }
        });
    }
}

impl From<MapError> for Error {
    fn from(error: MapError) -> Self {
        let is_beyond_us = matches!(error, MapError::Newer | MapError::TooLarge);
        Self::new(if is_beyond_us { Kind::Unsupported } else { Kind::InvalidRequest }, error.message())
    }
}

fn bad_bytes(error: MapError) -> Error {
    Error { kind: Error::from(error).kind, ..Error::invalid_at("travel.roads.bytes", error.message()) }
}

fn header_of(bytes: &Uint8Array) -> Result<Header, MapError> {
    // A buffer that was transferred away has no length, and cannot be viewed.
    let start = if bytes.length() == 0 { Vec::new() } else { bytes.subarray(0, HEADER_BYTES as u32).to_vec() };
    Header::read(&start)?.check_length(bytes.length() as usize)
}

async fn check(bytes: Uint8Array) -> Result<MapFile, MapError> {
    let (header, mut sum, mut pacer) = (header_of(&bytes)?, BLANK_CHECKSUM, Pacer::start());
    let mut at = HEADER_BYTES as u32;
    while at < bytes.length() {
        sum = checksum(sum, &bytes.subarray(at, at + PIECE_BYTES).to_vec());
        at += PIECE_BYTES;
        pacer.breathe().await;
    }
    if sum == header.checksum { Ok(MapFile { header, bytes }) } else { Err(MapError::Damaged) }
}

async fn read_from_disk(path: &str) -> Result<MapFile, Error> {
    let unreadable = |thrown| Error::new(Kind::InvalidRequest, format!("cannot be read: {}", describe(&thrown)));
    let reading = host().map_or_else(|| Promise::reject(&JsValue::NULL), |host| host.maps().read_file(path));
    Ok(check(JsFuture::from(reading).await.map_err(unreadable)?.unchecked_into()).await?)
}

/// The network comes first, so that a map that was rebuilt is seen.
async fn get_or_recall(url: &str, settings: &Settings, on_progress: &dyn Fn(f64)) -> Result<MapFile, Error> {
    let store = host().filter(|_| settings.persist && url.starts_with("http")).map(|host| host.maps());
    // A query may hold a token, which is never stored.
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let key = format!("{path}?{}", checksum(BLANK_CHECKSUM, query.as_bytes()));
    let mut copy = None;
    if let Some(store) = &store
        && let Some(Ok(bytes)) = wait::before(wait::sleep(IMPATIENT_MS), JsFuture::from(store.read(&key))).await
        && !bytes.is_undefined()
    {
        copy = check(bytes.unchecked_into()).await.ok();
    }
    let timeout_ms = if copy.is_some() { settings.timeout_ms.min(IMPATIENT_MS) } else { settings.timeout_ms };
    let mut retries = 0;
    loop {
        // A page on plain HTTP has only the HTTP cache, whose copy serves however old it is.
        let cache = if retries == 1 { RequestCache::ForceCache } else { RequestCache::Default };
        let error = match get(&http::Request { cache, ..http::Request::get(url) }, timeout_ms, on_progress).await {
            Ok((file, answer)) => {
                if let Some(store) = store.filter(|_| copy.is_none_or(|copy| copy.header != file.header)) {
                    let saving = JsFuture::from(store.write(&key, &file.bytes, &answer));
                    wait::before(wait::sleep(IMPATIENT_MS), saving).await;
                }
                return Ok(file);
            }
            Err(error) => error,
        };
        if !retry::is_outage(&error) && error.http_status() != Some(500) {
            return Err(error);
        }
        match retry::delay_ms(&error, retries, Math::random()) {
            Some(delay) if copy.is_none() && retries < settings.max_retries => wait::sleep(delay).await,
            _ => return copy.ok_or(error),
        }
        retries += 1;
    }
}

/// `timeout_ms` holds for each piece, as a large map may be slow to come. A foreign file is refused at its first.
async fn get(
    request: &http::Request<'_>,
    timeout_ms: u32,
    on_progress: &dyn Fn(f64),
) -> Result<(MapFile, JsValue), Error> {
    let incoming = request.open(timeout_ms).await?;
    if let status @ 300.. = incoming.head.status {
        let kind = if status == 429 { Kind::RateLimit } else { Kind::Http };
        return Err(Error::new(kind, format!("could not be fetched: HTTP {status}")).with_answer(incoming.head));
    }
    let invoke = |target: &JsValue, method| property(target, method).unchecked_into::<Function>().call0(target);
    let cut_off = |thrown| Error::new(Kind::Network, format!("was cut off on its way: {}", describe(&thrown)));
    // A polyfill of `fetch` has no streams.
    let reader = invoke(&property(&incoming.response, "body"), "getReader").ok();
    let (mut bytes, mut header, mut length) = (Uint8Array::new_with_length(HEADER_BYTES as u32), None, 0);
    loop {
        let next = reader.as_ref().map_or_else(|| invoke(&incoming.response, "arrayBuffer"), |it| invoke(it, "read"));
        let next =
            wait::before(wait::sleep(timeout_ms), JsFuture::from(Promise::resolve(&next.map_err(cut_off)?))).await;
        let stalled = || Error::new(Kind::Timeout, format!("stopped arriving for {timeout_ms} ms"));
        let next = next.ok_or_else(stalled)?.map_err(cut_off)?;
        if reader.is_none() {
            (bytes, length) = (Uint8Array::new(&next), u32::MAX);
            break;
        }
        if property(&next, "done").is_truthy() {
            break;
        }
        let piece: Uint8Array = property(&next, "value").unchecked_into();
        if header.is_none() && length + piece.length() >= HEADER_BYTES as u32 {
            bytes.set(&piece.subarray(0, HEADER_BYTES as u32 - length), length);
            let (start, found) = (bytes.clone(), Header::read(&bytes.to_vec())?);
            (bytes, header) = (Uint8Array::new_with_length(found.length.max(HEADER_BYTES as u32)), Some(found));
            bytes.set(&start, 0);
        }
        if length + piece.length() > bytes.length() {
            return Err(MapError::Damaged.into());
        }
        bytes.set(&piece, length);
        length += piece.length();
        on_progress(header.map_or(0.0, |header| f64::from(length) / f64::from(header.length)));
    }
    Ok((check(bytes.subarray(0, length)).await?, JsValue::clone(&incoming.response)))
}
