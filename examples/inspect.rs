//! `cbor show`, with no need to install the tool.

fn main() -> std::process::ExitCode {
    cbor_tool::inspect()
}
