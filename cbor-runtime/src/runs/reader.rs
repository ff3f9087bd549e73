//! Reads the elements of an array that has runs, or of a sequence.

use super::shape::{Run, Tail};
use crate::collections::view::{Gather, NoKey};
use crate::decode::budget::Reread;
use crate::decode::error::{Expected, Fault, Step};
use crate::decode::{Decode, Decoder, Failed};
use crate::derived::Choice;
use crate::wire::head::{ARRAY, BREAK};
use crate::wire::layout::{Layout, WHOLE};

/// Names nothing. A fault in the next element is left for the part that reads it.
static NOWHERE: Layout = Layout::new("", 0);

/// How many elements are left. Those of an indefinite length are counted first, so both kinds are read alike.
#[derive(Debug)]
pub struct RunReader {
    left: usize,
    /// Where the array starts.
    start: usize,
}

impl RunReader {
    /// Reads an array with `read`, which must take all its elements.
    #[inline]
    pub fn in_array<'de, T>(
        decoder: &mut Decoder<'de>,
        owner: &'static Layout,
        read: impl FnOnce(&mut Decoder<'de>, &mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let (mut run, is_indefinite) = Self::open(decoder).map_err(|Failed| decoder.failed_at(owner, WHOLE))?;
        let value = read(decoder, &mut run)?;
        run.finish(decoder, "the end of the array").map_err(|Failed| decoder.failed_at(owner, WHOLE))?;
        if is_indefinite {
            decoder.take_byte(BREAK);
        }
        decoder.leave();
        Ok(value)
    }

    fn open(decoder: &mut Decoder<'_>) -> Result<(Self, bool), Failed> {
        let (start, mut items) = (decoder.offset(), decoder.open(ARRAY)?);
        if let Some(left) = items.definite() {
            return Ok((Self { left, start }, false));
        }
        let (first, mut left) = (decoder.rest, 0);
        while items.next(decoder) {
            decoder.try_skip().map_err(|fault| decoder.fail_here(fault))?;
            left += 1;
        }
        decoder.charge(decoder.since(first).len(), Reread::Ordinary(1))?;
        decoder.rest = first;
        Ok((Self { left, start }, true))
    }

    /// Reads all that is left of the input as a sequence, each of whose items must pass the options' checks.
    pub(super) fn in_sequence<'de, T>(
        decoder: &mut Decoder<'de>,
        read: impl FnOnce(&mut Decoder<'de>, &mut Self, Tail) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let (first, mut run) = (decoder.rest, Self { left: 0, start: decoder.offset() });
        while !decoder.rest.is_empty() {
            decoder.by_hand(|decoder| decoder.run_checks().and_then(|()| decoder.skip()))?;
            run.left += 1;
        }
        decoder.rest = first;
        let value = read(decoder, &mut run, Tail::END)?;
        run.finish(decoder, "the end of the sequence").map(|()| value)
    }

    fn finish(&self, decoder: &mut Decoder<'_>, end: &'static str) -> Result<(), Failed> {
        if self.left == 0 {
            Ok(())
        } else {
            Err(decoder.keep(decoder.mismatch(Fault::WrongLength, Expected::End(end))))
        }
    }

    /// Counts off an element that must come next.
    #[inline]
    pub fn next(&mut self, decoder: &mut Decoder<'_>) -> Result<(), Failed> {
        self.left = self.left.checked_sub(1).ok_or_else(|| self.missing(decoder))?;
        Ok(())
    }

    /// Reads the field `index` of `layout`, which is one element as its type reads it.
    pub fn element<'de, T: Decode<'de>>(
        &mut self,
        decoder: &mut Decoder<'de>,
        layout: &'static Layout,
        index: usize,
    ) -> Result<T, Failed> {
        read_part(decoder, layout, index, |decoder| self.next(decoder).and_then(|()| T::__read(decoder)))
    }

    /// Reads one element that starts as `run` does, or gives `missing()`. After a missing one, `goes_on` is false.
    #[inline]
    pub fn optional<'de, T>(
        &mut self,
        decoder: &mut Decoder<'de>,
        goes_on: &mut bool,
        run: &Run,
        tail: Tail,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
        missing: impl FnOnce() -> Option<T>,
    ) -> Result<T, Failed> {
        let mut value = None;
        if *goes_on && self.has(decoder, run, tail) {
            value = self.tried(decoder, tail, true, |decoder, run| run.next(decoder).and_then(|()| read(decoder)))?;
        }
        *goes_on = value.is_some();
        value.or_else(missing).ok_or_else(|| self.missing(decoder))
    }

    /// Reads a run. Under `try_runs`, one that `may_be_missing` is `None` if it does not decode or leaves too little.
    #[inline]
    pub(super) fn tried<'de, T>(
        &mut self,
        decoder: &mut Decoder<'de>,
        tail: Tail,
        may_be_missing: bool,
        read: impl FnOnce(&mut Decoder<'de>, &mut Self) -> Result<T, Failed>,
    ) -> Result<Option<T>, Failed> {
        let (left, before) =
            (self.left, (tail.tries && !tail.is_fixed && may_be_missing).then(|| decoder.begin_probe()));
        let result = read(decoder, self);
        let Some(before) = before else { return result.map(Some) };
        let fits = (tail.least..left).contains(&self.left);
        let result = result.and_then(|value| if fits { Ok(value) } else { Err(self.missing(decoder)) });
        let value = decoder.end_probe(before, 2, result)?.ok();
        self.left = if value.is_some() { self.left } else { left };
        Ok(value)
    }

    /// Reads one variant of a `try_in_order` enum, which fails unless it leaves what `tail` needs.
    pub fn variant<'de, T>(
        &mut self,
        decoder: &mut Decoder<'de>,
        tail: Tail,
        read: impl FnOnce(&mut Decoder<'de>, &mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let mut run = Self { ..*self };
        let value = read(decoder, &mut run)?;
        let spare = Self { left: run.left.checked_sub(tail.least).ok_or_else(|| run.missing(decoder))?, ..run };
        if tail.is_fixed {
            spare.finish(decoder, "the end of the group")?;
        }
        self.left = run.left;
        Ok(value)
    }

    /// Checks that an element comes next, and leaves it to be counted off.
    #[inline]
    pub fn require(&self, decoder: &mut Decoder<'_>) -> Result<(), Failed> {
        if self.left == 0 { Err(self.missing(decoder)) } else { Ok(()) }
    }

    #[cold]
    fn missing(&self, decoder: &mut Decoder<'_>) -> Failed {
        let rule = Expected::Rule("missing from the elements that start");
        decoder.keep(decoder.error_at(Fault::WrongLength, self.start).expecting(rule))
    }

    /// Whether `run`, which may be missing, comes next. Where the count tells, a wrong element gets its own error.
    #[inline]
    pub(super) fn has(&self, decoder: &mut Decoder<'_>, run: &Run, tail: Tail) -> bool {
        self.left > tail.least && (tail.is_fixed || starts_like(decoder, run))
    }

    /// Reads `run` for as long as it comes, into a collection that takes from the least to the most of `counts`.
    pub fn repeat<'de, C: Gather<Key = NoKey>>(
        &mut self,
        decoder: &mut Decoder<'de>,
        run: &Run,
        (least, most): (usize, usize),
        tail: Tail,
        read: impl Fn(&mut Decoder<'de>, &mut Self, Tail) -> Result<C::Item, Failed>,
    ) -> Result<C, Failed> {
        let (mut builder, mut count, inner) = (C::start(0), 0, Tail { is_fixed: tail.is_fixed && most <= 1, ..tail });
        while if count < least {
            self.left > tail.least
        } else {
            (count < most || tail.is_fixed) && self.has(decoder, run, tail)
        } {
            let (start, left) = (decoder.rest, self.left);
            let item = self.tried(decoder, tail, count >= least, |decoder, run| read(decoder, run, inner));
            let Some(item) = item.map_err(|Failed| decoder.failed_in(Step::Index(count)))? else { break };
            C::add(&mut builder, NoKey, item).map_err(|refusal| refusal.fail::<C>(decoder, start, Some(count)))?;
            count += 1;
            if self.left == left {
                break;
            }
        }
        C::finish(builder).ok_or_else(|| {
            self.missing(decoder);
            decoder.failed_in(Step::Index(count))
        })
    }
}

fn starts_like(decoder: &mut Decoder<'_>, run: &Run) -> bool {
    let Run::One(heads) = run else { return run.starts().iter().any(|start| starts_like(decoder, start)) };
    let mut ahead = decoder.fork();
    ahead.context.probing = true;
    let is_like = Choice::by_head(&mut ahead, &NOWHERE, heads).map_or(true, |choice| choice.fits(&heads.written()));
    (decoder.context.reread, decoder.context.rewound) = (ahead.context.reread, ahead.context.rewound);
    is_like
}

/// Reads the field `index` of `layout`, and names it in an error.
#[inline]
pub fn read_part<'de, T>(
    decoder: &mut Decoder<'de>,
    layout: &'static Layout,
    index: usize,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    read(decoder).map_err(|Failed| decoder.failed_at(layout, index))
}
