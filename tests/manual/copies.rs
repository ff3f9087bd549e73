//! A package can hold only the files in its folder, and a link does not survive a Windows checkout.

#[test]
fn each_copy_is_its_original() {
    let read = |path: &str| std::fs::read_to_string(format!("../../{path}")).unwrap();
    assert!(
        read("cbor-runtime/attributes.md") == read("docs/attributes.md"),
        "copy docs/attributes.md to cbor-runtime"
    );
    for package in ["cbor-cddl", "cbor-derive", "cbor-runtime", "cbor-tool"] {
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            assert!(read(&format!("{package}/{licence}")) == read(licence), "copy {licence} to {package}");
        }
    }
}
