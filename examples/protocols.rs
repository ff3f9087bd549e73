//! Decodes one message of each protocol in `examples/schemas`.

use cbor_runtime::{diag, from_slice, to_vec};
use schemas::sensor::{v1, v2};
use schemas::{cose, ctap2, plutus, senml};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = diag::parse(r#"17([<<{1: 5}>>, {4: 'k1', "trace": 7}, 'hello', h'0102'])"#)?;
    println!("COSE: {:?}\n", from_slice::<cose::Message>(&bytes)?);

    let bytes = diag::parse("{-1: h'00112233', 3: 5, 1: 4}")?;
    println!("COSE key: {:?}\n", from_slice::<cose::Key>(&bytes)?);

    let bytes =
        diag::parse(r#"[{-2: "/3303/0/", -3: 4([-1, 17000000005]), 0: "5700", 2: 21.5}, {0: "5701", "vlo": "3:0"}]"#)?;
    for record in from_slice::<senml::Pack>(&bytes)?.0 {
        println!("SenML: {:?} at {:?} is {:?} {:?}", record.name, record.base_time, record.value, record.object_link);
    }

    let bytes = diag::parse(
        r#"{1: ["FIDO_2_0", "FIDO_9_9"], 3: '0123456789abcdef', 10: [{"alg": -49, "type": "public-key"}]}"#,
    )?;
    let info: ctap2::GetInfoResponse = from_slice(&bytes)?;
    println!("\nCTAP2: {:?}, {:?}\n", info.versions, info.algorithms);

    println!("Plutus: {:?}\n", from_slice::<plutus::Maybe<u8>>(&[0xd8, 0x79, 0x9f, 0x01, 0xff])?);

    let (status, millivolts) = (v2::Status::Calibrating, Some(2980));
    let new = v2::Report { device: 7, time: 1_700_000_000, celsius: 21.5, status, millivolts, interval_seconds: 10 };
    let old: v1::Report = from_slice(&to_vec(&new)?)?;
    println!("Sensor v2 read by v1: {old:?}");
    println!("That read by v2: {:?}", from_slice::<v2::Report>(&to_vec(&old)?)?);
    Ok(())
}
