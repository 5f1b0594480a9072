//! `tsOrderFixed`: an order that starts as its window opens, and may have a resource and a day.

use std::rc::Rc;

use super::commitment::{Commitment, CommitmentKind};
use super::layout::Model;
use crate::problem::{FOREVER, Window};

impl Model {
    #[inline(never)]
    pub(in crate::schedule) fn apply_fixed_orders(&mut self) {
        for visit in 0..self.visit_count() {
            if !self.order(visit).is_fixed {
                continue;
            }
            let site = &mut self.sites[visit as usize];
            let order = &mut Rc::make_mut(&mut self.problem).orders[site.source];
            let reopened = self.situation.reopened.iter().filter(|(order, _)| *order == site.source);
            let missed = reopened.fold(0, |days, (_, day)| days | 1 << day);
            let is_appointment =
                |window: &&mut Window| (window.open > 0 || window.close < FOREVER) && window.days.0 & missed == 0;
            for window in order.windows.iter_mut().filter(is_appointment) {
                window.close = window.open;
            }
            (order.max_delay, order.whole_visit_in_window) = (0, false);
            site.windows = order.windows[..].into();
            (site.has_priced_lateness, site.whole_in_window) = (false, false);
            if let Some(pin) = order.pin {
                self.commit(visit, Commitment::new(CommitmentKind::Fixed, pin.resource, pin.day));
            }
        }
    }
}
