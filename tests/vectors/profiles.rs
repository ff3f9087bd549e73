//! The profiles, on the test data of those who use them.

use cbor_runtime::{DecodeOptions, KeyOrder, Profile, Value};

use crate::load;

#[test]
#[ignore = "needs the public test data"]
fn dag_cbor_cases_get_their_verdicts() {
    for entry in load("dag_cbor", 88) {
        let read = DecodeOptions::new().profile(Profile::DagCbor).decode::<Value>(&entry.bytes);
        match entry.text("kind") {
            "roundtrip" => assert_eq!(Profile::DagCbor.to_vec(&read.unwrap()).unwrap(), entry.bytes, "{}", entry.name),
            "invalid_in" => assert!(read.is_err(), "{}", entry.name),
            _ => assert!(Profile::DagCbor.to_vec(&entry.decode::<Value>()).is_err(), "{}", entry.name),
        }
    }
}

#[test]
#[ignore = "needs the public test data"]
fn canonical_ctap2_items_pass() {
    let mut canonical = 0;
    for entry in load("ctap2", 55) {
        let passes = DecodeOptions::new().profile(Profile::Ctap2).validate(&entry.bytes);
        let is_canonical = DecodeOptions::new().deterministic(KeyOrder::Bytewise).validate(&entry.bytes).is_ok();
        assert_eq!(passes.is_ok(), is_canonical, "{}: {passes:?}", entry.name);
        if is_canonical {
            assert_eq!(Profile::Ctap2.to_vec(&entry.decode::<Value>()).unwrap(), entry.bytes, "{}", entry.name);
            canonical += 1;
        }
    }
    assert_eq!(canonical, 53);
}
