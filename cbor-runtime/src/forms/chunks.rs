//! `chunks`.

use crate::collections::view::Collection;
use crate::encode::writer::Writer;
use crate::wire::head::{BYTES, TEXT, head_len};

/// Writes a string, in chunks if it is longer than `size`. A chunk of text ends between two characters.
pub fn write_chunks<C: Collection<Item = u8> + ?Sized>(writer: &mut Writer<'_>, string: &C, size: usize) {
    match string.as_slice() {
        Some(content) => write(writer, if C::KIND.is_text() { TEXT } else { BYTES }, content, size),
        None => writer.null(),
    }
}

fn write(writer: &mut Writer<'_>, major: u8, mut content: &[u8], size: usize) {
    if content.len() <= size {
        return writer.string(major, content);
    }
    writer.open(major, None);
    while !content.is_empty() {
        let is_boundary = |&len: &usize| major == BYTES || !matches!(content.get(len), Some(0x80..0xc0));
        let len = (1..=size.min(content.len())).rfind(is_boundary).unwrap_or(content.len());
        let (chunk, rest) = content.split_at_checked(len).unwrap_or_default();
        writer.string(major, chunk);
        content = rest;
    }
    writer.close(true);
}

/// Whether a chunk of this size holds any byte, or any character.
pub const fn fits_chunk(size: usize, is_text: bool) -> bool {
    size >= if is_text { char::MAX.len_utf8() } else { 1 }
}

/// The greatest length of a string of up to `len` bytes. For text it allows for three bytes less in each chunk.
pub const fn chunks_len(len: usize, size: usize, is_text: bool) -> usize {
    if len <= size || size == 0 {
        return head_len(len as u64) + len;
    }
    let least = if is_text && size > 3 { size - 3 } else { size };
    let last = if len.is_multiple_of(least) { 0 } else { head_len((len % least) as u64) };
    2 + len / least * head_len(size as u64) + last + len
}
