//! The items of an input. A long sequence in binary or hex is read a piece at a time.

use std::io::{self, Read};

use cbor_runtime::DecodeOptions;
use cbor_runtime::stream::Framer;

use super::source::Source;
use super::{detect, hex};
use crate::arguments::Format;
use crate::console::Failure;

/// How much is read at once, and at most before the format of a sequence is decided.
const PIECE_LEN: usize = 64 << 10;

pub struct Items {
    pub format: Format,
    name: String,
    /// `None` once it has ended.
    reader: Option<Box<dyn Read>>,
    /// What is read and not yet CBOR, and the lines before it.
    unread: (Vec<u8>, usize),
    /// The CBOR that is not handed out yet.
    cbor: Vec<u8>,
    /// How much of `cbor` is handed out.
    taken: usize,
    framer: Framer,
}

impl Items {
    /// All of an input as CBOR, which may be damaged.
    pub fn whole(source: &Source, from: Option<Format>, is_sequence: bool) -> Result<(Format, Vec<u8>), Failure> {
        let mut items = Self::start(source)?;
        items.read_all(source, from, is_sequence)?;
        Ok((items.format, items.cbor))
    }

    pub fn open(source: &Source, from: Option<Format>) -> Result<Self, Failure> {
        let mut items = Self::start(source)?;
        while items.reader.is_some() {
            let (start, is_long) = (&items.unread.0, items.unread.0.len() >= PIECE_LEN);
            match from.or_else(|| detect::by_start(start, is_long)) {
                Some(format @ Format::Binary) => return Ok(Self { format, ..items }),
                Some(format @ Format::Hex) if is_long && detect::is_utf8(start) => return Ok(Self { format, ..items }),
                _ if is_long => break,
                _ => items.read_piece()?,
            }
        }
        items.read_all(source, from, true)?;
        items.framer.push(&items.cbor);
        Ok(items)
    }

    fn start(source: &Source) -> Result<Self, Failure> {
        let name = source.name().unwrap_or_else(|| "standard input".into());
        let reader = Some(source.open().map_err(|error| unreadable(&name, &error))?);
        let framer = Framer::with_options(DecodeOptions::new().max_item_len(usize::MAX));
        Ok(Self {
            format: Format::Binary,
            name,
            reader,
            unread: Default::default(),
            cbor: Vec::new(),
            taken: 0,
            framer,
        })
    }

    fn read_piece(&mut self) -> Result<(), Failure> {
        let mut piece = vec![0; PIECE_LEN];
        match self.reader.as_mut().map_or(Ok(0), |reader| reader.read(&mut piece)) {
            Ok(0) => self.reader = None,
            Ok(len) => self.unread.0.extend(&piece[..len]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(&self.name, &error)),
        }
        Ok(())
    }

    fn read_all(&mut self, source: &Source, from: Option<Format>, is_sequence: bool) -> Result<(), Failure> {
        while self.reader.is_some() {
            self.read_piece()?;
        }
        let input = std::mem::take(&mut self.unread.0);
        let read = match from {
            Some(format) => detect::read_as(format, &input, is_sequence).map(|cbor| (format, cbor)),
            None => detect::read(&input, !matches!(source, Source::Pasted(_)), is_sequence, source.hint()),
        };
        (self.format, self.cbor) = read.map_err(|reason| {
            Failure::Unusable(source.name().map_or(reason.clone(), |name| format!("{name}: {reason}")))
        })?;
        Ok(())
    }

    /// The next item. `before_waiting` is called before more input is read. After damage, [`rest`](Self::rest) has it.
    pub fn next(&mut self, mut before_waiting: impl FnMut() -> Result<(), Failure>) -> Result<Option<&[u8]>, Failure> {
        let damaged = |error: cbor_runtime::DecodeError| Failure::Damaged(error.to_string());
        loop {
            if let Some(len) = self.framer.next_item().map_err(damaged)?.map(<[u8]>::len) {
                self.taken += len;
                return Ok(Some(&self.cbor[self.taken - len..self.taken]));
            } else if self.reader.is_none() && self.unread.0.is_empty() {
                return self.framer.finish().map(|()| None).map_err(damaged);
            }
            if self.ready_len() == 0 {
                before_waiting()?;
                self.read_piece()?;
            }
            self.convert()?;
        }
    }

    /// How much of what is read can become CBOR.
    fn ready_len(&self) -> usize {
        let text = &self.unread.0;
        if self.format == Format::Hex && self.reader.is_some() { hex::whole_len(text) } else { text.len() }
    }

    fn convert(&mut self) -> Result<(), Failure> {
        let len = self.ready_len();
        let mut piece: Vec<u8> = self.unread.0.drain(..len).collect();
        if self.format == Format::Hex {
            let text = String::from_utf8_lossy(&piece).into_owned();
            let parsed = hex::parse_lines(text.trim_end_matches('\u{1a}'), self.unread.1);
            piece = parsed.map_err(|reason| Failure::Unusable(format!("{}: {reason}", self.name)))?;
            self.unread.1 += text.matches('\n').count();
        }
        self.cbor.drain(..std::mem::take(&mut self.taken));
        self.framer.push(&piece);
        self.cbor.extend(piece);
        Ok(())
    }

    /// What has been read after the last item.
    pub fn rest(&self) -> &[u8] {
        &self.cbor[self.taken..]
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Unusable(format!("{name}: {error}"))
}
