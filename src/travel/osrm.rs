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
        let mut places = self.destinations.clone();
        for &source in &self.sources {
            if let Err(position) = places.binary_search(&source) {
                places.insert(position, source);
            }
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn block(sources: &[usize], destinations: &[usize]) -> Block {
        Block { sources: sources.to_vec(), destinations: destinations.to_vec() }
    }

    #[test]
    fn tiles_cover_each_unknown_leg_once_within_the_limit() {
        for (size, limit, known_every) in [(7, 2, 3), (23, 5, 2), (101, 100, 200), (300, 100, 1000), (150, 7, 4)] {
            let known: Vec<usize> = (1..size).filter(|place| place % known_every == 0).collect();
            let mut counts = vec![0; size * size];
            for tile in Block::all_but(size, &known).iter().flat_map(|block| block.split(limit)) {
                assert!(tile.fits(limit));
                for from in &tile.sources {
                    tile.destinations.iter().for_each(|to| counts[from * size + to] += 1);
                }
            }
            for (cell, count) in counts.into_iter().enumerate() {
                assert_eq!(count, i32::from(!known.contains(&(cell / size)) || !known.contains(&(cell % size))));
            }
        }
    }

    #[test]
    fn a_url_names_each_place_once_in_plain_decimals() {
        let server = Server::new("https://roads.example/osrm/?token=abc#top", "car").unwrap();
        let points = [Point { x: 1e-7, y: -0.05 }, Point { x: 9.0, y: 9.0 }, Point { x: -179.5, y: 48.123_456_7 }];
        assert_eq!(
            Server { avoids_tolls: true, ..server.clone() }.table_url(&block(&[2], &[0, 2]), &points),
            "https://roads.example/osrm/table/v1/car/0.000000,-0.050000;-179.500000,48.123457\
             ?annotations=duration,distance&sources=1&generate_hints=false&exclude=toll&token=abc"
        );
        let alone = server.table_url(&block(&[1], &[1]), &points);
        assert!(alone.contains("/9.000000,9.000000;9.000000,9.000000?") && alone.contains("sources=0&destinations=0"));
        assert_eq!(server.name(), "https://roads.example");
        assert_eq!(Server::new("https://roads.example", "../admin"), None);
    }

    #[test]
    fn a_table_is_rounded_and_checked() {
        let read = |durations: &str| {
            let text = format!(r#"{{"code":"Ok","durations":{durations},"distances":[[0.4,-0.3,null]]}}"#);
            Answer::read(200, &text, &block(&[0], &[0, 1, 2]))
        };
        let Ok(Answer::Table(table)) = read("[[0,12.5,null]]") else { panic!("a good table was refused") };
        assert_eq!((table.seconds, table.metres), (vec![0, 13, NO_ROAD], vec![0, 0, NO_ROAD]));
        for durations in ["null", "[]", "[[0,1]]", "[[0,1,2],[0,1,2]]", r#"[[0,"1",2]]"#, "[[0,-60,2]]"] {
            assert_eq!(read(durations).unwrap_err().kind, Kind::Service, "{durations}");
        }
    }
}
