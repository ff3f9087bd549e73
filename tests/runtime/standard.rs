//! The types of the standard library that are no number, string or collection.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};
use std::ffi::{CString, OsStr};
use std::net::{Ipv6Addr, SocketAddr, SocketAddrV6};
use std::num::{Saturating, Wrapping};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicI16, Ordering};
use std::sync::{Mutex, RwLock};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use cbor_runtime::value::Simple;
use cbor_runtime::{Embedded, MaxLen, to_vec};
use support::{assert_item, cbor, read};

#[test]
fn durations_are_exact() {
    assert_item([Duration::from_secs(3), Duration::new(1, 1)], "[1002({1: 3}), 1002({1: 1, -9: 1})]");
    assert_item(Duration::MAX, "1002({1: 18446744073709551615, -9: 999999999})");
    assert_eq!(to_vec(&Duration::MAX).unwrap().len(), Duration::MAX_LEN);
    assert_eq!(read("[2, 0.1, 1002({1: 0, -3: 100})]"), Ok([2000, 100, 100].map(Duration::from_millis)));
    for notation in ["-1", "NaN", "1002({})", "1002({1: 0, 7: 0})"] {
        assert!(read::<Duration>(notation).is_err(), "{notation}");
    }
}

#[test]
fn a_float_time_is_its_shortest_decimal() {
    for millis in 0..1000 {
        let time = UNIX_EPOCH + Duration::from_millis(1_800_000_000_000 + millis);
        assert_eq!(read(&format!("1(1800000000.{millis:03})")), Ok(time));
    }
    assert_eq!(read("1(-0.001)"), Ok(UNIX_EPOCH - Duration::from_millis(1)));
}

#[test]
fn a_set_whose_elements_are_written_alike_is_refused() {
    let close: BTreeSet<SystemTime> = [5, 6].map(|nanos| UNIX_EPOCH + Duration::new(1_800_000_000, nanos)).into();
    assert!(to_vec(&close).is_err());
}

#[test]
fn results_ranges_and_bounds_are_arrays() {
    assert_item([Ok(1), Err(true)], "[[0, 1], [1, true]]");
    assert_item((1..2, 3..=4), "[[1, 2], [3, 4]]");
    assert_item([Bound::Included(1), Bound::Excluded(2), Bound::Unbounded], "[[0, 1], [1, 2], [2]]");
    assert!(read::<Result<u8, u8>>("[2, 0]").is_err() && read::<Bound<u8>>("[2, 0]").is_err());
}

#[test]
fn a_socket_address_loses_nothing() {
    assert_item(SocketAddr::from(([10, 0, 0, 1], 80)), "[52(h'0a000001'), 80]");
    assert!(to_vec(&SocketAddrV6::new(Ipv6Addr::LOCALHOST, 80, 1, 0)).is_err());
    assert!(to_vec(&SocketAddrV6::new(Ipv6Addr::LOCALHOST, 80, 0, 1)).is_err());
}

#[test]
fn paths_are_text_and_c_strings_are_bytes() {
    assert_item((PathBuf::from("a/b"), Path::new("c"), CString::from(c"d")), r#"["a/b", "c", 'd']"#);
    assert!(read::<CString>("h'610062'").is_err());
    #[cfg(unix)]
    assert!(to_vec(Path::new(<OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(b"\xff"))).is_err());
}

#[test]
fn wrappers_are_their_content() {
    assert_item(
        (Cell::new(1), RefCell::new(2), Wrapping(3), Saturating(4), Reverse(5), Cow::<u8>::Owned(6)),
        "[1, 2, 3, 4, 5, 6]",
    );
    let locks: (Mutex<u8>, RwLock<u8>, AtomicI16) = read("[1, 2, -3]").unwrap();
    assert_eq!((to_vec(&locks).unwrap(), locks.2.load(Ordering::Relaxed)), (cbor("[1, 2, -3]").to_vec(), -3));
    assert_eq!(to_vec(&read::<BinaryHeap<u8>>("[2, 3, 1]").unwrap()).unwrap(), cbor("[1, 2, 3]"));
    assert_item(Simple::new(99).unwrap(), "simple(99)");
}

#[test]
fn a_held_borrow_or_a_poisoned_lock_is_an_error() {
    let (cell, lock) = (RefCell::new(1), Mutex::new(1));
    let _held = cell.borrow_mut();
    let poison = std::panic::catch_unwind(|| {
        let _guard = lock.lock();
        panic!("while the lock is held")
    });
    assert!(poison.is_err() && to_vec(&cell).is_err() && to_vec(&lock).is_err());
}

#[test]
fn an_embedded_primitive_is_read_from_chunks() {
    assert_eq!(read("(_ h'62', h'c3', h'a9')"), Ok(Embedded::new('é')));
}
