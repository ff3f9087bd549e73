//! IP addresses in the address format of RFC 9164, and socket addresses as `[address, port]`.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};

use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::tag_numbers::{IPV4, IPV6};

macro_rules! address {
    ($address:ident, $tag:ident, $len:literal) => {
        impl Encode for $address {
            const HEADS: Heads = Heads::tag($tag);

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.tag($tag)?.bytes(&self.octets())
            }
        }

        impl<'de> Decode<'de> for $address {
            const HEADS: Heads = Heads::tag($tag);

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.tagged($tag, <[u8; $len]>::decode).map(Self::from)
            }
        }

        impl MaxLen for $address {
            const MAX_LEN: usize = 3 + $len;
        }
    };
}

address!(Ipv4Addr, IPV4, 4);
address!(Ipv6Addr, IPV6, 16);

const EITHER: Heads = Heads::any_of(&[Heads::tag(IPV4), Heads::tag(IPV6)]);

impl Encode for IpAddr {
    const HEADS: Heads = EITHER;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Self::V4(address) => address.encode(encoder),
            Self::V6(address) => address.encode(encoder),
        }
    }
}

impl<'de> Decode<'de> for IpAddr {
    const HEADS: Heads = EITHER;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        match decoder.peek_tag()? {
            Some(IPV4) => decoder.decode().map(Self::V4),
            Some(IPV6) => decoder.decode().map(Self::V6),
            _ => Err(decoder.wrong_tag("tag 52 or 54")),
        }
    }
}

impl MaxLen for IpAddr {
    const MAX_LEN: usize = Ipv6Addr::MAX_LEN;
}

macro_rules! socket {
    ($socket:ident, $address:ident, $new:expr) => {
        impl Encode for $socket {
            const HEADS: Heads = Heads::ARRAY;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                match SocketAddr::from(*self) {
                    SocketAddr::V6(socket) if (socket.scope_id(), socket.flowinfo()) != (0, 0) => {
                        Err(EncodeError::invalid("`[address, port]` cannot hold a scope or a flow label"))
                    }
                    _ => encoder.encode(&(self.ip(), self.port())),
                }
            }
        }

        impl<'de> Decode<'de> for $socket {
            const HEADS: Heads = Heads::ARRAY;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode::<($address, u16)>().map($new)
            }
        }

        impl MaxLen for $socket {
            const MAX_LEN: usize = <($address, u16)>::MAX_LEN;
        }
    };
}

socket!(SocketAddr, IpAddr, Self::from);
socket!(SocketAddrV4, Ipv4Addr, |(address, port)| Self::new(address, port));
socket!(SocketAddrV6, Ipv6Addr, |(address, port)| Self::new(address, port, 0, 0));
