//! The command `cbor`.

fn main() -> std::process::ExitCode {
    cbor_tool::cbor()
}
