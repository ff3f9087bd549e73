//! Writes and reads a message with the types of `thermostat.cddl`.

mod messages {
    include!(concat!(env!("OUT_DIR"), "/thermostat.rs"));
}

use cbor_runtime::{diag, from_slice, to_vec};
use messages::{Command, Mode, Request};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let commands = vec![Command::Mode(Mode::Heat), Command::Target { celsius: 21, minutes: Some(90) }];
    let request = Request { id: 7, commands, room: None };
    let bytes = to_vec(&request)?;
    println!("{request:?}\nis {}", diag::to_string(&bytes)?);
    assert_eq!(from_slice(&bytes), Ok(request));

    let too_hot = "{1: 8, 2: [[1, 45]]}";
    let error = from_slice::<Request>(&diag::parse(too_hot)?).err().ok_or("45 degrees passed")?;
    println!("\n{too_hot} is refused:\n{error}");
    Ok(())
}
