//! The binary, as `src/js/addresses.ts` calls it. An error is text that follows the input's name.

use wasm_bindgen::prelude::*;

use super::build::{BuildError, Builder, Draft};
use super::{Address, Geocoder};

impl From<BuildError> for JsValue {
    fn from(error: BuildError) -> Self {
        error.to_string().into()
    }
}

#[wasm_bindgen]
pub struct Reading(Builder);

#[wasm_bindgen]
impl Reading {
    /// `bbox` has four numbers, or none.
    #[wasm_bindgen(constructor)]
    pub fn new(bbox: &[f64]) -> Self {
        Self(Builder::new(bbox.try_into().ok()))
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<(), BuildError> {
        self.0.push(bytes)
    }

    pub fn end(self) -> Result<Indexing, BuildError> {
        self.0.into_draft().map(Indexing)
    }
}

#[wasm_bindgen]
pub struct Indexing(Draft);

#[wasm_bindgen]
impl Indexing {
    pub fn advance(&mut self) -> Option<f64> {
        self.0.advance()
    }

    pub fn finish(self) -> Result<Vec<u8>, BuildError> {
        self.0.finish()
    }
}

#[wasm_bindgen]
pub struct OpenIndex(Geocoder);

#[wasm_bindgen]
impl OpenIndex {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &[u8]) -> Result<Self, JsValue> {
        Geocoder::open(file).map(Self).map_err(|error| error.message().into())
    }

    pub fn find(&self, line: &str, postcode: &str, city: &str) -> Result<JsValue, JsValue> {
        let answer = self.0.find(Address { line, postcode, city });
        Ok(serde::Serialize::serialize(&answer, &serde_wasm_bindgen::Serializer::json_compatible())?)
    }
}
