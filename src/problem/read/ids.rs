//! The ids of one list of orders, resources or depots.

use super::field::{Field, quoted};
use super::findings::Code;
use std::collections::HashMap;

/// Positions by trimmed id.
#[derive(Default)]
pub struct Ids(HashMap<String, usize>);

impl Ids {
    pub fn position(&self, id: &str) -> Option<usize> {
        self.0.get(id.trim()).copied()
    }

    /// The id of `items[index]` as it is written, so that results can be matched with the caller's own data.
    pub fn read(&mut self, items: &[Field], index: usize) -> Option<String> {
        let field = items[index].get("id");
        let id = field.text()?;
        self.claim(&id, items, index);
        Some(id)
    }

    /// Falls back on the item's path.
    pub fn read_or_make(&mut self, items: &[Field], index: usize) -> String {
        self.read(items, index).unwrap_or_else(|| {
            let (field, id) = (items[index].get("id"), items[index].path());
            if field.is_absent() {
                field.warn(Code::MissingId, &format!("is missing, so results call it {}", quoted(&id)));
                self.claim(&id, items, index);
            }
            id
        })
    }

    fn claim(&mut self, id: &str, items: &[Field], index: usize) {
        let first = *self.0.entry(id.trim().into()).or_insert(index);
        if first != index {
            let message = format!("is a duplicate: {} is also the id of {}", quoted(id), items[first].path());
            items[index].get("id").error(&message);
        }
    }
}
