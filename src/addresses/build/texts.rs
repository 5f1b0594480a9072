//! Tags' values, each kept once.

use std::collections::HashMap;

/// A longer value is no name or number.
const LONGEST_TEXT: usize = 200;

/// A tag's value, by its number in `Texts`. 0 is none.
pub type Text = u32;

/// Gives each distinct text a number.
#[derive(Default)]
pub struct Texts {
    list: Vec<String>,
    numbers: HashMap<String, Text>,
}

impl Texts {
    pub fn number(&mut self, text: &str) -> Text {
        if text.is_empty() || text.len() > LONGEST_TEXT {
            return 0;
        }
        self.numbers.get(text).copied().unwrap_or_else(|| {
            self.list.push(text.into());
            self.numbers.insert(text.into(), self.list.len() as Text);
            self.list.len() as Text
        })
    }

    pub fn get(&self, text: Text) -> &str {
        text.checked_sub(1).map_or("", |at| &self.list[at as usize])
    }

    pub fn into_list(self) -> Vec<String> {
        [String::new()].into_iter().chain(self.list).collect()
    }
}
