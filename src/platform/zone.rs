//! Time zones. The platform's `Intl` knows them, so no database of them is in the download.

use wasm_bindgen::prelude::*;

use super::values::object;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type DateTimeFormat;

    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(locale: &str, options: &JsValue) -> Result<DateTimeFormat, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn format(this: &DateTimeFormat, milliseconds: f64) -> Result<String, JsValue>;
}

/// The clocks of one zone.
pub struct Clocks(DateTimeFormat);

impl Clocks {
    pub fn of(name: &str) -> Result<Self, String> {
        let numeric = |part| (part, "numeric".into());
        let (zone, cycle) = (("timeZone", name.into()), ("hourCycle", "h23".into()));
        let options = object(&[zone, cycle, numeric("month"), numeric("day"), numeric("hour"), numeric("minute")]);
        let unknown = |_| format!("must be the IANA name of a time zone, such as \"Europe/Paris\", not \"{name}\"");
        DateTimeFormat::new("en-US", &options).map(Self).map_err(unknown)
    }

    /// What they show at a time in seconds since 1970, as `3/2, 08:10`.
    pub fn reading(&self, at: i64) -> String {
        self.0.format(at as f64 * 1000.0).unwrap_or_default()
    }
}
