//! Fitting a `traffic` setting to really driven trips.
//!
//! A trip is taken to last `(factor × source + secondsPerLeg) × its hour's factor`. Errors are judged as ratios, and every
//! fit rests on medians, so a trip that held a lunch counts no more than one that met a red light.

use super::traffic::{Correction, FACTORS, MAX_SECONDS_PER_LEG, Traffic};
use crate::problem::Seconds;

pub const MIN_TRIPS: usize = 20;
/// Each trip is judged by a fit to the other folds.
pub const FOLDS: usize = 5;

const SLOT_SECONDS: Seconds = 1_800;
const SLOTS: usize = 48;
/// So long a time with no trips keeps the usual pace, and not that of the period before it.
const UNSEEN_SLOTS: usize = 4;
const MIN_TRIPS_A_PERIOD: usize = 10;
/// The log-likelihood that a change of pace must gain. Among 48 slots, chance alone seldom gives this much.
const EVIDENCE: f64 = 7.0;
/// A smaller difference of pace is not worth an entry, however many trips show it.
const LEAST_DIFFERENCE: f64 = 0.04;
/// Where the trips cannot tell, a fixed time that is longer by this much is less likely by a factor of e.
const OFFSET_SCALE: f64 = 300.0;
/// An error counts up to a ratio of two.
const LARGEST_ERROR: f64 = std::f64::consts::LN_2;

#[derive(Clone, Copy)]
pub struct Trip {
    /// By the travel source. Like `driven`, it is in seconds and above 0.
    pub planned: f64,
    pub driven: f64,
    pub time_of_day: Seconds,
}

/// Some half-hours in a row, with the logarithm of driven ÷ planned for each of their trips.
#[derive(Default)]
struct Period {
    slots: Vec<usize>,
    errors: Vec<f64>,
}

pub fn learn(trips: &[Trip]) -> Traffic {
    let mut traffic = Traffic::default();
    // Long trips may fall at other hours than short ones, so each part is fitted again in the light of the other.
    for _ in 0..2 {
        traffic.correction = fit_correction(trips, &traffic);
        traffic.hours = fit_hours(trips, traffic.correction);
    }
    traffic.correction = fit_correction(trips, &traffic);
    traffic
}

/// The error of each trip of one fold, as a share of its driven time, under a fit to all the others.
pub fn errors_of_fold(trips: &[Trip], fold: usize) -> Vec<f64> {
    let (mut seen, mut unseen) = (Vec::new(), Vec::new());
    for (index, &trip) in trips.iter().enumerate() {
        if index % FOLDS == fold { &mut unseen } else { &mut seen }.push(trip);
    }
    errors(&unseen, &learn(&seen))
}

pub fn errors(trips: &[Trip], traffic: &Traffic) -> Vec<f64> {
    let error =
        |trip: &Trip| corrected(trip, traffic.correction) * traffic.factor_at(trip.time_of_day) / trip.driven - 1.0;
    trips.iter().map(|trip| error(trip).abs()).collect()
}

#[inline(never)]
pub fn median(values: &mut [f64]) -> f64 {
    // Hoare's selection. The library's would add kilobytes to the download.
    let (middle, mut low, mut high) = (values.len() / 2, 0, values.len() - 1);
    while low < high {
        let (pivot, mut left, mut right) = (values[(low + high) / 2], low, high);
        loop {
            left += values[left..].iter().take_while(|value| **value < pivot).count();
            right -= values[..=right].iter().rev().take_while(|value| **value > pivot).count();
            if left >= right {
                break;
            }
            values.swap(left, right);
            (left, right) = (left + 1, right - 1);
        }
        if middle <= right { high = right } else { low = right + 1 }
    }
    values[middle]
}

fn corrected(trip: &Trip, Correction { factor, seconds_per_leg }: Correction) -> f64 {
    factor * trip.planned + seconds_per_leg
}

/// The median, and the sum of the distances from it.
fn centre_and_loss(errors: &mut [f64]) -> (f64, f64) {
    let centre = median(errors);
    (centre, errors.iter().map(|error| (error - centre).abs().min(LARGEST_ERROR)).sum())
}

fn as_factor(logarithm: f64) -> f64 {
    (100.0 * logarithm.exp()).round().clamp(100.0 * FACTORS[0], 100.0 * FACTORS[1]) / 100.0
}

/// Tries each fixed time for a leg, in the source's seconds, and takes the median of them by how likely each is. With few
/// trips, that is steadier than the one that fits best.
fn fit_correction(trips: &[Trip], traffic: &Traffic) -> Correction {
    let driven: Vec<f64> = trips.iter().map(|trip| trip.driven / traffic.factor_at(trip.time_of_day)).collect();
    let (mut fits, mut least_loss, mut offset) = (Vec::new(), f64::INFINITY, 0.0);
    while offset <= 900.0 {
        let mut errors: Vec<f64> =
            trips.iter().zip(&driven).map(|(trip, it)| (it / (trip.planned + offset)).ln()).collect();
        let (centre, loss) = centre_and_loss(&mut errors);
        // Tukey's trimean. The median has left the errors in two halves.
        let (lower, upper) = errors.split_at_mut(trips.len() / 2);
        fits.push((offset, (median(lower) + 2.0 * centre + median(upper)) / 4.0, loss));
        least_loss = loss.min(least_loss);
        offset += 5.0 + 5.0 * (offset / 60.0).floor();
    }
    let spread = (least_loss / trips.len() as f64).max(1e-4);
    let likelihood =
        |&(offset, _, loss): &(f64, f64, f64)| ((least_loss - loss) / spread - offset / OFFSET_SCALE).exp();
    let mut rest = fits.iter().map(likelihood).sum::<f64>() / 2.0;
    let is_middle = |fit: &&(f64, f64, f64)| {
        rest -= likelihood(fit);
        rest <= 0.0
    };
    let &(offset, centre, _) = fits.iter().find(is_middle).unwrap_or(&fits[0]);
    let factor = as_factor(centre);
    Correction { factor, seconds_per_leg: (factor * offset).round().min(MAX_SECONDS_PER_LEG) }
}

/// The busiest period gets 1.
fn fit_hours(trips: &[Trip], correction: Correction) -> Vec<(Seconds, f64)> {
    let mut periods: Vec<Period> = (0..SLOTS).map(|slot| Period { slots: vec![slot], errors: Vec::new() }).collect();
    for trip in trips {
        let error = (trip.driven / corrected(trip, correction)).ln();
        periods[(trip.time_of_day / SLOT_SECONDS) as usize].errors.push(error);
    }
    periods.retain(|period| !period.errors.is_empty());
    merge_alike(&mut periods, trips.len());

    let busiest = periods.iter_mut().max_by_key(|period| period.errors.len());
    let usual = busiest.map_or(0.0, |period| median(&mut period.errors));
    let mut seen = [None; SLOTS];
    for period in &mut periods {
        let factor = as_factor(median(&mut period.errors) - usual);
        period.slots.iter().for_each(|&slot| seen[slot] = Some(factor));
    }
    let factor_of = |slot: usize| {
        let nearest = |step: usize| (0..SLOTS).find_map(|gap| Some((gap, seen[(slot + gap * step) % SLOTS]?)));
        match (nearest(SLOTS - 1), nearest(1)) {
            (Some((back, factor)), Some((ahead, _))) if back + ahead <= UNSEEN_SLOTS => factor,
            _ => 1.0,
        }
    };
    let changes = (0..SLOTS).filter(|&slot| factor_of(slot) != factor_of(slot + SLOTS - 1));
    changes.map(|slot| (slot as Seconds * SLOT_SECONDS, factor_of(slot))).collect()
}

/// Joins the neighbours that differ least, round the clock, until the trips bear out every difference that is left.
fn merge_alike(periods: &mut Vec<Period>, trips: usize) {
    // Under Laplace's distribution, a loss over the mean error is a log-likelihood.
    let spread = centre_and_loss(&mut periods.iter().flat_map(|it| &it.errors).copied().collect::<Vec<_>>()).1;
    let spread = (spread / trips as f64).max(0.01);
    while periods.len() > 1 {
        let mut weakest = (f64::INFINITY, 0);
        for first in 0..periods.len() {
            let mut errors = [&*periods[first].errors, &periods[(first + 1) % periods.len()].errors].concat();
            let (one, other) = errors.split_at_mut(periods[first].errors.len());
            let is_thin = one.len().min(other.len()) < MIN_TRIPS_A_PERIOD;
            let (one, other) = (centre_and_loss(one), centre_and_loss(other));
            let evidence = (centre_and_loss(&mut errors).1 - one.1 - other.1) / spread;
            let must_join = is_thin || (one.0 - other.0).abs() < LEAST_DIFFERENCE;
            // Those that must be joined still go in the order of their evidence.
            let evidence = if must_join { EVIDENCE * evidence / (EVIDENCE + evidence.abs()) } else { evidence };
            if evidence < weakest.0 {
                weakest = (evidence, first);
            }
        }
        if weakest.0 >= EVIDENCE {
            return;
        }
        let next = (weakest.1 + 1) % periods.len();
        let Period { slots, errors } = std::mem::take(&mut periods[next]);
        periods[weakest.1].slots.extend(slots);
        periods[weakest.1].errors.extend(errors);
        periods.remove(next);
    }
}
