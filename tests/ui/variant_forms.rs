use cbor_runtime::Cbor;

#[derive(Cbor)]
enum Plain {
    Bare,
    #[cbor(value = 1)]
    WithField(u8),
    #[cbor(other)]
    KeepsNothing,
    #[cbor(other)]
    Other(u8),
    #[cbor(other)]
    SecondOther(u8),
}

#[derive(Cbor)]
#[cbor(array)]
enum Listed {
    NoKey(u8),
    #[cbor(value = 1)]
    WrongAttribute,
}

#[derive(Cbor)]
#[cbor(discriminator = 1)]
enum Marked {
    #[cbor(value = 1)]
    Clash {
        #[cbor(key = 1)]
        field: u8,
    },
    #[cbor(value = 2)]
    Tuple(u8, u8),
}

fn main() {}
