//! Small changes to a message that leave it well-formed.

use cbor_runtime::value::Map;
use cbor_runtime::{Value, cbor, from_slice, sequence, to_vec};
use fastrand::Rng;

/// The message, which is a sequence if `is_group`, with one part changed.
pub fn mutated(message: &[u8], is_group: bool, rng: &mut Rng) -> Vec<u8> {
    let mut items: Vec<Value> = sequence(message).collect::<Result<_, _>>().unwrap();
    if is_group && (items.is_empty() || rng.u8(..3) == 0) {
        change_elements(&mut items, rng);
    } else {
        let index = rng.usize(..items.len());
        mutate(&mut items[index], rng);
    }
    items.iter().flat_map(|item| to_vec(item).unwrap()).collect()
}

fn mutate(value: &mut Value, rng: &mut Rng) {
    let goes_deeper = rng.u8(..4) > 0;
    match value {
        _ if rng.u8(..12) == 0 => *value = any(rng),
        Value::Array(items) if goes_deeper && !items.is_empty() => {
            let index = rng.usize(..items.len());
            mutate(&mut items[index], rng);
        }
        Value::Array(items) => change_elements(items, rng),
        Value::Map(map) if goes_deeper && !map.is_empty() => {
            let index = rng.usize(..map.len());
            mutate(map.iter_mut().nth(index).unwrap().1, rng);
        }
        Value::Map(map) => change_entries(map, rng),
        Value::Tag(_, content) if goes_deeper => mutate(content, rng),
        Value::Tag(number, _) if rng.bool() => *number ^= 1,
        Value::Tag(_, content) => *value = std::mem::take(content),
        Value::Bytes(bytes) => match from_slice::<Value>(bytes) {
            Ok(_) if goes_deeper => *bytes = mutated(bytes, false, rng),
            _ if rng.bool() => bytes.push(0),
            _ => bytes.truncate(bytes.len().saturating_sub(1)),
        },
        Value::Text(text) if goes_deeper => text.push('!'),
        Value::Integer(integer) if goes_deeper => {
            let near = i128::from(*integer) + [1, -1, 256, -7][rng.usize(..4)];
            // `int` is an `i64` in Rust, which the manual lists as a limit.
            *value = i64::try_from(near).map_or_else(|_| any(rng), Value::from);
        }
        _ => *value = any(rng),
    }
}

fn change_elements(items: &mut Vec<Value>, rng: &mut Rng) {
    let index = rng.usize(..=items.len());
    match rng.u8(..3) {
        0 if index < items.len() => drop(items.remove(index)),
        1 if index < items.len() => items.insert(index, items[index].clone()),
        _ => items.insert(index, any(rng)),
    }
}

fn change_entries(map: &mut Map, rng: &mut Rng) {
    let known = rng.choice(map.iter()).map(|(key, _)| key.clone());
    let removed = known.filter(|_| rng.bool()).and_then(|key| map.remove(&key));
    if removed.is_none() || rng.bool() {
        let key = if rng.bool() { rng.i8(-4..12).into() } else { any(rng) };
        map.insert(key, removed.unwrap_or_else(|| any(rng)));
    }
}

fn any(rng: &mut Rng) -> Value {
    let scalars =
        [cbor!(0), cbor!(1), cbor!(-1), cbor!(70000), cbor!(1.5), cbor!(0.1), cbor!(""), cbor!("b"), cbor!(true)];
    let others =
        [Value::Null, Value::Undefined, Value::from(b""), Value::from(b"\x01"), cbor!([]), cbor!([1]), cbor!({})];
    let tagged = [Value::tag(2, b"\x01"), Value::tag(1, 0), Value::tag(9000, "x")];
    let all: Vec<_> = scalars.into_iter().chain(others).chain(tagged).collect();
    rng.choice(all).unwrap()
}
