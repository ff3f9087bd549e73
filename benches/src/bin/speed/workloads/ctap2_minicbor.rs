//! The CTAP2 request for minicbor, whose derive has no text keys.

use minicbor::encode::{self, Write};
use minicbor::{Decode, Decoder, Encode, Encoder, decode};

use super::ctap2::{Options, Parameters, Party, User};

#[derive(Encode, Decode)]
#[cbor(map)]
pub struct Request<'a> {
    #[cbor(n(1), with = "minicbor::bytes")]
    hash: &'a [u8],
    #[b(2)]
    party: Party<'a>,
    #[b(3)]
    user: User<'a>,
    #[b(4)]
    parameters: Vec<Parameters<'a>>,
    #[n(7)]
    options: Option<Options>,
    #[cbor(b(8), with = "minicbor::bytes")]
    pin_auth: Option<&'a [u8]>,
    #[n(9)]
    pin_protocol: Option<u8>,
}

#[inline]
fn required<T>(part: Option<T>) -> Result<T, decode::Error> {
    part.ok_or_else(|| decode::Error::message("a length or an entry is missing"))
}

impl<C> Encode<C> for Party<'_> {
    fn encode<W: Write>(&self, encoder: &mut Encoder<W>, _: &mut C) -> Result<(), encode::Error<W::Error>> {
        encoder.map(1 + u64::from(self.name.is_some()))?;
        encoder.str("id")?.str(self.id)?;
        if let Some(name) = self.name {
            encoder.str("name")?.str(name)?;
        }
        Ok(())
    }
}

impl<'a, C> Decode<'a, C> for Party<'a> {
    fn decode(decoder: &mut Decoder<'a>, _: &mut C) -> Result<Self, decode::Error> {
        let (mut id, mut name) = (None, None);
        for _ in 0..required(decoder.map()?)? {
            match decoder.str()? {
                "id" => id = Some(decoder.str()?),
                "name" => name = Some(decoder.str()?),
                _ => decoder.skip()?,
            }
        }
        Ok(Self { id: required(id)?, name })
    }
}

impl<C> Encode<C> for User<'_> {
    fn encode<W: Write>(&self, encoder: &mut Encoder<W>, _: &mut C) -> Result<(), encode::Error<W::Error>> {
        encoder.map(1 + u64::from(self.name.is_some()) + u64::from(self.display_name.is_some()))?;
        encoder.str("id")?.bytes(self.id)?;
        if let Some(name) = self.name {
            encoder.str("name")?.str(name)?;
        }
        if let Some(display_name) = self.display_name {
            encoder.str("displayName")?.str(display_name)?;
        }
        Ok(())
    }
}

impl<'a, C> Decode<'a, C> for User<'a> {
    fn decode(decoder: &mut Decoder<'a>, _: &mut C) -> Result<Self, decode::Error> {
        let (mut id, mut name, mut display_name) = (None, None, None);
        for _ in 0..required(decoder.map()?)? {
            match decoder.str()? {
                "id" => id = Some(decoder.bytes()?),
                "name" => name = Some(decoder.str()?),
                "displayName" => display_name = Some(decoder.str()?),
                _ => decoder.skip()?,
            }
        }
        Ok(Self { id: required(id)?, name, display_name })
    }
}

impl<C> Encode<C> for Parameters<'_> {
    fn encode<W: Write>(&self, encoder: &mut Encoder<W>, _: &mut C) -> Result<(), encode::Error<W::Error>> {
        encoder.map(2)?;
        encoder.str("alg")?.i32(self.alg)?;
        encoder.str("type")?.str(self.r#type)?;
        Ok(())
    }
}

impl<'a, C> Decode<'a, C> for Parameters<'a> {
    fn decode(decoder: &mut Decoder<'a>, _: &mut C) -> Result<Self, decode::Error> {
        let (mut alg, mut r#type) = (None, None);
        for _ in 0..required(decoder.map()?)? {
            match decoder.str()? {
                "alg" => alg = Some(decoder.i32()?),
                "type" => r#type = Some(decoder.str()?),
                _ => decoder.skip()?,
            }
        }
        Ok(Self { alg: required(alg)?, r#type: required(r#type)? })
    }
}

impl<C> Encode<C> for Options {
    fn encode<W: Write>(&self, encoder: &mut Encoder<W>, _: &mut C) -> Result<(), encode::Error<W::Error>> {
        encoder.map(u64::from(self.rk.is_some()) + u64::from(self.uv.is_some()))?;
        if let Some(rk) = self.rk {
            encoder.str("rk")?.bool(rk)?;
        }
        if let Some(uv) = self.uv {
            encoder.str("uv")?.bool(uv)?;
        }
        Ok(())
    }
}

impl<'a, C> Decode<'a, C> for Options {
    fn decode(decoder: &mut Decoder<'a>, _: &mut C) -> Result<Self, decode::Error> {
        let (mut rk, mut uv) = (None, None);
        for _ in 0..required(decoder.map()?)? {
            match decoder.str()? {
                "rk" => rk = Some(decoder.bool()?),
                "uv" => uv = Some(decoder.bool()?),
                _ => decoder.skip()?,
            }
        }
        Ok(Self { rk, uv })
    }
}
