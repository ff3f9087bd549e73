//! The tokio-util codec, over an in-memory pipe.

use cbor_runtime::tokio::Codec;
use cbor_runtime::{DecodeError, DecodeErrorKind as Kind, DecodeOptions, Encode};
use futures_util::StreamExt;
use support::{cbor, hex};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio_util::codec::{Encoder, FramedRead};

type Message = (u16, String);

fn two_messages() -> (Vec<u8>, [Result<Message, DecodeError>; 2]) {
    let bytes = [cbor(r#"[1000, "on"]"#), cbor(r#"[_ 2, (_ "o", "ff")]"#)].concat();
    (bytes, [Ok((1000, "on".into())), Ok((2, "off".into()))])
}

#[tokio::test]
async fn messages_may_be_split_at_any_byte() {
    let (bytes, expected) = two_messages();
    for split in 0..=bytes.len() {
        let reader = bytes[..split].chain(&bytes[split..]);
        assert_eq!(FramedRead::new(reader, Codec::new()).collect::<Vec<_>>().await, expected);
    }
    let (mut peer, reader) = tokio::io::duplex(1);
    let send = async move { peer.write_all(&bytes).await.unwrap() };
    assert_eq!(tokio::join!(send, FramedRead::new(reader, Codec::new()).collect::<Vec<_>>()).1, expected);
}

#[tokio::test]
async fn an_oversized_message_is_refused_before_its_content_arrives() {
    let (mut peer, reader) = tokio::io::duplex(64);
    peer.write_all(&hex("82 01 79 0400")).await.unwrap();
    let codec = Codec::<Message>::with_options(DecodeOptions::new().max_item_len(1024));
    assert_eq!(FramedRead::new(reader, codec).next().await.unwrap().unwrap_err().kind(), Kind::TooLarge);
}

#[tokio::test]
async fn a_peer_that_closes_inside_an_item_gives_an_error() {
    let (bytes, [first, _]) = two_messages();
    for len in 8..bytes.len() {
        let received: Vec<_> = FramedRead::new(&bytes[..len], Codec::<Message>::new()).collect().await;
        let error = received[1].as_ref().unwrap_err();
        assert_eq!((received.len(), &received[0], error.kind(), error.offset()), (2, &first, Kind::Incomplete, len));
    }
}

#[test]
fn a_message_that_fails_to_encode_sends_nothing() {
    #[derive(Encode)]
    struct Narrow(u8, #[cbor(float = 16)] f32);
    let (mut codec, mut wire) = (Codec::<Message>::new(), bytes::BytesMut::new());
    codec.encode(Narrow(1, 1.5), &mut wire).unwrap();
    codec.encode(Narrow(2, 0.1), &mut wire).unwrap_err();
    assert_eq!(wire, hex("82 01 f93e00"));
}
