//! Nested maps of 6 to 40 text keys, as a web service has them. A quarter of the text is not ASCII.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{any_size, word};

pub trait Random {
    fn random(rng: &mut Rng) -> Self;
}

impl Random for u32 {
    fn random(rng: &mut Rng) -> Self {
        any_size(32, rng) as u32
    }
}

impl Random for i64 {
    fn random(rng: &mut Rng) -> Self {
        any_size(48, rng).cast_signed() * if rng.u8(..8) == 0 { -1 } else { 1 }
    }
}

impl Random for f64 {
    fn random(rng: &mut Rng) -> Self {
        f64::from(rng.u32(..100_000)) / 100.0
    }
}

impl Random for bool {
    fn random(rng: &mut Rng) -> Self {
        rng.bool()
    }
}

impl Random for String {
    fn random(rng: &mut Rng) -> Self {
        const FOREIGN: [&str; 6] = ["Straße", "livré à", "東京都渋谷区", "доставка", "παραγγελία", "좋아요 👍"];
        let (is_foreign, count) = (rng.u8(..4) == 0, 1 + any_size(4, rng));
        let words = (0..count).map(|at| if is_foreign && at % 3 != 2 { FOREIGN[rng.usize(..6)] } else { word(rng) });
        words.collect::<Vec<_>>().join(" ")
    }
}

impl<T: Random> Random for Option<T> {
    fn random(rng: &mut Rng) -> Self {
        rng.bool().then(|| T::random(rng))
    }
}

impl<T: Random> Random for Vec<T> {
    fn random(rng: &mut Rng) -> Self {
        (0..rng.usize(..5)).map(|_| T::random(rng)).collect()
    }
}

/// Each field is `"key" name: Type`.
macro_rules! document {
    ($name:ident { $($key:literal $field:ident: $ty:ty),* }) => {
        #[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
        pub struct $name {
            $(#[cbor(key = $key)] $field: $ty,)*
        }

        impl Random for $name {
            fn random(rng: &mut Rng) -> Self {
                Self { $($field: Random::random(rng)),* }
            }
        }
    };
}

document!(Address {
    "street" street: String, "house_number" house_number: u32, "city" city: String, "region" region: Option<String>,
    "latitude" latitude: f64, "longitude" longitude: f64
});

document!(Customer {
    "id" id: i64, "display_name" display_name: String, "email" email: Option<String>, "phone" phone: Option<String>,
    "verified" verified: bool, "created_at" created_at: i64, "orders_count" orders_count: u32,
    "total_spent" total_spent: f64, "accepts_marketing" accepts_marketing: bool, "note" note: Option<String>,
    "loyalty_points" loyalty_points: Option<u32>, "last_order_id" last_order_id: Option<i64>,
    "tax_exempt" tax_exempt: bool, "default_address" default_address: Option<Address>
});

document!(Item {
    "id" id: i64, "product_id" product_id: i64, "variant_id" variant_id: Option<i64>, "title" title: String,
    "quantity" quantity: u32, "price" price: f64, "grams" grams: u32, "vendor" vendor: Option<String>,
    "requires_shipping" requires_shipping: bool, "taxable" taxable: bool, "gift_card" gift_card: bool,
    "total_discount" total_discount: Option<f64>, "fulfillable_quantity" fulfillable_quantity: u32,
    "warehouse_ids" warehouse_ids: Vec<u32>, "returned_at" returned_at: Option<i64>,
    "stock_level" stock_level: Option<u32>, "is_bundle" is_bundle: bool, "position" position: u32
});

document!(Order {
    "id" id: i64, "number" number: u32, "name" name: String, "created_at" created_at: i64,
    "updated_at" updated_at: i64, "processed_at" processed_at: Option<i64>, "closed_at" closed_at: Option<i64>,
    "cancelled_at" cancelled_at: Option<i64>, "cancel_reason" cancel_reason: Option<String>,
    "confirmed" confirmed: bool, "test" test: bool, "customer" customer: Customer, "line_items" line_items: Vec<Item>,
    "billing_address" billing_address: Address, "shipping_address" shipping_address: Option<Address>,
    "subtotal_price" subtotal_price: f64, "total_price" total_price: f64, "total_tax" total_tax: f64,
    "total_discounts" total_discounts: Option<f64>, "total_weight" total_weight: u32,
    "taxes_included" taxes_included: bool, "financial_status" financial_status: String,
    "fulfillment_status" fulfillment_status: Option<String>, "note" note: Option<String>, "tags" tags: Vec<String>,
    "checkout_id" checkout_id: Option<i64>, "location_id" location_id: Option<i64>, "user_id" user_id: Option<i64>,
    "device_id" device_id: Option<u32>, "app_id" app_id: u32, "referring_site" referring_site: Option<String>,
    "buyer_accepts_marketing_messages" buyer_accepts_marketing_messages: bool, "risk_score" risk_score: Option<f64>,
    "refund_ids" refund_ids: Vec<i64>, "is_gift" is_gift: bool, "priority" priority: u32, "version" version: u32,
    "estimated_delivery" estimated_delivery: Option<i64>, "archived" archived: bool, "retries" retries: u32
});
