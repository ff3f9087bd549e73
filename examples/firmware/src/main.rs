//! A Cortex-M3 program with no allocator. It checks its messages' bytes and reports through semihosting.

#![no_std]
#![no_main]

#[path = "../../schemas/edhoc.rs"]
#[allow(dead_code, reason = "this device only opens the exchange")]
mod edhoc;
mod messages;
mod stack;

use core::fmt::Write;
use core::hint::black_box;

use cbor_runtime::stream::Scanner;
use cbor_runtime::{
    DecodeErrorKind, DecodeOptions, EncodeErrorKind, MaxLen, Raw, from_sequence, from_slice, to_sequence_slice,
    to_slice,
};
use cortex_m_semihosting::{debug, hprintln};
use messages::{Command, Report};

const REPORT: Report = Report { device: 7, time: 1_700_000_000, celsius: 21.5, battery: Some(99) };
const REPORT_BYTES: &[u8] = b"\xa4\x01\x07\x02\xc1\x1a\x65\x53\xf1\x00\x03\xf9\x4d\x60\x04\x18\x63";

#[cortex_m_rt::entry]
fn main() -> ! {
    messages_have_their_bytes();
    other_spellings_are_read();
    errors_name_the_field();
    lengths_past_32_bits_are_refused();
    edhoc_messages_are_sequences();
    maps_are_sorted_in_place();
    report_stack_use();
    hprintln!("all checks passed");
    exit(debug::EXIT_SUCCESS)
}

fn messages_have_their_bytes() {
    let mut buffer = [0; Report::MAX_LEN];
    let len = to_slice(&REPORT, &mut buffer).unwrap();
    assert_eq!(&buffer[..len], REPORT_BYTES);
    assert_eq!(from_slice(REPORT_BYTES), Ok(REPORT));
    assert_eq!(to_slice(&REPORT, &mut buffer[..len - 1]).unwrap_err().kind(), EncodeErrorKind::BufferFull);

    let longest = Command::Calibrate { key: [1, 2, 3, 4], offsets: [-1000, 1000, i16::MIN].into() };
    let mut buffer = [0; Command::MAX_LEN];
    assert_eq!(to_slice(&longest, &mut buffer), Ok(buffer.len()));
    assert_eq!(&buffer, b"\x83\x02\x44\x01\x02\x03\x04\x83\x39\x03\xe7\x19\x03\xe8\x39\x7f\xff");
    assert_eq!(from_slice(&buffer), Ok(longest));
}

fn other_spellings_are_read() {
    // {_ 3: 21.5_3, "x": [0], 4: 99, 2: 1(1700000000), 1_0: 7_1}
    let loose =
        b"\xbf\x03\xfb\x40\x35\x80\0\0\0\0\0\x61x\x81\0\x04\x18\x63\x02\xc1\x1a\x65\x53\xf1\0\x18\x01\x19\0\x07\xff";
    assert_eq!(from_slice(loose), Ok(REPORT));
}

fn errors_name_the_field() {
    let mut message = heapless::String::<80>::new();
    write!(message, "{}", from_slice::<Report>(b"\xa1\x02\x63now").unwrap_err()).unwrap();
    assert_eq!(message, "Report.time (key 2): expected tag 1, found text at byte 2");
    message.clear();
    write!(message, "{}", from_slice::<Report>(b"\xa1\x04\x1a\0\x01\0\0").unwrap_err()).unwrap();
    assert_eq!(message, "Report.battery (key 4): expected u8, found integer 65535 or above at byte 2");
    let too_long = from_slice::<Command>(b"\x82\x01\x69ninechars").unwrap_err();
    assert_eq!(too_long.kind(), DecodeErrorKind::ContainerFull);
}

/// Cut to 32 bits, each of these lengths would be 1, and its item whole.
fn lengths_past_32_bits_are_refused() {
    let claim = |initial: u8| [initial, 0, 0, 0, 1, 0, 0, 0, 1, 0x01, 0x01];
    let (bytes, text, array, map) = (&claim(0x5b)[..10], &claim(0x7b)[..10], &claim(0x9b)[..10], &claim(0xbb)[..]);
    assert!(from_slice::<&[u8]>(bytes).unwrap_err().is_incomplete());
    assert!(from_slice::<[u8; 1]>(bytes).unwrap_err().is_incomplete());
    assert!(from_slice::<&str>(text).unwrap_err().is_incomplete());
    assert!(from_slice::<heapless::Vec<i16, 3>>(array).unwrap_err().is_incomplete());
    assert_eq!(from_slice::<(u8,)>(array).unwrap_err().kind(), DecodeErrorKind::WrongLength);
    assert!(from_slice::<Report>(map).unwrap_err().is_incomplete());
    for item in [bytes, text, array, map] {
        assert!(Raw::new(item).unwrap_err().is_incomplete());
        assert_eq!(Scanner::new().scan(item).unwrap_err().kind(), DecodeErrorKind::TooLarge);
    }
    assert_eq!(from_slice::<usize>(&claim(0x1b)[..9]).unwrap_err().kind(), DecodeErrorKind::OutOfRange);
}

fn edhoc_messages_are_sequences() {
    let first = edhoc::Message1 {
        method: 3,
        suites: edhoc::Suites::Several([6, 2].into()),
        ephemeral_key: &[7; 32],
        connection: edhoc::Identifier::Short(-24),
        authorization: [edhoc::Authorization { label: 0, value: None }].into(),
    };
    let mut buffer = [0; edhoc::Message1::MAX_LEN];
    let len = to_sequence_slice(&first, &mut buffer).unwrap();
    assert_eq!((&buffer[..6], &buffer[38..len]), (&b"\x03\x82\x06\x02\x58\x20"[..], &b"\x37\0"[..]));
    assert_eq!(from_sequence(&buffer[..len]), Ok(first));
    assert_eq!(from_sequence(b"\x02\x02"), Ok(edhoc::Error::WrongSuite(edhoc::Suites::One(2))));
}

fn maps_are_sorted_in_place() {
    let (map, mut buffer) =
        (heapless::LinearMap::<i8, bool, 3>::from_iter([(-1, true), (24, false), (0, true)]), [0; 8]);
    assert_eq!((to_slice(&map, &mut buffer), &buffer), (Ok(8), b"\xa3\0\xf5\x18\x18\xf4\x20\xf5"));
    assert_eq!(from_slice(&buffer), Ok(map));
}

fn report_stack_use() {
    // An unknown key whose value nests past every limit.
    let mut deep = [0x81; 300];
    deep[..2].copy_from_slice(&[0xa1, 0x09]);
    let refuse = |options: DecodeOptions| {
        assert!(
            options.decode::<Report>(black_box(&deep)).is_err_and(|error| error.kind() == DecodeErrorKind::TooDeep)
        );
    };
    let encode = || assert!(to_slice(black_box(&REPORT), black_box(&mut [0; Report::MAX_LEN])).is_ok());
    let decode = || assert!(black_box(from_slice::<Report>(black_box(REPORT_BYTES))).is_ok());
    hprintln!("stack to encode a report, its buffer included: {} bytes", stack::peak(&encode));
    hprintln!("stack to decode a report: {} bytes", stack::peak(&decode));
    hprintln!("stack to refuse nesting past 8: {} bytes", stack::peak(&|| refuse(DecodeOptions::new().max_depth(8))));
    let deepest = stack::peak(&|| refuse(DecodeOptions::new()));
    hprintln!("stack to refuse nesting past 256: {} bytes", deepest);
    assert!(deepest <= 2500);
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
