//! A plan for one driver, which holds nothing of the other tours and their customers.

use serde_json::Value;

use super::itinerary::Itinerary;
use super::values::{items, text};
use crate::api::{Code, Warning, stop_type};

impl Itinerary<'_> {
    /// Unplanned orders go too: they are nobody's. The only error is an unknown resource.
    pub fn keep_only(&mut self, resource: &str) -> Result<(), String> {
        let is_it = |id: &str| id.trim() == resource.trim();
        for tour in std::mem::take(&mut self.tours) {
            (if is_it(&tour.resource) { &mut self.tours } else { &mut self.withheld }).push(tour);
        }
        let mut resources = items(&self.source.request.unwrap_or(&Value::Null)["resources"]);
        if self.tours.is_empty() && !resources.any(|known| is_it(&text(&known["id"]))) {
            return Err(format!("must be the id of a resource in the plan, not \"{resource}\""));
        }
        let stops = self.tours.iter().flat_map(|tour| &tour.stops);
        let visits = |id: &str| stops.clone().any(|stop| stop.is(stop_type::VISIT) && stop.site.id == id);
        self.warnings.retain(|warning| match &*text(&warning["objectType"]) {
            Warning::RESOURCE => is_it(&text(&warning["id"])),
            Warning::ORDER => visits(&text(&warning["id"])),
            // Any other may name orders and resources in its text.
            _ => warning["i18nMessageCode"] == Code::EstimatedTravel.name(),
        });
        self.unplanned.clear();
        self.is_whole = false;
        Ok(())
    }
}
