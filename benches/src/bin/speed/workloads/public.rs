//! Two public documents of serde-rs/json-benchmark, as CBOR. `CBOR_DOCUMENTS` is their folder.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::codecs::{Input, Ours};
use crate::documents::Documents;
use crate::typed::{Message, decode_all};

/// `None` if no folder is named.
pub fn load<T: Message>(name: &'static str) -> Option<Documents<T>> {
    let path = Path::new(&std::env::var_os("CBOR_DOCUMENTS")?).join(name).with_extension("cbor");
    let input: Input = std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())).leak();
    Some(Documents { name, values: Arc::new(decode_all::<T, Ours>(&[input])), inputs: vec![input] })
}

/// Each field is `"key" name: Type`, with `[nullable]` after the key of an `Option`.
macro_rules! document {
    ($name:ident { $($key:literal $([$attribute:ident])? $field:ident: $ty:ty),* }) => {
        #[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
        pub struct $name {
            $(#[cbor(key = $key $(, $attribute)?)] #[serde(rename = $key)] $field: $ty,)*
        }
    };
}

type Names = BTreeMap<String, String>;

document!(Catalog {
    "areaNames" areas: Names, "audienceSubCategoryNames" audiences: Names, "blockNames" blocks: Names,
    "events" events: BTreeMap<String, Event>, "performances" performances: Vec<Performance>,
    "seatCategoryNames" seat_categories: Names, "subTopicNames" sub_topics: Names, "subjectNames" subjects: Names,
    "topicNames" topics: Names, "topicSubTopics" topic_sub_topics: BTreeMap<String, Vec<u32>>,
    "venueNames" venues: Names
});

document!(Event {
    "description" [nullable] description: Option<String>, "id" id: u32, "logo" [nullable] logo: Option<String>,
    "name" name: String, "subTopicIds" sub_topics: Vec<u32>, "subjectCode" [nullable] subject: Option<String>,
    "subtitle" [nullable] subtitle: Option<String>, "topicIds" topics: Vec<u32>
});

document!(Performance {
    "eventId" event: u32, "id" id: u32, "logo" [nullable] logo: Option<String>, "name" [nullable] name: Option<String>,
    "prices" prices: Vec<Price>, "seatCategories" seat_categories: Vec<SeatCategory>,
    "seatMapImage" [nullable] seat_map: Option<String>, "start" start: u64, "venueCode" venue: String
});

document!(Price { "amount" amount: u32, "audienceSubCategoryId" audience: u32, "seatCategoryId" seat_category: u32 });
document!(SeatCategory { "areas" areas: Vec<Area>, "seatCategoryId" id: u32 });
document!(Area { "areaId" id: u32, "blockIds" blocks: Vec<u32> });

document!(Canada { "type" kind: String, "features" features: Vec<Feature> });
document!(Feature { "type" kind: String, "properties" properties: Names, "geometry" geometry: Geometry });
document!(Geometry { "type" kind: String, "coordinates" rings: Vec<Vec<(f64, f64)>> });
