//! The schemas that need runs, kept bytes and forms, on real messages.

use blake2::digest::consts::U32;
use blake2::{Blake2b, Digest};
use cbor_runtime::{
    DecodeElements, DecodeOptions, Embedded, EncodeElements, KeyOrder, Value, from_slice, to_sequence_slice, to_vec,
};
use schemas::bpv7::{Bundle, PrimaryBlock};
use schemas::cardano::{EraBlock, Transaction};
use schemas::matrix::{Cells, Homogeneous, Matrix};
use schemas::suit::{Command, Commands, Envelope, Severable};
use schemas::{edhoc, smithy};
use serde_json::json;
use support::to_hex;

use crate::{Entry, load};

/// Counts the commands, and asserts that each is typed and is written as it came, without the bytes that were kept.
fn count_commands(sequence: &Embedded<Commands>) -> usize {
    assert_eq!(to_vec(&Embedded::new(Commands::clone(sequence))), to_vec(sequence));
    let count = |command: &Command| match command {
        Command::Custom(unknown) => panic!("{unknown:?}"),
        Command::TryEach(alternatives) => 1 + alternatives.sequences.iter().map(count_commands).sum::<usize>(),
        _ => 1,
    };
    sequence.0.iter().map(count).sum()
}

#[test]
#[ignore = "needs the public test data"]
fn suit_envelopes_have_typed_commands_and_come_back_byte_for_byte() {
    for entry in load("suit", 13) {
        let envelope: Envelope = entry.decode();
        assert_eq!(to_vec(&envelope).unwrap(), entry.bytes, "{}", entry.name);
        let manifest = &*envelope.manifest;
        assert_eq!(to_vec(manifest).unwrap(), entry.hex("manifest_hex"), "{}", entry.name);
        assert_eq!(envelope.authentication.blocks.is_empty(), entry.text("kind") == "unsigned");
        let inline = [&manifest.payload_fetch, &manifest.install].map(|member| match member {
            Some(Severable::Inline(commands)) => Some(commands),
            _ => None,
        });
        let others = [&manifest.common.shared, &manifest.validate, &manifest.load, &manifest.invoke, &envelope.install];
        let sequences = others.into_iter().map(Option::as_ref).chain(inline).flatten();
        assert!(sequences.map(count_commands).sum::<usize>() >= 4, "{}", entry.name);
    }
}

#[test]
#[ignore = "needs the public test data"]
fn cardano_ids_come_from_the_kept_bytes() {
    let (mut ids, mut data, mut same) = (0, 0, 0);
    for entry in load("cardano", 33) {
        let (bodies, witnesses) = if entry.text("kind") == "tx" {
            let transaction: Transaction<'_> = entry.decode();
            (vec![transaction.body], vec![transaction.witnesses])
        } else {
            let EraBlock(_, block) = entry.decode();
            (block.bodies, block.witnesses)
        };
        let hashes = bodies.iter().map(|body| to_hex(&Blake2b::<U32>::digest(body.as_bytes().unwrap())));
        assert_eq!(json!(hashes.collect::<Vec<_>>()), entry.fields["tx_ids"], "{}", entry.name);
        ids += bodies.len();
        for datum in witnesses.iter().flat_map(|witnesses| &witnesses.data).flat_map(|set| &set.0) {
            let (sent, written) = (datum.as_bytes().unwrap(), to_vec(&**datum).unwrap());
            assert_eq!(from_slice(&written).as_ref(), Ok(&**datum));
            // Wallets that write definite lists do not use Cardano's own encoder.
            let is_native = from_slice::<Value>(sent).is_ok_and(|value| to_vec(&value).unwrap() != sent);
            assert!(written == sent || !is_native, "{}: {}", entry.name, to_hex(sent));
            (data, same) = (data + 1, same + usize::from(written == sent));
        }
    }
    assert_eq!((ids, data, same), (241, 42, 38));
}

#[test]
#[ignore = "needs the public test data"]
fn bundles_come_back_byte_for_byte() {
    for entry in load("bpv7", 25).iter().filter(|entry| !entry.is("fail")) {
        if entry.text("note").starts_with("Follows a draft") {
            assert_eq!(entry.name, "bp7/sample_bundle");
            assert!(from_slice::<Bundle<'_>>(&entry.bytes).is_err());
            continue;
        }
        let written = if entry.text("kind") == "bundle" {
            let bundle: Bundle<'_> = entry.decode();
            let kinds: Vec<_> = bundle.extensions.iter().map(|block| block.kind).chain([1]).collect();
            assert_eq!(json!(kinds), entry.fields["block_types"], "{}", entry.name);
            to_vec(&bundle)
        } else {
            to_vec(&entry.decode::<PrimaryBlock<'_>>())
        };
        assert_eq!(written.unwrap(), entry.bytes, "{}", entry.name);
    }
}

/// Whether the entry is read. If so, it must come back, and neither way may allocate.
fn is_edhoc<'a, T: DecodeElements<'a> + EncodeElements>(entry: &'a Entry) -> bool {
    let options = DecodeOptions::new().deterministic(KeyOrder::Bytewise);
    let (mut buffer, mut len) = ([0; 128], None);
    let cost = allocation_counter::measure(|| {
        len = options.decode_sequence::<T>(&entry.bytes).ok().map(|message| to_sequence_slice(&message, &mut buffer));
    });
    len.inspect(|len| assert_eq!((&buffer[..len.clone().unwrap()], cost.count_total), (&entry.bytes[..], 0))).is_some()
}

#[test]
#[ignore = "needs the public test data"]
fn edhoc_sequences_come_back_and_those_of_a_wrong_shape_are_refused() {
    let mut beyond_the_schema = Vec::new();
    for entry in &load("edhoc", 29) {
        let is_read = match entry.text("kind") {
            "message_1" => is_edhoc::<edhoc::Message1<'_>>(entry),
            "plaintext_2" => is_edhoc::<edhoc::Plaintext2<'_>>(entry),
            "plaintext_3" => is_edhoc::<edhoc::Plaintext3<'_>>(entry),
            "error" => is_edhoc::<edhoc::Error<'_>>(entry),
            _ => is_edhoc::<edhoc::Ciphertext<'_>>(entry),
        };
        assert!(is_read || entry.is("fail"), "{}", entry.name);
        beyond_the_schema.extend((is_read && entry.is("fail")).then(|| entry.name.clone()));
    }
    // Four keys that do not suit their curve, and two identifiers that have a shorter form.
    assert_eq!(beyond_the_schema.len(), 6, "{beyond_the_schema:?}");
}

#[test]
#[ignore = "needs the public test data"]
fn typed_arrays_are_read_as_the_rfc_says() {
    let entries = load("typed_arrays", 5);
    let cells = |values: [u16; 6]| Cells { dimensions: vec![2, 3], values: values.to_vec() };
    assert_eq!(entries[0].decode::<Matrix<u16>>(), Matrix::RowMajor(cells([2, 4, 8, 4, 16, 256])));
    assert_eq!(entries[1].decode::<Matrix<u16>>(), Matrix::RowMajor(cells([2, 4, 8, 4, 16, 256])));
    assert_eq!(entries[2].decode::<Matrix<u16>>(), Matrix::ColumnMajor(cells([2, 4, 4, 16, 8, 256])));
    assert_eq!(entries[3].decode::<Homogeneous<bool>>().0, [true, false]);
    assert_eq!(entries[4].decode::<Homogeneous<(bool, i8)>>().0, [(true, 3), (true, -4)]);
}

#[test]
#[ignore = "needs the public test data"]
fn smithy_shapes_give_their_parameters() {
    let mut checked = 0;
    for entry in load("smithy", 83) {
        let (name, params) = (&entry.name, &entry.fields["params"]);
        let (read, expected) = if name.contains("SimpleScalarProperties") || name.contains("ExtraFields") {
            let scalars: smithy::Scalars = entry.decode();
            let blob = scalars.blob_value.map(|blob| String::from_utf8(blob).unwrap());
            let read = json!([scalars.byte_value, scalars.long_value, scalars.float_value, scalars.string_value, blob]);
            (read, json!(["byteValue", "longValue", "floatValue", "stringValue", "blobValue"].map(|key| &params[key])))
        } else if name.ends_with("RpcV2CborLists") {
            let lists: smithy::Lists = entry.decode();
            let seconds: Vec<_> = lists.timestamp_list.iter().map(|&seconds| seconds as u64).collect();
            let read = json!([lists.string_list, lists.integer_list, seconds]);
            (read, json!(["stringList", "integerList", "timestampList"].map(|key| &params[key])))
        } else if name.contains("SparseMaps") && name.ends_with("NullValues") {
            (json!({"sparseStringMap": entry.decode::<smithy::SparseMaps>().sparse_string_map}), params.clone())
        } else if name.contains("RecursiveShapes") {
            let levels =
                std::iter::successors(entry.decode::<smithy::Recursive>().nested, |level| level.nested.clone());
            (json!(levels.map(|level| level.foo).collect::<Vec<_>>()), json!(["Foo1", "Bar1", "Foo2", "Bar2"]))
        } else if name.ends_with("UnionValue") {
            let written = to_vec(&entry.decode::<smithy::WithUnion>()).unwrap();
            (cbor_runtime::json::from_cbor(&written).unwrap().parse().unwrap(), params.clone())
        } else {
            continue;
        };
        assert_eq!(read, expected, "{name}");
        checked += 1;
    }
    assert_eq!(checked, 17);
}
