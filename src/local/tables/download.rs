//! Filling travel tables from an OSRM server, a few blocks at a time.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::Poll;

use js_sys::Math;

use super::ShowProgress;
use super::cache::{CachedTables, Origin};
use super::throttle::Throttle;
use crate::error::{Error, Kind};
use crate::platform::clock::now;
use crate::platform::{http, retry, wait};
use crate::problem::Point;
use crate::settings::Settings;
use crate::travel::osrm::{Answer, NEGATIVE_CELL, Server, Table};
use crate::travel::{Block, MISSING_CELL};

const CONCURRENT_REQUESTS: usize = 4;
/// With backoff, this outlasts a quota that is counted by the minute.
const RETRIES_FOR_A_QUOTA: u32 = 14;

type Pending<'a> = Pin<Box<dyn Future<Output = (Block, Result<Answer, Error>)> + 'a>>;

struct Client<'a> {
    server: &'a Server,
    points: &'a [Point],
    settings: &'a Settings,
    throttle: Throttle,
    has_answered: Cell<bool>,
}

pub async fn tables(
    server: &Server,
    points: &[Point],
    settings: &Settings,
    show_progress: ShowProgress<'_>,
) -> Result<CachedTables, Error> {
    show_progress(Some(0.0), None);
    let (mut cached, blocks) = CachedTables::begin(Origin::Osrm(server.clone()), points).await?;
    let client = Client { server, points, settings, throttle: Throttle::default(), has_answered: Cell::new(false) };
    client.fill(&mut cached, blocks, show_progress).await.map_err(|error| Error {
        message: format!("the OSRM server at {} {}", server.name(), error.message),
        answer: None,
        ..error
    })?;
    Ok(cached)
}

impl Client<'_> {
    async fn fill(
        &self,
        cached: &mut CachedTables,
        mut blocks: Vec<Block>,
        show_progress: ShowProgress<'_>,
    ) -> Result<(), Error> {
        let (began, all_cells) = (now(), blocks.iter().map(Block::cells).sum::<usize>() as f64);
        let mut pending: Vec<Pending> = Vec::new();
        let mut is_roadless = vec![false; self.points.len()];
        let mut cells = 0.0;
        loop {
            // Until the first answer has shown that the server is there and takes this many points, one is enough.
            while pending.len() < if cells == 0.0 || self.throttle.is_on() { 1 } else { CONCURRENT_REQUESTS }
                && let Some(block) = blocks.pop()
            {
                if block.span() > cached.limit {
                    blocks.extend(block.tiles(cached.limit));
                    continue;
                }
                let asked = block.without(&is_roadless);
                pending.push(Box::pin(async move { (block, self.ask(&asked).await) }));
            }
            let Some((block, answer)) = first_of(&mut pending).await else { return Ok(()) };
            match answer? {
                Answer::Table(table) => {
                    write(cached, &block, &table);
                    cells += block.cells() as f64;
                    let seconds_left = (now() - began) / 1000.0 * (all_cells - cells) / cells;
                    show_progress(Some(cells / all_cells), Some(seconds_left.ceil() as i64));
                    continue;
                }
                Answer::TooBig { limit } => cached.limit = cached.limit.min(limit),
                Answer::NoSegment(places) => self.find_roadless(places, &mut is_roadless).await?,
            }
            blocks.push(block);
        }
    }

    /// One place with no road in reach fails a whole request, and not every version says which. Halving finds it.
    async fn find_roadless(&self, suspects: Vec<usize>, is_roadless: &mut [bool]) -> Result<(), Error> {
        let mut groups = vec![&suspects[..]];
        while let Some(group) = groups.pop() {
            let places: Vec<usize> = group.iter().copied().filter(|&place| !is_roadless[place]).collect();
            let probe = Block { sources: places.iter().copied().take(1).collect(), destinations: places };
            if matches!(self.ask(&probe).await?, Answer::NoSegment(_)) {
                match group {
                    [place] => is_roadless[*place] = true,
                    _ => groups.extend(group.chunks(group.len().div_ceil(2))),
                }
            }
        }
        let is_explained = suspects.iter().any(|&place| is_roadless[place]);
        if is_explained {
            Ok(())
        } else {
            Err(Error::new(Kind::Service, "answered NoSegment, but not for any one place"))
        }
    }

    async fn ask(&self, block: &Block) -> Result<Answer, Error> {
        if block.cells() == 0 {
            return Ok(Answer::Table(Table::default()));
        }
        let url = self.server.table_url(block, self.points);
        let mut retries = 0;
        loop {
            let gap_ms = self.throttle.turn().await;
            let error = match http::Request::get(&url).text(self.settings.timeout_ms).await {
                Ok(http) => match self.server.read(http.status, &http.response_text, block) {
                    Ok(answer) => {
                        self.has_answered.set(true);
                        self.throttle.speed_up();
                        return Ok(answer);
                    }
                    Err(error) => error.with_answer(http),
                },
                Err(error) => error,
            };
            let (is_too_fast, mut allowed) = (error.kind == Kind::RateLimit, self.settings.max_retries);
            // A server that has answered before is only asking for patience.
            if is_too_fast && self.has_answered.get() {
                allowed = allowed.max(RETRIES_FOR_A_QUOTA);
            }
            let may_pass = retries < allowed && (retry::is_outage(&error) || error.http_status() == Some(500));
            let Some(delay) = retry::delay_ms(&error, retries, Math::random()).filter(|_| may_pass) else {
                return Err(error);
            };
            if is_too_fast {
                // Only a first refusal tells about the pace. Later ones may be a quota that is used up.
                self.throttle.slow_down(if retries == 0 { gap_ms } else { 0.0 });
                self.throttle.hold(delay.into());
            } else {
                wait::sleep(delay).await;
            }
            retries += 1;
        }
    }
}

async fn first_of(pending: &mut Vec<Pending<'_>>) -> Option<(Block, Result<Answer, Error>)> {
    poll_fn(|context| {
        for index in 0..pending.len() {
            if let Poll::Ready(outcome) = pending[index].as_mut().poll(context) {
                drop(pending.swap_remove(index));
                return Poll::Ready(Some(outcome));
            }
        }
        if pending.is_empty() { Poll::Ready(None) } else { Poll::Pending }
    })
    .await
}

/// `table` covers the part of `block` that was asked for. The rest has no road.
fn write(cached: &mut CachedTables, block: &Block, table: &Table) {
    let size = cached.snap_metres.len();
    let columns: Vec<_> = block.destinations.iter().map(|to| table.block.destinations.binary_search(to).ok()).collect();
    for from in &block.sources {
        let row = table.block.sources.binary_search(from).ok();
        if let Some(row) = row {
            cached.snap_metres[*from] = table.snap_metres[row];
        }
        for (to, column) in block.destinations.iter().zip(&columns) {
            let cell = row.zip(*column).map(|(row, column)| row * table.block.destinations.len() + column);
            if cell.is_some_and(|cell| table.seconds[cell].min(table.metres[cell]) == NEGATIVE_CELL) {
                cached.faults.push([*from, *to]);
            }
            for (values, target) in [&table.seconds, &table.metres].into_iter().zip(cached.tables.both()) {
                target.set_index((from * size + to) as u32, cell.map_or(MISSING_CELL, |cell| values[cell]));
            }
        }
    }
}
