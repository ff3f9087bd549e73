//! The content of tag 42: a zero byte, and a binary content identifier.

pub(super) fn is_link(content: &[u8]) -> bool {
    match content {
        // Version 0 is a SHA-256 multihash and no more.
        [0, 0x12, 0x20, digest @ ..] => digest.len() == 32,
        // Version 1 has a codec, a hash function, and the digest after its length.
        [0, 1, rest @ ..] => (varint(rest).and_then(|(_, rest)| varint(rest)).and_then(|(_, rest)| varint(rest)))
            .is_some_and(|(len, digest)| len == digest.len() as u64),
        _ => false,
    }
}

/// An unsigned varint of the multiformats, which has at most nine bytes and none to spare.
fn varint(input: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, rest) = input.split_at_checked(1 + input.iter().take(9).position(|byte| byte & 0x80 == 0)?)?;
    let value = digits.iter().rfold(0, |value, digit| value << 7 | u64::from(digit & 0x7f));
    (!matches!(digits, [_, .., 0])).then_some((value, rest))
}
