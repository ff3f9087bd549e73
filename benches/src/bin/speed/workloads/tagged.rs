//! A tagged map with tagged fields. The serde peers share no way to write a tag, so minicbor is the one peer.

use fastrand::Rng;

use super::{any_size, bytes, word};
use crate::codecs::Minicbor;
use crate::race::Row;
use crate::typed::Contest;

#[derive(cbor_runtime::Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 1000)]
pub struct Event<'a> {
    #[cbor(key = 1, tag = 37)]
    id: &'a [u8],
    #[cbor(key = 2, tag = 1)]
    time: u64,
    #[cbor(key = 3, tag = 32)]
    source: &'a str,
    #[cbor(key = 4)]
    code: u16,
    #[cbor(key = 5, tag = 1)]
    expires: Option<u64>,
}

pub fn random(rng: &mut Rng) -> Event<'static> {
    let time = rng.u64(1_700_000_000..1_800_000_000);
    Event {
        id: bytes(16, rng),
        time,
        source: format!("coap://{}.example", word(rng)).leak(),
        code: any_size(16, rng) as u16,
        expires: rng.bool().then_some(time + 3600),
    }
}

#[derive(minicbor::Encode, minicbor::Decode)]
#[cbor(map, tag(1000))]
struct Peer<'a> {
    #[cbor(b(1), tag(37), with = "minicbor::bytes")]
    id: &'a [u8],
    #[cbor(n(2), tag(1))]
    time: u64,
    #[cbor(b(3), tag(32))]
    source: &'a str,
    #[n(4)]
    code: u16,
    #[cbor(n(5), tag(1))]
    expires: Option<u64>,
}

pub fn rows(events: Vec<Event<'static>>) -> [Row; 2] {
    let mut contest = Contest::new("tagged", events.len(), events);
    contest.enter_cbor::<Peer, Minicbor, Minicbor>();
    contest.into_rows(false, false)
}
