//! A sensor protocol in two versions that read each other's messages.

pub mod v1 {
    use cbor_runtime::{Cbor, MaxLen, Schema};

    /// What a sensor sends each minute.
    #[derive(Cbor, MaxLen, Schema, Clone, Debug, PartialEq)]
    pub struct Report {
        #[cbor(key = 1)]
        pub device: u32,
        #[cbor(key = 2, tag = 1)]
        pub time: u64,
        #[cbor(key = 3)]
        pub celsius: f32,
        #[cbor(key = 4)]
        pub status: Status,
        #[cbor(key = 5)]
        pub battery_percent: Option<u8>,
    }

    /// `Unknown` leaves room for later versions.
    #[derive(Cbor, MaxLen, Schema, Clone, Copy, Debug, PartialEq)]
    pub enum Status {
        #[cbor(value = 0)]
        Normal,
        #[cbor(value = 1)]
        Fault,
        #[cbor(other)]
        Unknown(u8),
    }
}

/// Drops the battery's percentage, whose key stays unused, and adds two fields and a status.
pub mod v2 {
    use cbor_runtime::{Cbor, MaxLen, Schema};

    /// What a sensor sends at its interval.
    #[derive(Cbor, MaxLen, Schema, Clone, Debug, PartialEq)]
    pub struct Report {
        #[cbor(key = 1)]
        pub device: u32,
        #[cbor(key = 2, tag = 1)]
        pub time: u64,
        #[cbor(key = 3)]
        pub celsius: f32,
        #[cbor(key = 4)]
        pub status: Status,
        #[cbor(key = 6)]
        pub millivolts: Option<u16>,
        #[cbor(key = 7, default = one_minute)]
        pub interval_seconds: u16,
    }

    fn one_minute() -> u16 {
        60
    }

    #[derive(Cbor, MaxLen, Schema, Clone, Copy, Debug, PartialEq)]
    pub enum Status {
        #[cbor(value = 0)]
        Normal,
        #[cbor(value = 1)]
        Fault,
        #[cbor(value = 2)]
        Calibrating,
        #[cbor(other)]
        Unknown(u8),
    }
}
