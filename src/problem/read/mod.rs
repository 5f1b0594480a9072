//! Reads a request into a `Problem`.

use super::Problem;
use crate::api::{InputError, Warning};
use serde_json::Value;

#[derive(Debug, Default)]
pub struct Reading {
    /// `None` exactly when there are errors.
    pub problem: Option<Problem>,
    pub errors: Vec<InputError>,
    pub warnings: Vec<Warning>,
}

pub fn read(_request: &Value) -> Reading {
    Reading { errors: vec![InputError::new("", "requests cannot be read yet")], ..Reading::default() }
}
