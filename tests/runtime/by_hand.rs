//! The `Encoder` and `Decoder` as hand-written impls use them.

use cbor_runtime::{DecodeError, DecodeErrorKind, Decoder, EncodeError, EncodeErrorKind, Encoder, ItemKind, Written};
use support::{cbor, to_hex};

fn write(item: impl FnOnce(Encoder<'_, Vec<u8>>) -> Result<Written, EncodeError>) -> Result<String, EncodeErrorKind> {
    let mut bytes = Vec::new();
    item(Encoder::new(&mut bytes)).map(|_| to_hex(&bytes)).map_err(|error| error.kind())
}

#[test]
fn streamed_arrays_maps_and_strings() {
    let written = write(|encoder| {
        let mut map = encoder.tag(1000)?.indefinite_map()?;
        map.entry_with(&2, |encoder| {
            let mut bytes = encoder.indefinite_bytes()?;
            bytes.chunk(&[1])?;
            bytes.chunk(&[])?;
            bytes.end()
        })?;
        map.entry_with("a", |encoder| {
            let mut array = encoder.indefinite_array()?;
            array.item_with(|encoder| encoder.undefined())?;
            array.item_with(|encoder| {
                let mut text = encoder.indefinite_text()?;
                text.chunk("b")?;
                text.end()
            })?;
            array.end()
        })?;
        map.end()
    });
    assert_eq!(written.unwrap(), "d903e8 bf 02 5f410140ff 6161 9f f7 7f6162ff ff ff".replace(' ', ""));
}

#[test]
fn a_container_must_get_the_count_that_it_announced() {
    let array_of = |announced, count| {
        write(|encoder| {
            let mut array = encoder.array(announced)?;
            (0..count).try_for_each(|item| array.item(&item))?;
            array.end()
        })
    };
    assert_eq!(array_of(2, 2).as_deref(), Ok("820001"));
    assert_eq!([array_of(2, 1), array_of(2, 3)], [const { Err(EncodeErrorKind::WrongLength) }; 2]);
    assert_eq!(write(|encoder| encoder.map(1)?.end()), Err(EncodeErrorKind::WrongLength));
}

#[test]
fn a_map_refuses_a_repeated_key_however_many_came_between() {
    for (between, repeated) in [(0, 0), (1000, 0), (1000, 1000)] {
        let written = write(|encoder| {
            let mut map = encoder.indefinite_map()?;
            (0..=between).try_for_each(|key: u16| map.entry(&key, &())).unwrap();
            map.entry(&i64::from(repeated), &())?;
            map.end()
        });
        assert_eq!(written, Err(EncodeErrorKind::DuplicateKey));
    }
}

#[test]
fn an_ignored_error_cannot_leave_half_an_item() {
    let written = write(|encoder| {
        let mut array = encoder.array(1)?;
        assert!(array.item_with(|encoder| encoder.array(1)?.end()).is_err());
        array.end()
    });
    assert_eq!(written, Err(EncodeErrorKind::Invalid));
}

#[test]
fn maps_and_arrays_skip_what_is_left_unread() -> Result<(), DecodeError> {
    let mut decoder = Decoder::new(cbor(r#"{_ 1: [[0], 7], 2: {"x": 0}, 3: 100((_ "a", "b"))}"#));
    let (mut number, mut chunks) = (0, Vec::new());
    let mut map = decoder.map()?;
    assert_eq!(map.claimed_len(), None);
    while let Some((key, value)) = map.next_entry::<u8>()? {
        match (key, value.peek()?) {
            (1, ItemKind::Array) => {
                let mut array = value.array()?;
                assert_eq!((array.claimed_len(), array.next_item()?.is_some()), (Some(2), true));
                number = array.item()?;
                array.end()?;
            }
            (3, ItemKind::Tag) => value.tagged(100, |content| content.text_chunks(|chunk| chunks.push(chunk)))?,
            _ => {}
        }
    }
    map.end()?;
    assert_eq!((number, chunks), (7, vec!["a", "b"]));
    decoder.finish()
}

#[test]
fn an_array_must_be_read_to_its_end_and_no_further() {
    let read = |count: usize| {
        let mut decoder = Decoder::new(cbor("[1, 2]"));
        let mut array = decoder.array()?;
        (0..count).try_for_each(|_| array.item::<u8>().map(drop))?;
        array.end()
    };
    assert_eq!(read(2), Ok(()));
    assert_eq!(read(1).unwrap_err().to_string(), "expected fewer items, found length 2 at byte 0");
    assert_eq!(read(3).unwrap_err().to_string(), "expected more items, found length 2 at byte 0");
}

#[test]
fn an_attempt_goes_back_but_does_not_hide_damage() {
    let mut decoder = Decoder::new(cbor("[1, -1]"));
    assert_eq!((decoder.attempt(Decoder::decode::<(u8, u8)>), decoder.offset()), (Ok(None), 0));
    assert_eq!(decoder.attempt(Decoder::decode::<(u8, i8)>), Ok(Some((1, -1))));
    let damaged = Decoder::new(&[0x81, 0x1c]).attempt(Decoder::decode::<(u8,)>);
    assert_eq!(damaged.unwrap_err().kind(), DecodeErrorKind::ReservedHead);
}
