use cbor_runtime::{Cbor, assert_unique_tags};

#[derive(Cbor)]
#[cbor(tag = 1000)]
struct Ping;

#[derive(Cbor)]
enum Reply {
    #[cbor(tag = 1001)]
    Pong,
    #[cbor(tag = 1000)]
    Echo,
}

#[derive(Cbor)]
struct Bare;

assert_unique_tags!(Ping, Reply, Bare);

fn main() {}
