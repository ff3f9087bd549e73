//! `embedded-io` and `defmt`.

use cbor_runtime::DecodeErrorKind as Kind;
use cbor_runtime::embedded_io::{Error, from_reader, to_writer};
use embedded_io::{ErrorKind, ErrorType, Read, Write};
use support::hex;

/// Logging needs a device, so on a host the compiler is the judge.
const _: () = {
    const fn can_be_logged<T: defmt::Format>() {}
    can_be_logged::<(cbor_runtime::DecodeError, cbor_runtime::EncodeError, Error<()>)>();
};

/// Moves one byte at a time, is interrupted before each, and fails once it has moved `budget`.
struct Uart {
    line: Vec<u8>,
    budget: usize,
    interrupted: bool,
}

impl Uart {
    fn step(&mut self) -> Result<usize, ErrorKind> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(ErrorKind::Interrupted);
        }
        self.budget = self.budget.checked_sub(1).ok_or(ErrorKind::TimedOut)?;
        Ok(1)
    }
}

impl ErrorType for Uart {
    type Error = ErrorKind;
}

impl Read for Uart {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        self.step().inspect(|_| buffer[0] = self.line.remove(0))
    }
}

impl Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        self.step().inspect(|_| self.line.push(bytes[0]))
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

#[test]
fn items_cross_a_slow_device_and_its_errors_come_through() {
    let uart = &mut Uart { line: Vec::new(), budget: 7 + 7 + 7 + 2, interrupted: false };
    (0..2).for_each(|_| to_writer(&("on", 1000), &mut *uart).unwrap());
    assert_eq!(from_reader(&mut *uart, &mut [0; 7]), Ok(("on", 1000)));
    assert_eq!(uart.line, hex("82 626f6e 1903e8"));
    assert_eq!(from_reader::<(&str, u16), _>(&mut *uart, &mut [0; 7]), Err(Error::Io(ErrorKind::TimedOut)));
    assert_eq!(to_writer(&0, uart), Err(Error::Io(ErrorKind::TimedOut)));
}

#[test]
fn a_short_buffer_a_cut_item_and_a_clean_end_differ() {
    let kind = |input: &str, room: usize| match from_reader::<&str, _>(&hex(input)[..], &mut vec![0; room]) {
        Err(Error::Decode(error)) => error.kind(),
        other => panic!("{other:?}"),
    };
    assert_eq!([kind("626f6e", 2), kind("60", 0)], [Kind::TooLarge; 2]);
    assert_eq!([kind("626f", 3), kind("", 3)], [Kind::Incomplete, Kind::EndOfStream]);
}
