//! The encoder writes a whole, well-formed item with no repeated key, or returns an error.

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use cbor_runtime::{Encode, EncodeErrorKind as Kind, Value, append_to_vec, to_slice, to_vec, to_writer};
use fastrand::Rng;
use support::for_each_layout;
use support::random::{self, Random};

fn assert_every_short_buffer_fails(value: &impl Encode) {
    let bytes = to_vec(value).unwrap();
    for len in 0..bytes.len() {
        assert_eq!(to_slice(value, &mut vec![0; len]).map_err(|error| error.kind()), Err(Kind::BufferFull));
    }
    for len in bytes.len()..bytes.len() + 20 {
        let mut buffer = vec![0; len];
        assert_eq!((to_slice(value, &mut buffer), &buffer[..bytes.len()]), (Ok(bytes.len()), &bytes[..]));
    }
    let mut exact = Vec::with_capacity(bytes.len());
    append_to_vec(value, &mut exact).unwrap();
    assert_eq!((exact.capacity(), exact), (bytes.len(), bytes));
}

#[test]
fn a_buffer_is_enough_exactly_when_it_has_the_length() {
    fn check<T: Random + Encode>(rng: &mut Rng) {
        (0..200).for_each(|_| assert_every_short_buffer_fails(&T::random(rng)));
    }
    let rng = &mut Rng::with_seed(1);
    for_each_layout!(all check(rng));
    (0..500).for_each(|_| assert_every_short_buffer_fails(&random::value(rng, 3)));
}

/// Takes one byte at a time, is interrupted before each, and then fails as `when_full` says.
struct Trickle {
    taken: Vec<u8>,
    room: usize,
    interrupted: bool,
    when_full: fn() -> io::Result<usize>,
}

impl io::Write for Trickle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        } else if self.taken.len() == self.room {
            return (self.when_full)();
        }
        self.taken.push(bytes[0]);
        Ok(1)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_may_write_short_or_fail_at_any_byte() {
    fn check<T: Random + Encode>(rng: &mut Rng) {
        let value = T::random(rng);
        let bytes = to_vec(&value).unwrap();
        let failures: [(fn() -> _, _); 2] = [
            (|| Ok(0), io::ErrorKind::WriteZero),
            (|| Err(io::ErrorKind::BrokenPipe.into()), io::ErrorKind::BrokenPipe),
        ];
        for (room, (when_full, kind)) in (0..=bytes.len()).flat_map(|room| failures.map(|failure| (room, failure))) {
            let mut writer = Trickle { taken: Vec::new(), room, interrupted: false, when_full };
            let error =
                to_writer(&value, &mut writer).err().map(|error| (error.kind(), error.io_error().unwrap().kind()));
            assert_eq!((error, &writer.taken[..]), ((room < bytes.len()).then_some((Kind::Io, kind)), &bytes[..room]));
        }
    }
    let rng = &mut Rng::with_seed(2);
    for _ in 0..20 {
        for_each_layout!(all check(rng));
    }
}

#[derive(Encode)]
struct Narrow {
    #[cbor(key = 1)]
    name: &'static str,
    #[cbor(key = 2, float = 16)]
    level: f32,
}

#[test]
fn a_failed_append_leaves_the_vector_as_it_was() {
    let mut bytes = vec![1, 2, 3];
    let error = append_to_vec(&Narrow { name: "a", level: 0.1 }, &mut bytes).unwrap_err();
    assert_eq!(error.to_string(), "Narrow.level (key 2): the float does not fit the field's width exactly");
    assert_eq!(bytes, [1, 2, 3]);
}

#[test]
fn a_full_buffer_names_the_first_field_that_does_not_fit() {
    let error = to_slice(&[Narrow { name: "abcdef", level: 0.1 }], &mut [0; 6]).unwrap_err();
    assert_eq!(error.to_string(), "Narrow.name (key 1): the output buffer is full");
}

#[test]
fn distinct_keys_with_one_encoding_are_refused() {
    let few = BTreeMap::from([(None, 0), (Some(Value::Null), 1)]);
    let many: HashMap<_, _> = (0..9).map(|key| (Some(Value::from(key)), 0)).chain(few.clone()).collect();
    assert_eq!([to_vec(&few), to_vec(&many)].map(|result| result.unwrap_err().kind()), [Kind::DuplicateKey; 2]);
}

#[test]
fn a_skip_if_function_that_changes_its_mind_is_an_error() {
    fn every_other_time(_: &u8) -> bool {
        static LAST: AtomicBool = AtomicBool::new(false);
        LAST.fetch_not(Ordering::Relaxed)
    }
    #[derive(Encode)]
    struct Fickle {
        #[cbor(key = 1, default, skip_if = every_other_time)]
        field: u8,
    }
    assert_eq!(to_vec(&Fickle { field: 0 }).unwrap_err().kind(), Kind::WrongLength);
}
