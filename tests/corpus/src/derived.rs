//! The derived types that go from Rust to CDDL and back. The build script reads this list too.

/// Calls `$each!(module, type)` for each.
#[macro_export]
macro_rules! for_each_derived {
    ($each:ident) => {
        $each!(bpv7, schemas::bpv7::Bundle<'_>);
        $each!(cardano, schemas::cardano::Transaction<'_>);
        $each!(cose, schemas::cose::Message);
        $each!(ctap2, schemas::ctap2::MakeCredentialRequest);
        $each!(cwt, schemas::cwt::Claims);
        $each!(edhoc, schemas::edhoc::Message1<'_>);
        $each!(matrix, schemas::matrix::Matrix<u16>);
        $each!(plutus, schemas::plutus::Vesting);
        $each!(senml, schemas::senml::Pack);
        $each!(sensor, schemas::sensor::v2::Report);
        $each!(smithy, schemas::smithy::WithUnion);
        $each!(suit, schemas::suit::Envelope);
    };
}
