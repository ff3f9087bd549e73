//! The example schemas that need no public test data.

use cbor_runtime::{from_slice, to_vec};
use schemas::ctap2::{Algorithm, GetInfoResponse, Version};
use schemas::plutus::Maybe;
use schemas::sensor::{v1, v2};
use support::{assert_wire, cbor};

#[test]
fn plutus_constructors() {
    assert_wire(Maybe::Just(1), "d8 79 9f 01 ff");
    assert_wire(Maybe::<u8>::Nothing, "d8 7a 80");
}

#[test]
fn sensor_versions_read_each_other() {
    let old = |status, battery_percent| v1::Report { device: 7, time: 9, celsius: 1.5, status, battery_percent };
    let new = |status, millivolts, interval_seconds| v2::Report {
        device: 7,
        time: 9,
        celsius: 1.5,
        status,
        millivolts,
        interval_seconds,
    };
    let from_old = to_vec(&old(v1::Status::Fault, Some(80))).unwrap();
    assert_eq!(from_slice(&from_old), Ok(new(v2::Status::Fault, None, 60)));
    let from_new = to_vec(&new(v2::Status::Calibrating, Some(2980), 10)).unwrap();
    assert_eq!(from_slice(&from_new), Ok(old(v1::Status::Unknown(2), None)));
}

#[test]
fn ctap2_keeps_an_unknown_version_and_algorithm() {
    let bytes = cbor(r#"{1: ["FIDO_2_0", "FIDO_9"], 3: '0123456789abcdef', 10: [{"alg": -49, "type": "public-key"}]}"#);
    let info: GetInfoResponse<'_> = from_slice(bytes).unwrap();
    assert_eq!(to_vec(&info).unwrap(), bytes);
    assert_eq!(info.versions, [Version::Fido20, Version::Unknown("FIDO_9")]);
    assert_eq!(info.algorithms.unwrap()[0].algorithm, Algorithm::Unknown(-49));
}

#[test]
fn plutus_data_is_written_as_cardano_does() {
    use schemas::plutus::{Bytes, Data, List};
    let constructor = |tag, fields| Data::Constructor(tag, List(fields));
    assert_wire(constructor(122, vec![constructor(121, vec![])]), "d87a 9f d879 80 ff");
    assert_wire(Data::Bytes(Bytes(vec![7; 65])), &format!("5f 5840{} 4107 ff", "07".repeat(64)));
    let unpaid = schemas::plutus::Vesting { beneficiary: [0; 28], deadline: Maybe::Nothing, instalments: vec![] };
    assert_wire(unpaid, &format!("d879 9f 581c{} d87a80 80 ff", "00".repeat(28)));
}
