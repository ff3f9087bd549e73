//! Sequences, readers and the framer.

use std::io::{self, Read};

use cbor_runtime::stream::Framer;
use cbor_runtime::{DecodeErrorKind as Kind, DecodeOptions, Value, from_reader, read_sequence, sequence};
use support::{cbor, hex};

const ITEM: &str = r#"{_ 1: [1000, (_ "a", "bc")], 2: 7(h'0102')}"#;

/// Gives one byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
    }
}

#[test]
fn a_reader_is_read_to_the_end_of_the_item_and_no_further() {
    let (bytes, expected) = ([cbor(ITEM), b"tail"].concat(), support::read::<Value>(ITEM));
    let (mut whole, mut trickle) = (&bytes[..], Trickle(&bytes, false));
    assert_eq!((from_reader(&mut whole), whole), (expected.clone(), &b"tail"[..]));
    assert_eq!((from_reader(&mut trickle), trickle.0), (expected, &b"tail"[..]));
}

#[test]
fn a_clean_end_differs_from_a_cut_item() {
    assert_eq!(from_reader::<Value>(io::empty()).unwrap_err().kind(), Kind::EndOfStream);
    let bytes = cbor(ITEM).repeat(2);
    for len in 0..=bytes.len() {
        let (input, item_len) = (&bytes[..len], bytes.len() / 2);
        let cut = (len % item_len != 0).then_some(Err((Kind::Incomplete, len)));
        let expected: Vec<_> = std::iter::repeat_n(Ok(()), len / item_len).chain(cut).collect();
        let outcome = |item: Result<Value, cbor_runtime::DecodeError>| {
            item.map(drop).map_err(|error| (error.kind(), error.offset()))
        };
        assert_eq!(sequence(input).map(outcome).collect::<Vec<_>>(), expected);
        assert_eq!(read_sequence(input).map(outcome).collect::<Vec<_>>(), expected);
        let mut framer = Framer::new();
        framer.push(input);
        assert_eq!(framer.finish().is_ok(), cut.is_none());
    }
}

#[test]
fn a_readers_error_is_kept() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let error = from_reader::<Value>([0x82, 0x01].chain(Broken)).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (Kind::Io, 2));
    assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::TimedOut));
}

#[test]
fn each_stream_limits_the_size_of_an_item() {
    let bytes = [&[0][..], cbor(ITEM)].concat();
    for (limit, expected) in [(bytes.len() - 1, Ok(())), (bytes.len() - 2, Err((Kind::TooLarge, 1)))] {
        let options = DecodeOptions::new().max_item_len(limit);
        let mut framer = Framer::with_options(options);
        framer.push(&bytes);
        assert_eq!(framer.decode_next(), Ok(Some(0u8)));
        let second: [Option<Result<Value, _>>; 3] = [
            options.sequence(&bytes).nth(1),
            options.read_sequence(&bytes[..]).nth(1),
            framer.decode_next().transpose(),
        ];
        for item in second {
            assert_eq!(item.unwrap().map(drop).map_err(|error| (error.kind(), error.offset())), expected);
        }
    }
}

#[test]
fn the_default_limit_is_64_mib_and_applies_at_the_head() {
    let claim = |head| from_reader::<Value>(&hex(head)[..]).unwrap_err();
    assert_eq!(claim("5a 03fffffb").kind(), Kind::Incomplete);
    assert_eq!(claim("5a 03fffffc").to_string(), "item passes the size limit of 67108864 at byte 0");
    assert_eq!(from_reader::<Value>([0x9f].chain(io::repeat(0x57))).unwrap_err().kind(), Kind::TooLarge);
}

#[test]
fn the_framer_goes_on_after_a_wrong_type_but_not_after_damage() {
    let mut framer = Framer::new();
    framer.push(&hex("01 6161 02 ff 03"));
    let outcomes = [(); 5].map(|()| framer.decode_next::<u8>().map_err(|error| (error.kind(), error.offset())));
    let damage = Err((Kind::UnexpectedBreak, 4));
    assert_eq!(outcomes, [Ok(Some(1)), Err((Kind::WrongType, 1)), Ok(Some(2)), damage, damage]);
}
