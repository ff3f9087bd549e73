//! Seeded messages, each in our types and in those of the peers.

mod arrays;
mod claims;
mod commands;
mod ctap2;
mod ctap2_minicbor;
mod devices;
mod logs;
mod protocols;
mod public;
mod sensor;
mod sign1;
mod tagged;
mod wide;

use cbor_runtime::Raw;
use fastrand::Rng;

use crate::codecs::{Cbor2, Ours};
use crate::documents::{Documents, strictness};
use crate::race::Row;
use crate::typed::{BATCH_LEN, Contest, Message, contest, decode_all, encode_all, single_and_batched};
use crate::untyped::{self, add_unknown, changed_maps, shuffle};

/// More branches than a predictor keeps while the other codecs take their turns.
const COUNT: usize = 20_000;

pub fn rows() -> Vec<Row> {
    let (sensor, claims, sign1) = (seeded(sensor::random), seeded(claims::random), seeded(sign1::random));
    let (ctap2, commands, logs) = (seeded(ctap2::random), seeded(commands::random), seeded(logs::random));
    let mut sensor_contests = single_and_batched("sensor", &sensor, sensor::to_prost);
    sensor_contests.0.enter_cbor::<sensor::Cbor2Derived, Cbor2, Cbor2>();
    sensor_contests.1.enter_cbor::<Vec<sensor::Cbor2Derived>, Cbor2, Cbor2>();

    let mut rows = Vec::new();
    rows.extend(both(sensor_contests, true));
    rows.extend(both(single_and_batched("CWT claims", &claims, claims::to_prost), false));
    rows.extend(both(single_and_batched("COSE_Sign1", &sign1, sign1::to_prost), false));
    rows.extend(both(single_and_batched("CTAP2", &ctap2, ctap2::to_prost), false));
    rows.extend(both(single_and_batched("commands", &commands, commands::to_prost), false));
    rows.extend(both(single_and_batched("logs", &logs, logs::to_prost), false));
    rows.extend(arrays::rows());
    rows.push(changed_maps("sensor, shuffled keys", &sensor, shuffle));
    rows.push(changed_maps("CWT, shuffled keys", &claims, shuffle));
    rows.push(changed_maps("sensor, unknown keys", &sensor, add_unknown));
    rows.push(changed_maps("CWT, unknown keys", &claims, add_unknown));

    let mut mixed = [some(&sensor), some(&claims), some(&sign1), some(&ctap2), some(&commands), some(&logs)].concat();
    Rng::with_seed(1).shuffle(&mut mixed);
    rows.push(untyped::skipping(&mixed));
    rows.extend(untyped::values(&mixed));

    rows.extend(tagged::rows(seeded(tagged::random)));
    // Freed, these would leave holes, and the first codec alone would get its strings scattered over them.
    let batches = seeded(devices::random).leak().chunks(BATCH_LEN).map(<[_]>::to_vec).collect();
    rows.extend(contest("six fields, batch", COUNT, batches).into_rows(false, false));
    rows.extend([strict("sensor", &sensor), strict("CWT claims", &claims), strict("CTAP2", &ctap2)]);
    rows.push(strict("logs", &logs));
    rows.extend(documents());
    rows.extend(arrays::typed_rows());
    rows.extend(protocols::rows());
    rows
}

fn strict<T: Message>(name: &str, values: &[T]) -> Row {
    strictness::<T>(name, values.len(), &encode_all::<T, Ours>(values))
}

fn documents() -> Vec<Row> {
    let mut rng = Rng::with_seed(8949);
    let orders = (0..COUNT / 20).map(|_| wide::Random::random(&mut rng)).collect();
    let wide = Documents::<wide::Order>::written_by_serde("wide", orders);
    let checked = strictness::<wide::Order>(wide.name, wide.inputs.len(), &wide.inputs);
    let mut rows = vec![wide.decoding(), wide.reading(), wide.encoding(), checked];
    if let (Some(citm), Some(canada)) =
        (public::load::<public::Catalog>("citm_catalog"), public::load::<public::Canada>("canada"))
    {
        rows.extend([citm.decoding(), citm.encoding(), strictness::<public::Catalog>(citm.name, 1, &citm.inputs)]);
        rows.extend([canada.decoding(), canada.encoding(), strict(canada.name, &canada.values)]);
    } else {
        eprintln!("The rows of the public documents are left out, since CBOR_DOCUMENTS does not name their folder.");
    }
    rows
}

fn seeded<T>(random: fn(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(8949);
    (0..COUNT).map(|_| random(&mut rng)).collect()
}

fn both<T: Message>((single, batched): (Contest<T>, Contest<Vec<T>>), has_floats: bool) -> impl Iterator<Item = Row> {
    single.into_rows(true, has_floats).into_iter().chain(batched.into_rows(true, has_floats))
}

fn some<T: Message>(values: &[T]) -> Vec<Raw<'static>> {
    decode_all::<_, Ours>(&encode_all::<T, Ours>(&values[..COUNT / 8]))
}

pub fn word(rng: &mut Rng) -> &'static str {
    (0..rng.usize(3..12)).map(|_| rng.lowercase()).collect::<String>().leak()
}

fn bytes(len: usize, rng: &mut Rng) -> &'static [u8] {
    (0..len).map(|_| rng.u8(..)).collect::<Vec<_>>().leak()
}

/// A number of up to `bits` bits, with each length as likely as the next.
fn any_size(bits: u32, rng: &mut Rng) -> u64 {
    rng.u64(..) >> rng.u32(64 - bits..64)
}

/// A reading between the bounds. Half come from a sensor whose step is a sixteenth, and so fit 16 bits.
fn measurement(low: f32, high: f32, rng: &mut Rng) -> f32 {
    let exact = low + rng.f32() * (high - low);
    if rng.bool() { (exact * 16.0).round() / 16.0 } else { exact }
}
