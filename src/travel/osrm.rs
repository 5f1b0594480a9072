//! OSRM's table service: what to ask it, and how to read its answers. `local` does the asking.

use serde_json::Value;

use super::NO_ROAD;
use crate::error::{Error, Kind};
use crate::problem::Point;

/// The most points in one request, until a server says that it takes fewer.
pub const DEFAULT_LIMIT: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Server {
    /// With no closing slash.
    pub root: String,
    /// What followed `?` in the caller's URL, such as a token.
    pub query: String,
    pub profile: String,
    pub avoids_tolls: bool,
}

impl Server {
    /// `None` if `profile` could not stand in a path.
    pub fn new(url: &str, profile: &str) -> Option<Self> {
        let url = url.split_once('#').map_or(url, |(url, _)| url);
        let (root, query) = url.split_once('?').unwrap_or((url, ""));
        let is_name = !profile.is_empty() && profile.bytes().all(|c| c.is_ascii_alphanumeric() || b"-_".contains(&c));
        let (root, query, profile) = (root.trim_end_matches('/').into(), query.into(), profile.into());
        is_name.then_some(Self { root, query, profile, avoids_tolls: false })
    }

    /// For messages, which must not show a token.
    pub fn name(&self) -> &str {
        self.root.match_indices('/').nth(2).map_or(&self.root, |(path, _)| &self.root[..path])
    }

    pub fn table_url(&self, block: &Block, points: &[Point]) -> String {
        let mut places = block.places();
        if places.len() == 1 {
            // The service wants two coordinates at least.
            places.push(places[0]);
        }
        let list = |items: &[usize], text: &dyn Fn(usize) -> String| {
            items.iter().map(|&item| text(item)).collect::<Vec<_>>().join(";")
        };
        let position = |place: usize| places.partition_point(|&other| other < place).to_string();
        let coordinates = list(&places, &|place| format!("{},{}", degrees(points[place].x), degrees(points[place].y)));
        let mut url = format!("{}/table/v1/{}/{coordinates}?annotations=duration,distance", self.root, self.profile);
        for (name, part) in [("sources", &block.sources), ("destinations", &block.destinations)] {
            if *part != places {
                url += &format!("&{name}={}", list(part, &position));
            }
        }
        url += "&generate_hints=false";
        if self.avoids_tolls {
            url += "&exclude=toll";
        }
        if self.query.is_empty() { url } else { format!("{url}&{}", self.query) }
    }
}

/// Six decimals, which is all that OSRM keeps, and never an exponent, which it refuses.
fn degrees(value: f64) -> String {
    let millionths = (value.abs() * 1e6).round() as u32;
    format!("{}{}.{:06}", if value < 0.0 { "-" } else { "" }, millionths / 1_000_000, millionths % 1_000_000)
}

/// The legs from some locations to some others. Both lists are in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Block {
    pub sources: Vec<usize>,
    pub destinations: Vec<usize>,
}

impl Block {
    /// Every leg among `size` locations, but those between two of `known`, which is in ascending order.
    pub fn all_but(size: usize, known: &[usize]) -> Vec<Self> {
        let new: Vec<usize> = (0..size).filter(|place| known.binary_search(place).is_err()).collect();
        let to_new = Self { sources: known.to_vec(), destinations: new.clone() };
        let from_new = Self { sources: new, destinations: (0..size).collect() };
        [to_new, from_new].into_iter().filter(|block| block.cells() > 0).collect()
    }

    pub fn cells(&self) -> usize {
        self.sources.len() * self.destinations.len()
    }

    pub fn places(&self) -> Vec<usize> {
        let mut places = [&self.sources[..], &self.destinations].concat();
        places.sort_unstable();
        places.dedup();
        places
    }

    pub fn fits(&self, limit: usize) -> bool {
        self.places().len() <= limit
    }

    /// Tiles of at most `limit` points, which is 2 or more.
    pub fn split(&self, limit: usize) -> Vec<Self> {
        let height = self.sources.len().min((limit / 2).max(limit.saturating_sub(self.destinations.len())));
        let mut tiles = Vec::new();
        for sources in self.sources.chunks(height) {
            let tile = |destinations: &[usize]| Self { sources: sources.to_vec(), destinations: destinations.to_vec() };
            tiles.extend(self.destinations.chunks(limit - sources.len()).map(tile));
        }
        tiles
    }

    pub fn without(&self, is_left_out: &[bool]) -> Self {
        let rest = |places: &[usize]| places.iter().copied().filter(|&place| !is_left_out[place]).collect();
        Self { sources: rest(&self.sources), destinations: rest(&self.destinations) }
    }
}

/// A block's legs, row by row.
#[derive(Debug, Default, PartialEq)]
pub struct Table {
    pub block: Block,
    pub seconds: Vec<i32>,
    pub metres: Vec<i32>,
    /// From each source to the road that was used for it.
    pub snap_metres: Vec<f64>,
}

#[derive(Debug, PartialEq)]
pub enum Answer {
    Table(Table),
    /// The server takes fewer points than these.
    TooBig(usize),
    /// One or more of these locations has no road within the server's reach.
    NoSegment(Vec<usize>),
}

impl Answer {
    /// An error's message follows the server's name.
    pub fn read(status: u16, text: &str, block: &Block) -> Result<Self, Error> {
        let body: Value = serde_json::from_str(text).unwrap_or_default();
        match (status, body["code"].as_str()) {
            (200..300, Some("Ok")) => table(&body, block).map(Self::Table),
            // A proxy in front may find the URL too long before OSRM sees it.
            (_, Some("TooBig")) | (413 | 414 | 431, _) => Ok(Self::TooBig(block.places().len())),
            (_, Some("NoSegment")) => Ok(Self::NoSegment(block.places())),
            (_, Some("NoTable")) => Ok(Self::Table(Table::default())),
            (200..300 | 400, Some(code)) => {
                let detail: String = body["message"].as_str().unwrap_or("no reason given").chars().take(200).collect();
                let hint = if detail.contains("xclude") {
                    " (allowToll: false needs a profile that can exclude tolls)"
                } else {
                    ""
                };
                Err(Error::new(Kind::Service, format!("refused the request as {code}: {detail}{hint}")))
            }
            (200..300, None) => Err(Error::new(Kind::Http, "sent an answer that is not OSRM's")),
            (429, _) => Err(Error::new(Kind::RateLimit, "answered HTTP 429: too many requests")),
            _ => Err(Error::new(Kind::Http, format!("answered HTTP {status}"))),
        }
    }
}

fn table(body: &Value, block: &Block) -> Result<Table, Error> {
    let (height, width) = (block.sources.len(), block.destinations.len());
    let cells = |name: &str| {
        let message = || format!("sent {name} that are not a table of {height} by {width} numbers, 0 or more");
        read_cells(&body[name], height, width).ok_or_else(|| Error::new(Kind::Service, message()))
    };
    let snap_metres = (0..height).map(|row| body["sources"][row]["distance"].as_f64().unwrap_or(0.0)).collect();
    Ok(Table { block: block.clone(), seconds: cells("durations")?, metres: cells("distances")?, snap_metres })
}

fn read_cells(rows: &Value, height: usize, width: usize) -> Option<Vec<i32>> {
    let mut cells = Vec::with_capacity(height * width);
    for row in rows.as_array().filter(|rows| rows.len() == height)? {
        for cell in row.as_array().filter(|row| row.len() == width)? {
            // Between two places on one stretch of road, OSRM's rounding can end a little below zero.
            let amount = cell.as_f64().filter(|amount| *amount > -10.0).map(|amount| ((amount + 0.5) as i32).max(0));
            cells.push(if cell.is_null() { NO_ROAD } else { amount? });
        }
    }
    Some(cells)
}
