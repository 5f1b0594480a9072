//! Travel tables in JavaScript's memory, and the check of those that a caller gives.

use js_sys::{Array, Float64Array, Function, Int32Array, Reflect};
use wasm_bindgen::prelude::*;

use crate::api::InputError;
use crate::error::{Error, Kind};
use crate::platform::clock::Pacer;
use crate::platform::host::{Host, host};
use crate::platform::values::{object, property};
use crate::problem::{Point, Problem};
use crate::travel::{MISSING_CELL, Places, describe_place};

/// At 8 bytes each, it is the tables of 2,000 places. Larger ones are not kept, so a worker may use them up.
pub const KEPT_CELLS: usize = 4_000_000;
const MATRIX: &str = "travel.matrix";
/// In place of the index of a location that the caller's tables lack.
const ABSENT: usize = usize::MAX;
const NAMES: [&str; 2] = ["durations", "distances"];

/// Square tables over `Problem::locations`, in the form that a message copies fastest. A row is the place left.
#[derive(Clone)]
pub struct Tables {
    pub seconds: Int32Array,
    pub metres: Int32Array,
}

impl PartialEq for Tables {
    fn eq(&self, other: &Self) -> bool {
        *self.seconds == *other.seconds
    }
}

impl Tables {
    pub fn new(size: usize) -> Result<Self, Error> {
        let new = |class, args: Array| {
            Reflect::construct(property(&js_sys::global(), class).unchecked_ref::<Function>(), &args)
        };
        let table = || {
            let bytes = JsValue::from(4.0 * (size as f64).powi(2));
            // Older browsers ignore the option, and their buffers cannot shrink.
            let options = (size * size > KEPT_CELLS).then(|| object(&[("maxByteLength", bytes.clone())]));
            let buffer = new("ArrayBuffer", Array::of2(&bytes, &options.into()))?;
            new("Int32Array", Array::of1(&buffer)).map(JsCast::unchecked_into)
        };
        let too_large =
            |_| Error::new(Kind::Unsupported, format!("there is no memory for the tables of {size} places"));
        Ok(Self { seconds: table().map_err(too_large)?, metres: table().map_err(too_large)? })
    }

    pub fn both(&self) -> [&Int32Array; 2] {
        [&self.seconds, &self.metres]
    }

    /// Gives back the memory after the first `cells`, where the platform can.
    pub fn truncate(&self, cells: usize) {
        for buffer in self.both().map(|table| property(table, "buffer")) {
            if property(&buffer, "resizable").is_truthy() {
                drop(property(&buffer, "resize").unchecked_into::<Function>().call1(&buffer, &(4 * cells).into()));
            }
        }
    }
}

/// A view of one row of a square table.
pub fn row_of(table: &Int32Array, size: usize, row: usize) -> Int32Array {
    table.subarray((row * size) as u32, ((row + 1) * size) as u32)
}

pub fn length_of(list: &JsValue) -> Option<usize> {
    property(list, "length").as_f64().filter(|_| list.is_object()).map(|length| length as usize)
}

fn item(list: &JsValue, index: usize) -> JsValue {
    Reflect::get_u32(list, index as u32).unwrap_or_default()
}

fn check_length(list: &JsValue, size: usize, items: &str, path: impl FnOnce() -> String) -> Result<(), Error> {
    match length_of(list) {
        Some(length) if length == size => Ok(()),
        Some(length) => Err(Error::invalid_at(path(), format!("has {length} {items} for {size} locations"))),
        None => Err(Error::invalid_at(path(), format!("must be a list of {size} {items}, one per location"))),
    }
}

/// Checks what can be checked at once, and gives the number of locations.
pub fn check_outline(matrix: &JsValue) -> Result<usize, Error> {
    let size = length_of(&property(matrix, "locations"))
        .ok_or_else(|| Error::invalid_at(format!("{MATRIX}.locations"), "must be a list of [x, y] pairs"))?;
    for name in NAMES {
        check_length(&property(matrix, name), size, "rows", || format!("{MATRIX}.{name}"))?;
    }
    Ok(size)
}

pub fn read_point(pair: &JsValue) -> Option<Point> {
    let [x, y] = [0, 1].map(|axis| item(pair, axis).as_f64().filter(|value| value.is_finite()));
    Some(Point { x: x?, y: y? })
}

pub fn read_points(list: &JsValue, size: usize, path: &str) -> Result<Vec<Point>, Error> {
    let fault = |index| Error::invalid_at(format!("{path}[{index}]"), "must be a pair of numbers, [x, y]");
    (0..size).map(|index| read_point(&item(list, index)).ok_or_else(|| fault(index))).collect()
}

pub async fn from_matrix(matrix: &JsValue, problem: &Problem, pacer: &mut Pacer) -> Result<Tables, Error> {
    let (size, locations) = (check_outline(matrix)?, property(matrix, "locations"));
    let given = Places::new(&read_points(&locations, size, "travel.matrix.locations")?);

    let (mut picks, mut missing) = (Vec::new(), Vec::new());
    for (location, &at) in problem.locations.iter().enumerate() {
        match given.find(at) {
            // Legs to where a resource happens to be are worked out from their neighbours'.
            found if location >= problem.locations.len() - problem.extra_locations => {
                picks.push(found.filter(|index| !picks.contains(index)).unwrap_or(ABSENT));
            }
            Some(index) => picks.push(index),
            None => {
                let message = format!("lacks {}; coordinates must match exactly", describe_place(problem, location));
                missing.push(InputError::new(format!("{MATRIX}.locations"), message));
                pacer.breathe().await;
            }
        }
    }
    if missing.is_empty() { copy(matrix, MATRIX, size, &picks, pacer).await } else { Err(Error::invalid(missing)) }
}

/// Reads what the callback gave for `size` locations.
pub async fn from_answer(answer: &JsValue, size: usize) -> Result<Tables, Error> {
    copy(answer, "travel()", size, &Vec::from_iter(0..size), &mut Pacer::start()).await
}

/// Checks every cell of the caller's tables, and keeps the rows and columns in `picks`, which are distinct.
async fn copy(given: &JsValue, path: &str, size: usize, picks: &[usize], pacer: &mut Pacer) -> Result<Tables, Error> {
    let tables = Tables::new(picks.len())?;
    let mut targets = vec![None; size];
    for (target, &pick) in picks.iter().enumerate() {
        match targets.get_mut(pick) {
            Some(slot) => *slot = Some(target),
            None => tables
                .both()
                .iter()
                .for_each(|table| drop(row_of(table, picks.len(), target).fill(MISSING_CELL, 0, picks.len() as u32))),
        }
    }
    let mut reader = RowReader::new(size);
    let mut kept = vec![0; picks.len()];
    for (name, table) in NAMES.into_iter().zip(tables.both()) {
        let rows = property(given, name);
        check_length(&rows, size, "rows", || format!("{path}.{name}"))?;
        for (index, target) in targets.iter().enumerate() {
            let row = item(&rows, index);
            check_length(&row, size, "values", || format!("{path}.{name}[{index}]"))?;
            reader.read(&row).map_err(|column| {
                let message = "must be a finite number, 0 or more, or null for no road";
                Error::invalid_at(format!("{path}.{name}[{index}][{column}]"), message)
            })?;
            if let Some(target) = *target {
                reader.pick(picks, &mut kept);
                row_of(table, picks.len(), target).copy_from(&kept);
            }
            pacer.breathe().await;
        }
    }
    Ok(tables)
}

struct RowReader {
    host: Option<Host>,
    staging: Float64Array,
    values: Vec<f64>,
}

impl RowReader {
    fn new(size: usize) -> Self {
        Self { host: host(), staging: Float64Array::new_with_length(size as u32), values: vec![0.0; size] }
    }

    /// An error is the column at fault.
    #[inline(never)]
    fn read(&mut self, row: &JsValue) -> Result<(), usize> {
        // A row of plain numbers crosses in one piece.
        if self.host.as_ref().is_some_and(|host| host.copy_numbers(row, &self.staging).unwrap_or(false)) {
            self.staging.copy_to(&mut self.values);
            return self.values.iter().position(|value| !is_amount(*value)).map_or(Ok(()), Err);
        }
        for (column, value) in self.values.iter_mut().enumerate() {
            let cell = item(row, column);
            let amount = cell.as_f64().filter(|value| is_amount(*value));
            *value = amount.or_else(|| cell.is_null().then_some(MISSING_CELL.into())).ok_or(column)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn pick(&self, picks: &[usize], kept: &mut [i32]) {
        for (cell, &pick) in kept.iter_mut().zip(picks) {
            *cell = self.values.get(pick).map_or(MISSING_CELL, |value| (value + 0.5).floor() as i32);
        }
    }
}

fn is_amount(value: f64) -> bool {
    (0.0..f64::INFINITY).contains(&value)
}
