//! The PBF format, read as it arrives: https://wiki.openstreetmap.org/wiki/PBF_Format

use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::PbfError::{self, CutOff, Damaged, Foreign, Unsupported};
use super::{Member, Sink, Tags};
use crate::roads::geometry::{Position, is_on_earth};

/// The format's own limits.
const MAX_HEADER_BYTES: usize = 64 << 10;
const MAX_BLOCK_BYTES: usize = 32 << 20;

/// Cuts the input into blocks.
#[derive(Default)]
pub struct Blocks {
    unread: Vec<u8>,
    has_begun: bool,
}

impl Blocks {
    pub fn push<S: Sink>(&mut self, bytes: &[u8], sink: &mut S) -> Result<(), S::Error> {
        self.unread.extend_from_slice(bytes);
        let mut rest = &self.unread[..];
        loop {
            let next = next_block(&mut rest).map_err(|error| if self.has_begun { error } else { Foreign })?;
            match next {
                None => break,
                Some((b"OSMHeader", blob)) => check_features(&unpack(blob)?)?,
                Some(_) if !self.has_begun => return Err(Foreign.into()),
                Some((b"OSMData", blob)) => Block::read(&unpack(blob)?, sink)?,
                Some(_) => {}
            }
            self.has_begun = true;
        }
        self.unread.drain(..self.unread.len() - rest.len());
        Ok(())
    }

    pub fn check_end(&self) -> Result<(), PbfError> {
        if !self.has_begun && self.unread.get(6..15) != Some(b"OSMHeader") {
            return Err(Foreign);
        }
        if self.unread.is_empty() { Ok(()) } else { Err(CutOff) }
    }
}

type KindAndBlob<'a> = (&'a [u8], &'a [u8]);

/// Takes a block off `rest`, if all of it is there.
fn next_block<'a>(rest: &mut &'a [u8]) -> Result<Option<KindAndBlob<'a>>, PbfError> {
    let Some((length, after)) = rest.split_first_chunk() else { return Ok(None) };
    let length = u32::from_be_bytes(*length) as usize;
    if length > MAX_HEADER_BYTES {
        return Err(Damaged);
    }
    let Some((header, after)) = after.split_at_checked(length) else { return Ok(None) };
    let [kind, _, size] = fields(header)?;
    if kind.bytes.is_empty() || size.number > MAX_BLOCK_BYTES as u64 {
        return Err(Damaged);
    }
    let Some((blob, after)) = after.split_at_checked(size.number as usize) else { return Ok(None) };
    *rest = after;
    Ok(Some((kind.bytes, blob)))
}

fn unpack(blob: &[u8]) -> Result<Vec<u8>, PbfError> {
    let [raw, _, zlib, others @ ..] = fields::<7>(blob)?;
    if others.iter().any(|other| !other.bytes.is_empty()) {
        return Err(Unsupported("a compression other than zlib".into()));
    }
    if zlib.bytes.is_empty() {
        return Ok(raw.bytes.to_vec());
    }
    decompress_to_vec_zlib_with_limit(zlib.bytes, MAX_BLOCK_BYTES).map_err(|_| Damaged)
}

fn check_features(header: &[u8]) -> Result<(), PbfError> {
    each_field(header, |number, field| match (number, field.bytes) {
        (4, b"OsmSchema-V0.6" | b"DenseNodes" | b"LocationsOnWays") => Ok(()),
        (4, name) => {
            let name: String = name.iter().take(40).filter(|c| c.is_ascii_graphic()).map(|&c| char::from(c)).collect();
            Err(Unsupported(format!("the feature {name}")))
        }
        _ => Ok(()),
    })
}

struct Block<'a> {
    strings: Vec<&'a str>,
    /// In billionths of a degree.
    granularity: i64,
    origin: [i64; 2],
}

impl<'a> Block<'a> {
    fn read<S: Sink>(bytes: &'a [u8], sink: &mut S) -> Result<(), S::Error> {
        let [table, .., granularity, _, south, west] = fields::<20>(bytes)?;
        let granularity = if granularity.number == 0 { 100 } else { granularity.number as i64 };
        let mut block = Self { strings: Vec::new(), granularity, origin: [west.number as i64, south.number as i64] };
        each_field::<PbfError>(table.bytes, |_, string| {
            block.strings.push(str::from_utf8(string.bytes).unwrap_or_default());
            Ok(())
        })?;
        let mut tags = Tags::default();
        each_field(bytes, |number, group| {
            each_field(if number == 2 { group.bytes } else { &[] }, |number, item| match number {
                1 => block.node(item.bytes, &mut tags, sink),
                2 => block.dense_nodes(item.bytes, &mut tags, sink),
                3 => block.way(item.bytes, &mut tags, sink),
                4 => block.relation(item.bytes, &mut tags, sink),
                _ => Ok(()),
            })
        })
    }

    fn string(&self, index: u64) -> Result<&'a str, PbfError> {
        usize::try_from(index).ok().and_then(|index| self.strings.get(index).copied()).ok_or(Damaged)
    }

    fn read_tags(&self, keys: Field, values: Field, tags: &mut Tags<'a>) -> Result<(), PbfError> {
        tags.0.clear();
        for (key, value) in keys.numbers().zip(values.numbers()) {
            tags.0.push((self.string(key)?, self.string(value)?));
        }
        Ok(())
    }

    fn position(&self, x: i64, y: i64) -> Result<Position, PbfError> {
        let units = |value: i64, origin: i64| {
            let billionths = value.saturating_mul(self.granularity).saturating_add(origin);
            i32::try_from(billionths.saturating_add(5_000).div_euclid(10_000)).unwrap_or(i32::MAX)
        };
        Some([units(x, self.origin[0]), units(y, self.origin[1])]).filter(|&at| is_on_earth(at)).ok_or(Damaged)
    }

    fn node<S: Sink>(&self, bytes: &[u8], tags: &mut Tags<'a>, sink: &mut S) -> Result<(), S::Error> {
        let [id, keys, values, .., y, x] = fields::<9>(bytes)?;
        self.read_tags(keys, values, tags)?;
        sink.add_node(signed(id.number), self.position(signed(x.number), signed(y.number))?, tags)
    }

    fn dense_nodes<S: Sink>(&self, bytes: &[u8], tags: &mut Tags<'a>, sink: &mut S) -> Result<(), S::Error> {
        let [ids, .., ys, xs, pairs] = fields::<10>(bytes)?;
        let (mut xs, mut ys, mut pairs) = (xs.sums(), ys.sums(), pairs.numbers());
        for id in ids.sums() {
            tags.0.clear();
            while let Some(key @ 1..) = pairs.next() {
                tags.0.push((self.string(key)?, self.string(pairs.next().ok_or(Damaged)?)?));
            }
            sink.add_node(id, self.position(xs.next().ok_or(Damaged)?, ys.next().ok_or(Damaged)?)?, tags)?;
        }
        Ok(())
    }

    fn way<S: Sink>(&self, bytes: &[u8], tags: &mut Tags<'a>, sink: &mut S) -> Result<(), S::Error> {
        let [id, keys, values, .., nodes, ys, xs] = fields::<10>(bytes)?;
        self.read_tags(keys, values, tags)?;
        // A file with locations on its ways leaves out the nodes that have no tags. An unknown one is off the Earth.
        if !xs.bytes.is_empty() {
            let located = nodes.sums().zip(xs.sums().zip(ys.sums()));
            let located = located.filter_map(|(id, (x, y))| Some((id, self.position(x, y).ok()?)));
            sink.add_locations(located, tags)?;
        }
        sink.add_way(id.number as i64, nodes.sums(), tags)
    }

    fn relation<S: Sink>(&self, bytes: &[u8], tags: &mut Tags<'a>, sink: &mut S) -> Result<(), S::Error> {
        let [_, keys, values, .., roles, ids, kinds] = fields::<10>(bytes)?;
        self.read_tags(keys, values, tags)?;
        let members = roles.numbers().zip(ids.sums()).zip(kinds.numbers()).filter(|(_, kind)| *kind < 2);
        let member = |((role, id), kind)| Member { role: self.string(role).unwrap_or_default(), id, is_way: kind == 1 };
        sink.add_relation(members.map(member), tags);
        Ok(())
    }
}

/// A field of a protocol buffer: a number or some bytes.
#[derive(Clone, Copy, Default)]
struct Field<'a> {
    number: u64,
    bytes: &'a [u8],
}

impl Field<'_> {
    fn numbers(mut self) -> impl Iterator<Item = u64> {
        std::iter::from_fn(move || varint(&mut self.bytes))
    }

    /// A packed list of differences.
    fn sums(self) -> impl Iterator<Item = i64> {
        self.numbers().scan(0_i64, |sum, step| {
            *sum = sum.wrapping_add(signed(step));
            Some(*sum)
        })
    }
}

/// A message's fields 1 to `N`, where none is repeated.
fn fields<const N: usize>(message: &[u8]) -> Result<[Field<'_>; N], PbfError> {
    let mut found = [Field::default(); N];
    each_field::<PbfError>(message, |number, field| {
        if (1..=N as u64).contains(&number) {
            found[number as usize - 1] = field;
        }
        Ok(())
    })?;
    Ok(found)
}

fn each_field<'a, E: From<PbfError>>(
    mut rest: &'a [u8],
    mut take: impl FnMut(u64, Field<'a>) -> Result<(), E>,
) -> Result<(), E> {
    while !rest.is_empty() {
        let key = varint(&mut rest).ok_or(Damaged)?;
        let (number, length) = match key & 7 {
            0 => (varint(&mut rest).ok_or(Damaged)?, 0),
            1 => (0, 8),
            2 => (0, varint(&mut rest).ok_or(Damaged)?),
            5 => (0, 4),
            _ => return Err(Damaged.into()),
        };
        let bytes = usize::try_from(length).ok().and_then(|length| rest.split_off(..length)).ok_or(Damaged)?;
        take(key >> 3, Field { number, bytes })?;
    }
    Ok(())
}

#[inline]
fn varint(rest: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for (index, &byte) in rest.iter().enumerate().take(10) {
        number |= u64::from(byte & 127) << (7 * index);
        if byte < 128 {
            *rest = &rest[index + 1..];
            return Some(number);
        }
    }
    None
}

fn signed(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}
