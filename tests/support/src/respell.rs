//! Other spellings of an item. It has a parser and a writer of its own, so that it shares no fault with the runtime.

use fastrand::Rng;

/// Rewrites a well-formed item with shuffled keys, wider heads and floats, indefinite lengths and chunks.
pub fn respell(mut item: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut out = Vec::new();
    rewrite(&mut item, rng, &mut out);
    out
}

/// The major type, additional information and argument.
fn take_head(input: &mut &[u8]) -> (u8, u8, u64) {
    let initial = *input.split_off_first().unwrap();
    let (major, info) = (initial >> 5, initial & 31);
    let argument = match info {
        24..28 => input.split_off(..1 << (info - 24)).unwrap().iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte)),
        _ => info.into(),
    };
    (major, info, argument)
}

fn put_head(major: u8, argument: u64, rng: &mut Rng, out: &mut Vec<u8>) {
    let least = [24, 1 << 8, 1 << 16, 1 << 32].iter().filter(|&&limit| argument >= limit).count();
    match if rng.bool() { least } else { rng.usize(least..=4) } {
        0 => out.push(major << 5 | argument as u8),
        class => {
            out.push(major << 5 | (23 + class as u8));
            out.extend(&argument.to_be_bytes()[8 - (1 << (class - 1))..]);
        }
    }
}

fn rewrite(input: &mut &[u8], rng: &mut Rng, out: &mut Vec<u8>) {
    let start = *input;
    let (major, info, argument) = take_head(input);
    match major {
        0 | 1 => put_head(major, argument, rng, out),
        2 | 3 => string(major, &take_content(input, info, argument), rng, out),
        4 | 5 => {
            let mut parts = Vec::new();
            while if info == 31 { input[0] != 0xff } else { (parts.len() as u64) < argument } {
                let mut part = Vec::new();
                (4..=major).for_each(|_| rewrite(input, rng, &mut part));
                parts.push(part);
            }
            *input = &input[usize::from(info == 31)..];
            if major == 5 {
                rng.shuffle(&mut parts);
            }
            let indefinite = rng.u8(..3) == 0;
            if indefinite {
                out.push(major << 5 | 31)
            } else {
                put_head(major, parts.len() as u64, rng, out)
            }
            out.extend(parts.concat().into_iter().chain(indefinite.then_some(0xff)));
        }
        6 => {
            put_head(major, argument, rng, out);
            rewrite(input, rng, out);
        }
        _ => {
            let value = match info {
                25 => cbor_runtime::f16::from_bits(argument as u16).to_f32(),
                26 => f32::from_bits(argument as u32),
                _ => f32::NAN,
            };
            match rng.u8(..3) {
                0 if !value.is_nan() => out.extend([0xfa].into_iter().chain(value.to_be_bytes())),
                1 if !value.is_nan() => out.extend([0xfb].into_iter().chain(f64::from(value).to_be_bytes())),
                _ => out.extend(&start[..start.len() - input.len()]),
            }
        }
    }
}

fn take_content(input: &mut &[u8], info: u8, len: u64) -> Vec<u8> {
    if info != 31 {
        return input.split_off(..len as usize).unwrap().to_vec();
    }
    let mut content = Vec::new();
    while let (2 | 3, info, len) = take_head(input) {
        content.extend(take_content(input, info, len));
    }
    content
}

fn string(major: u8, mut content: &[u8], rng: &mut Rng, out: &mut Vec<u8>) {
    let chunked = rng.u8(..3) == 0;
    out.extend(chunked.then_some(major << 5 | 31));
    loop {
        let mut len = if chunked { rng.usize(..=content.len()) } else { content.len() };
        while major == 3 && matches!(content.get(len), Some(0x80..0xc0)) {
            len += 1;
        }
        put_head(major, len as u64, rng, out);
        out.extend(content.split_off(..len).unwrap());
        if content.is_empty() {
            return out.extend(chunked.then_some(0xff));
        }
    }
}
