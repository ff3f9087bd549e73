//! The schemas in `examples/schemas` on real messages.

use cbor_runtime::{DecodeOptions, Encode, KeyOrder, Value, from_slice, to_vec};
use schemas::cose::{Key, Message};
use schemas::senml::{Number, Pack};
use schemas::{ctap2, cwt};
use support::to_hex;

use crate::{Entry, load};

/// Asserts that nothing was lost, and that a canonical entry comes back byte for byte. Returns whether it was one.
#[track_caller]
fn assert_encodes_back(entry: &Entry, value: &impl Encode) -> bool {
    assert_eq!(Value::from_typed(value).unwrap(), entry.decode::<Value>(), "{}", entry.name);
    let is_canonical = DecodeOptions::new().deterministic(KeyOrder::Bytewise).validate(&entry.bytes).is_ok();
    assert_eq!(to_vec(value).unwrap() == entry.bytes, is_canonical, "{}", entry.name);
    is_canonical
}

/// A message with no tag is known from its context.
fn untagged_message(entry: &Entry) -> Message {
    match entry.text("kind") {
        "sign1" => Message::Sign1(entry.decode()),
        "sign" => Message::Sign(entry.decode()),
        "mac0" => Message::Mac0(entry.decode()),
        "mac" => Message::Mac(entry.decode()),
        "encrypt0" => Message::Encrypt0(entry.decode()),
        _ => Message::Encrypt(entry.decode()),
    }
}

#[test]
#[ignore = "needs the public test data"]
fn cose_messages_decode_and_give_the_bytes_that_were_signed() {
    let (mut passing, mut rebuilt) = (0, 0);
    for entry in load("cose", 306).iter().filter(|entry| !entry.is("fail")) {
        let is_tagged = !entry.lists("features", "untagged_cose");
        let message = if is_tagged { entry.decode() } else { untagged_message(entry) };
        assert!(format!("{message:?}").to_lowercase().starts_with(&format!("{}(", entry.text("kind"))));
        if is_tagged {
            assert_encodes_back(entry, &message);
        }
        let external = entry.hex("external_aad_hex");
        let covered = match &message {
            Message::Sign1(message) => Some((message.to_be_signed(&external), &entry.fields["to_be_signed_hex"][0])),
            Message::Mac0(message) => Some((message.to_be_maced(&external), &entry.fields["to_mac_hex"])),
            _ => None,
        };
        if let Some((ours, theirs)) = covered {
            assert_eq!(to_hex(&ours.unwrap().unwrap()), theirs.as_str().unwrap().to_lowercase(), "{}", entry.name);
            rebuilt += 1;
        }
        passing += 1;
    }
    assert_eq!((passing, rebuilt), (266, 33));
}

#[test]
#[ignore = "needs the public test data"]
fn cose_messages_with_a_wrong_tag_are_refused() {
    let entries = load("cose", 306);
    let wrong = entries.iter().filter(|entry| entry.lists("features", "wrong_outer_tag"));
    assert_eq!(wrong.map(|entry| from_slice::<Message>(&entry.bytes).is_err()).collect::<Vec<_>>(), [true; 6]);
}

#[test]
#[ignore = "needs the public test data"]
fn every_cwt_entry_decodes() {
    for entry in &load("cwt", 9) {
        match entry.text("kind") {
            "claims" => assert!(assert_encodes_back(entry, &entry.decode::<cwt::Claims>())),
            "cose_key" => {
                let key: Key = entry.decode();
                assert!(matches!(key, Key::Symmetric { .. } | Key::EllipticCurve { .. }));
                assert_encodes_back(entry, &key);
            }
            kind => {
                let payload = match (kind, entry.decode::<cwt::Token>().0) {
                    ("sign1", Message::Sign1(message)) => message.payload.unwrap(),
                    ("mac0", Message::Mac0(message)) => message.payload.unwrap(),
                    ("encrypt0", Message::Encrypt0(_)) => continue,
                    other => panic!("{other:?}"),
                };
                assert_eq!(payload, entry.hex("payload_hex"));
                assert_eq!(to_vec(&from_slice::<cwt::Claims>(&payload).unwrap()), Ok(payload));
            }
        }
    }
}

#[test]
#[ignore = "needs the public test data"]
fn senml_packs_decode() {
    for entry in &load("senml", 56) {
        // Two entries fail only because their source reads no indefinite lengths.
        if entry.is("fail") && !entry.text("fail_reason").contains("indefinite") {
            assert!(from_slice::<Pack>(&entry.bytes).is_err(), "{}", entry.name);
        } else {
            assert_encodes_back(entry, &entry.decode::<Pack>());
        }
    }
}

#[test]
#[ignore = "needs the public test data"]
fn the_senml_example_has_the_values_of_its_rfc() {
    let entries = load("senml", 56);
    let Pack(records) = entries.iter().find(|entry| entry.name == "rfc8428_section_6").unwrap().decode();
    let (first, currents) = records.split_first().unwrap();
    assert_eq!(first.base_name.as_deref(), Some("urn:dev:ow:10e2073a0108006:"));
    assert_eq!((first.base_time, first.base_version), (Some(Number::Float(1_276_020_076.001)), Some(5)));
    assert_eq!((first.base_unit.as_deref(), first.unit.as_deref()), (Some("A"), Some("V")));
    assert_eq!((first.name.as_deref(), first.value), (Some("voltage"), Some(Number::Float(120.1))));
    let expected = (-5..=0).zip([1.2, 1.3, 1.4, 1.5, 1.6, 1.7]);
    let expected: Vec<_> = expected
        .map(|(time, value)| (Some("current"), Some(Number::Integer(time)), Some(Number::Float(value))))
        .collect();
    assert_eq!(
        currents.iter().map(|record| (record.name.as_deref(), record.time, record.value)).collect::<Vec<_>>(),
        expected
    );
}

#[test]
#[ignore = "needs the public test data"]
fn ctap2_messages_decode_and_canonical_ones_encode_to_the_same_bytes() {
    let entries = load("ctap2", 55);
    let canonical = entries.iter().filter(|entry| entry.is("well_formed")).filter(|entry| match entry.text("kind") {
        "get_info_response" => assert_encodes_back(entry, &entry.decode::<ctap2::GetInfoResponse>()),
        "make_credential_request" => assert_encodes_back(entry, &entry.decode::<ctap2::MakeCredentialRequest>()),
        "make_credential_response" => assert_encodes_back(entry, &entry.decode::<ctap2::MakeCredentialResponse>()),
        "get_assertion_request" => assert_encodes_back(entry, &entry.decode::<ctap2::GetAssertionRequest>()),
        "get_assertion_response" => assert_encodes_back(entry, &entry.decode::<ctap2::GetAssertionResponse>()),
        "attestation_object" => assert_encodes_back(entry, &entry.decode::<ctap2::AttestationObject>()),
        "cose_key" => assert_encodes_back(entry, &entry.decode::<Key>()),
        _ => assert_encodes_back(entry, &entry.decode::<std::collections::BTreeMap<&str, Value>>()),
    });
    // One entry is ill-formed, and one has a length that is not the shortest.
    assert_eq!(canonical.count(), 53);
}
