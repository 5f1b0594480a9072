//! Keys with a suffix, such as a direction or a kind of traffic.

pub use crate::osm::Tags;

impl<'a> Tags<'a> {
    /// The value of `key:suffix`.
    pub fn get_for(&self, key: &str, suffix: &str) -> Option<&'a str> {
        let matches = |name: &str| name.strip_prefix(key).and_then(|rest| rest.strip_prefix(':')) == Some(suffix);
        self.0.iter().find(|(name, _)| matches(name)).map(|(_, value)| *value)
    }

    /// The first of `keys` that has a value for this direction, or for both.
    pub fn directed(&self, keys: &[&str], is_backward: bool) -> Option<&'a str> {
        let direction = if is_backward { "backward" } else { "forward" };
        keys.iter().find_map(|key| self.get_for(key, direction).or_else(|| self.get(key)))
    }
}
