//! The body of a file. No other module knows how it is encoded.
//!
//! An instruction of one byte takes 24 when it is decoded. So a large file is read in outline: its tables
//! are decoded, and its code is only checked, to be decoded again one supercombinator at a time.

use bincode::Options;
use serde::de::DeserializeOwned;

use crate::limits::{MAX_FILE_BYTES, MAX_TABLE_ENTRIES};
use crate::{GlobalId, Instruction, Program, Supercombinator};

/// What is wrong with a body, as the end of a sentence.
type Result<T> = std::result::Result<T, String>;

const CUT_SHORT: &str = "its body ends in the middle of a table";

/// `None` if it would take more than `most_bytes`.
pub(crate) fn encode(program: &Program, most_bytes: usize) -> Option<Vec<u8>> {
    options(most_bytes).serialize(program).ok()
}

pub(crate) fn decode(body: &[u8]) -> Result<Program> {
    options(MAX_FILE_BYTES).deserialize(body).map_err(|error| describe(*error))
}

/// The program with no code in its supercombinators, and that code.
pub(crate) fn decode_outline(body: &[u8]) -> Result<(Program, EncodedCode)> {
    let mut reader = Reader(body);
    let mut starts = Vec::new();
    let program = Program {
        constructors: reader.table(Reader::item)?,
        constants: reader.table(Reader::item)?,
        primitives: reader.table(Reader::item)?,
        supercombinators: reader.table(|reader| {
            let (name, arity, results, rooted) = reader.item()?;
            starts.push((body.len() - reader.0.len()) as u32);
            for _ in 0..reader.item::<u64>()? {
                reader.instruction()?;
            }
            Ok(Supercombinator { name, arity, results, rooted, code: Vec::new() })
        })?,
        entry: reader.item()?,
        fault_handler: reader.item()?,
        exports: reader.table(Reader::item)?,
    };
    if !reader.0.is_empty() {
        return Err("bytes follow its last table".to_owned());
    }
    Ok((program, EncodedCode { body: body.into(), starts }))
}

/// The code of a program, which is known to decode.
#[derive(Debug, Clone)]
pub(crate) struct EncodedCode {
    body: Box<[u8]>,
    /// Where each supercombinator's code lies in the body.
    starts: Vec<u32>,
}

impl EncodedCode {
    pub fn instructions(&self, global: GlobalId) -> impl ExactSizeIterator<Item = Instruction> {
        const CHECKED: &str = "this code has been decoded once";
        let mut reader = Reader(&self.body[self.starts[global.index()] as usize..]);
        (0..reader.item::<usize>().expect(CHECKED)).map(move |_| reader.instruction().expect(CHECKED))
    }
}

/// What is left to read.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn item<T: DeserializeOwned>(&mut self) -> Result<T> {
        options(self.0.len()).deserialize_from(&mut self.0).map_err(|error| describe(*error))
    }

    fn table<T>(&mut self, entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let length: usize = self.item()?;
        if length > MAX_TABLE_ENTRIES {
            return Err(format!("a table has {length} entries, and the limit is {MAX_TABLE_ENTRIES}"));
        }
        self.entries(length, entry)
    }

    fn entries<T>(&mut self, length: usize, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut table = Vec::with_capacity(length.min(self.0.len()));
        for _ in 0..length {
            table.push(entry(self)?);
        }
        Ok(table)
    }

    /// The arms of one jump can fill a file, so they get exactly their room, and are refused first if they are
    /// too many to differ from one another.
    fn instruction(&mut self) -> Result<Instruction> {
        let mut ahead = *self;
        let instruction = match Instruction::TABLE.get(ahead.item::<u32>()? as usize).map(|row| row.mnemonic)
        {
            Some("casejump") => Instruction::CaseJump(ahead.arms()?, ahead.item()?),
            Some("intjump") => Instruction::IntJump(ahead.arms()?, ahead.item()?),
            _ => return self.item(),
        };
        *self = ahead;
        Ok(instruction)
    }

    fn arms<Arm: DeserializeOwned>(&mut self) -> Result<Box<[Arm]>> {
        /// The keys that take less than five bytes. An arm with any other takes six or more.
        const SHORT_KEYS: usize = 1 << 16;
        let length: usize = self.item()?;
        if length > SHORT_KEYS + self.0.len() / 6 {
            return Err("a jump has more arms than the file has room for".to_owned());
        }
        Ok(self.entries(length, Reader::item)?.into())
    }
}

fn options(most_bytes: usize) -> impl Options {
    bincode::DefaultOptions::new()
        .with_little_endian()
        .with_varint_encoding()
        .reject_trailing_bytes()
        .with_limit(most_bytes as u64)
}

fn describe(error: bincode::ErrorKind) -> String {
    match error {
        bincode::ErrorKind::Io(_) | bincode::ErrorKind::SizeLimit => CUT_SHORT.to_owned(),
        other => other.to_string(),
    }
}
