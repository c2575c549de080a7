//! The `.gmb` file: a fixed header and a body.
//!
//! ```text
//!  0  magic     7F 'G' 'M' 'B'
//!  4  version   u32
//!  8  length    u32, of the body
//! 12  checksum  u32, the CRC-32 of the body
//! 16  body
//! ```

use byteorder::{ByteOrder, LittleEndian};

use crate::limits::MAX_FILE_BYTES;
use crate::verify::verify_outline;
use crate::{Program, Verified, VerifyError, encoding, verify};

/// The format that this version writes. It reads every format up to this one.
pub const FORMAT_VERSION: u32 = 1;

const MAGIC: &[u8; 4] = b"\x7FGMB";
const HEADER_BYTES: usize = 16;
/// A larger body is read in outline, which takes less memory and more time.
const MOST_BYTES_DECODED_WHOLE: usize = 256 << 10;

/// Why bytes are not a program, or a program cannot be a file.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    #[error("this is not a gmachine bytecode file (`gmc build` makes one from source)")]
    NotBytecode,
    #[error("the file is damaged: it has {found} bytes, and should have {expected}")]
    WrongLength { found: u64, expected: u64 },
    #[error("the file is damaged: its checksum does not match")]
    WrongChecksum,
    #[error("the file is in format {0}, and this version of gmachine reads formats 1 to {FORMAT_VERSION}")]
    UnknownVersion(u32),
    #[error("the bytecode is larger than the limit of {} MB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("the file is invalid: {0}")]
    Malformed(String),
    #[error("the file is invalid: {0}")]
    Invalid(#[from] VerifyError),
}

/// Checks the header, decodes the body and verifies the program.
pub fn read(file: &[u8]) -> Result<Verified, FileError> {
    let body = body(file)?;
    if body.len() <= MOST_BYTES_DECODED_WHOLE {
        return Ok(verify(encoding::decode(body).map_err(FileError::Malformed)?)?);
    }
    let (tables, code) = encoding::decode_outline(body).map_err(FileError::Malformed)?;
    Ok(verify_outline(tables, code)?)
}

/// The file that holds the program. The same program always gives the same bytes.
pub fn write(program: &Program) -> Result<Vec<u8>, FileError> {
    let body = encoding::encode(program, MAX_FILE_BYTES - HEADER_BYTES).ok_or(FileError::TooLarge)?;
    Ok(seal(&body))
}

/// Puts a correct header before any body, so that tests can get past the checksum.
pub fn seal(body: &[u8]) -> Vec<u8> {
    let mut header = [0; HEADER_BYTES];
    header[..4].copy_from_slice(MAGIC);
    LittleEndian::write_u32_into(
        &[FORMAT_VERSION, body.len() as u32, crc32fast::hash(body)],
        &mut header[4..],
    );
    [&header, body].concat()
}

fn body(file: &[u8]) -> Result<&[u8], FileError> {
    if !file.starts_with(MAGIC) {
        return Err(FileError::NotBytecode);
    }
    if file.len() > MAX_FILE_BYTES {
        return Err(FileError::TooLarge);
    }
    let wrong_length = |expected| FileError::WrongLength { found: file.len() as u64, expected };
    let (header, body) = file.split_at_checked(HEADER_BYTES).ok_or(wrong_length(HEADER_BYTES as u64))?;
    let [version, length, checksum] = [4, 8, 12].map(|at| LittleEndian::read_u32(&header[at..]));
    if !(1..=FORMAT_VERSION).contains(&version) {
        Err(FileError::UnknownVersion(version))
    } else if body.len() != length as usize {
        Err(wrong_length(HEADER_BYTES as u64 + u64::from(length)))
    } else if crc32fast::hash(body) != checksum {
        Err(FileError::WrongChecksum)
    } else {
        Ok(body)
    }
}
