//! What a call to the service is made of.

use super::path;
use crate::error::Error;
use crate::platform::http::Method;

/// One call to an endpoint.
pub struct Call<'a> {
    pub(super) endpoint: &'a str,
    pub(super) method: Method,
    pub(super) query: Vec<(String, String)>,
    /// JSON or XML, sent as it is.
    pub(super) body: Option<&'a str>,
    /// The caller named the endpoint, so its answer may be any JSON, and a redirect may lead anywhere.
    pub(super) is_custom: bool,
}

impl<'a> Call<'a> {
    pub fn get(endpoint: &'static str) -> Self {
        Self { endpoint, method: Method::GET, query: Vec::new(), body: None, is_custom: false }
    }

    pub fn post(endpoint: &'static str, body: Option<&'a str>) -> Self {
        Self { method: Method::POST, body, ..Self::get(endpoint) }
    }

    /// A call to whatever `path` names below `baseUrl`.
    pub fn any(path: &'a str, method: Method, body: Option<&'a str>) -> Result<Self, Error> {
        let endpoint = path::below_root(path).map_err(|message| Error::invalid_at("path", message))?;
        Ok(Self { endpoint, method, query: Vec::new(), body, is_custom: true })
    }

    pub(super) fn is_read(&self) -> bool {
        self.method == Method::GET
    }

    pub fn with_query(self, query: Vec<(String, String)>) -> Self {
        Self { query, ..self }
    }
}
