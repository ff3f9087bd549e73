use cbor_runtime::Cbor;

#[derive(Cbor)]
struct Dated<T>(#[cbor(tag = 0)] T);

#[derive(Cbor)]
enum Either<A, B> {
    Left(A),
    Right(B),
}

fn main() {
    let _ = cbor_runtime::from_slice::<Dated<u64>>(&[]);
    let _ = cbor_runtime::to_vec(&Either::<u8, i8>::Left(0));
}
