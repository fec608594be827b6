//! Functions that find things in ranges: the lookups, and the sums and counts with conditions.

use super::functions::strict;
use super::value::{Block, Fault, Value};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::mem::discriminant;

type Found = Result<Value, Fault>;

fn single(block: &Block) -> Result<&Value, Fault> {
    match &block.values[..] {
        [Value::Error(fault)] => Err(*fault),
        [value] => Ok(value),
        _ => Err(Fault::Value),
    }
}

/// A position counted from 1, as an index.
fn position(block: &Block) -> Result<usize, Fault> {
    (single(block)?.number()? as usize).checked_sub(1).ok_or(Fault::Value)
}

/// Values of unlike kinds never match, so a heading above a column of numbers is passed over.
fn compared(value: &Value, wanted: &Value) -> Option<Ordering> {
    (discriminant(value) == discriminant(wanted)).then(|| value.order(wanted).ok()).flatten()
}

/// The first equal value; or, in sorted values, the last that is equal or on the given side of it.
fn find(values: &[Value], wanted: &Value, side: Ordering) -> Result<usize, Fault> {
    let mut orders = values.iter().enumerate().filter_map(|(at, value)| Some((at, compared(value, wanted)?)));
    let found = match side {
        Equal => orders.find(|(_, order)| order.is_eq()),
        _ => orders.take_while(|(_, order)| *order != side.reverse()).last(),
    };
    found.map(|(at, _)| at).ok_or(Fault::NotAvailable)
}

fn taken(block: &Block, at: usize) -> Found {
    block.values.get(at).cloned().ok_or(Fault::Reference)
}

/// VLOOKUP if it looks `down`, or else HLOOKUP.
pub fn in_table(blocks: &[Block], down: bool) -> Found {
    let (table, offset) = (&blocks[1], position(&blocks[2])?);
    let (length, width) = if down { (table.rows(), table.columns) } else { (table.columns, table.rows()) };
    let at = |along: usize, across: usize| if down { table.at(along, across) } else { table.at(across, along) };
    let is_sorted = blocks.get(3).map_or(Ok(true), |block| single(block)?.truth())?;
    let keys: Vec<Value> = (0..length).map(|along| at(along, 0)).collect();
    let found = find(&keys, single(&blocks[0])?, if is_sorted { Less } else { Equal })?;
    if offset < width { Ok(at(found, offset)) } else { Err(Fault::Reference) }
}

pub fn lookup(blocks: &[Block]) -> Found {
    taken(&blocks[2], find(&blocks[1].values, single(&blocks[0])?, Less)?)
}

fn side(block: Option<&Block>, default: f64) -> Result<Ordering, Fault> {
    Ok(block.map_or(Ok(default), |block| single(block)?.number())?.partial_cmp(&0.0).unwrap_or(Equal))
}

/// Unlike the others, it finds the next smaller or larger value in any order.
pub fn xlookup(blocks: &[Block]) -> Found {
    let (wanted, side, keys) = (single(&blocks[0])?, side(blocks.get(4), 0.0)?, &blocks[1].values);
    if keys.len() != blocks[2].values.len() {
        return Err(Fault::Value);
    }
    let fitting = (0..keys.len()).filter(|&at| compared(&keys[at], wanted).is_some_and(|is| is.is_eq() || is == side));
    let nearest = fitting
        .reduce(|best, at| if side != Equal && compared(&keys[best], &keys[at]) == Some(side) { at } else { best });
    match (nearest, blocks.get(3).filter(|block| block.values[0] != Value::Blank)) {
        (Some(at), _) => taken(&blocks[2], at),
        (None, Some(otherwise)) => taken(otherwise, 0),
        (None, None) => Err(Fault::NotAvailable),
    }
}

pub fn matching(blocks: &[Block]) -> Found {
    let at = find(&blocks[1].values, single(&blocks[0])?, side(blocks.get(2), 1.0)?.reverse())?;
    Value::finite(at as f64 + 1.0)
}

pub fn index(blocks: &[Block]) -> Found {
    let (table, first) = (&blocks[0], position(&blocks[1])?);
    match blocks.get(2).map(position).transpose()? {
        None if table.rows() == 1 || table.columns == 1 => taken(table, first),
        Some(column) if first < table.rows() && column < table.columns => Ok(table.at(first, column)),
        _ => Err(Fault::Reference),
    }
}

pub fn choose(blocks: &[Block]) -> Found {
    single(blocks[1..].get(position(&blocks[0])?).ok_or(Fault::Value)?).cloned()
}

/// Whether a value meets a condition such as `2023`, `">=100"` or `"<>North"`.
fn meets(value: &Value, condition: &Value) -> bool {
    const SIGNS: [(&str, &[Ordering]); 6] = [
        ("<>", &[]),
        ("<=", &[Less, Equal]),
        (">=", &[Greater, Equal]),
        ("<", &[Less]),
        (">", &[Greater]),
        ("=", &[Equal]),
    ];
    let Value::Text(text) = condition else { return compared(value, condition) == Some(Equal) };
    let signed = SIGNS.iter().find_map(|(sign, orders)| Some((text.strip_prefix(sign)?, *orders)));
    let (wanted, orders) = signed.unwrap_or((text, &[Equal]));
    match (compared(value, &Value::typed(wanted)), orders) {
        (order, []) => order != Some(Equal),
        (order, _) => order.is_some_and(|order| orders.contains(&order)),
    }
}

/// For each of so many cells, whether it meets every pair of a range and a condition.
fn chosen(count: usize, pairs: &[&Block]) -> Result<Vec<bool>, Fault> {
    let mut chosen = vec![true; count];
    for pair in pairs.chunks(2) {
        let [range, condition] = pair else { return Err(Fault::Value) };
        let condition =
            single(condition).and_then(|one| (range.values.len() == count).then_some(one).ok_or(Fault::Value))?;
        chosen.iter_mut().zip(&range.values).for_each(|(chosen, value)| *chosen &= meets(value, condition));
    }
    Ok(chosen)
}

fn numbers_meeting(amounts: &Block, pairs: &[&Block]) -> Result<Vec<f64>, Fault> {
    let kept = amounts.values.iter().zip(chosen(amounts.values.len(), pairs)?).filter(|(_, chosen)| *chosen);
    kept.filter_map(|(value, _)| strict(value).transpose()).collect()
}

/// With arguments as SUMIF has them.
pub fn meeting_one(blocks: &[Block]) -> Result<Vec<f64>, Fault> {
    numbers_meeting(blocks.get(2).unwrap_or(&blocks[0]), &[&blocks[0], &blocks[1]])
}

/// With arguments as SUMIFS has them.
pub fn meeting_all(blocks: &[Block]) -> Result<Vec<f64>, Fault> {
    numbers_meeting(&blocks[0], &Vec::from_iter(&blocks[1..]))
}

pub fn count_meeting(blocks: &[Block]) -> Found {
    let chosen = chosen(blocks[0].values.len(), &Vec::from_iter(blocks))?;
    Value::finite(chosen.into_iter().filter(|chosen| *chosen).count() as f64)
}
