//! The files that `gmc build --exe` writes: a copy of `gmvm` with a program at its end.
//!
//! ```text
//! gmvm │ restrictions, as JSON │ .gmb file │ the length of each of those two │ the CRC-32 of both
//! ```
//!
//! The numbers are little-endian `u32`. A stamp in the data of `gmvm` says whether it carries a program, and
//! gmc sets it in the copy. So a plain `gmvm` never opens its own file, and an executable that has lost its
//! end says that it is damaged, where it would otherwise behave as `gmvm`.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use gmachine_bytecode::limits::MAX_FILE_BYTES;
use gmachine_bytecode::{FORMAT_VERSION, Primitive};

use super::restrictions::Restrictions;
use crate::Bytecode;

const STAMP_BYTES: usize = 32;
/// Where the stamp says that there is a program.
const CARRIES_PROGRAM: usize = STAMP_BYTES - 1;
const TRAILER_BYTES: usize = 3 * size_of::<u32>();
const MAX_RESTRICTIONS_BYTES: usize = 1 << 10;

/// It differs between any two versions of `gmvm` that do not run the same files.
static STAMP: [u8; STAMP_BYTES] = {
    let mut stamp = *b"gmachine executable stamp: \0\0\0\0\0";
    stamp[28] = FORMAT_VERSION as u8;
    [stamp[29], stamp[30]] = (Primitive::ALL.len() as u16).to_le_bytes();
    stamp
};

/// The executable for a `.gmb` file, unless `vm` is not the contents of this version's `gmvm`.
pub fn bundle(mut vm: Vec<u8>, gmb: &[u8], restrictions: &Restrictions) -> Option<Vec<u8>> {
    let stamp = vm.windows(STAMP_BYTES).position(|bytes| bytes == STAMP)?;
    vm[stamp + CARRIES_PROGRAM] = 1;
    let restrictions = serde_json::to_vec(restrictions).ok()?;
    let payload = [&restrictions, gmb].concat();
    let trailer = [restrictions.len() as u32, gmb.len() as u32, crc32fast::hash(&payload)];
    vm.extend(payload);
    vm.extend(trailer.into_iter().flat_map(u32::to_le_bytes));
    Some(vm)
}

/// Whether this process runs from a file that [`bundle`] made.
pub fn carries_program() -> bool {
    // The compiler must not take the stamp for the constant that it looks like.
    std::hint::black_box(&STAMP)[CARRIES_PROGRAM] != 0
}

/// The program in this process's own file. The error's kind is `InvalidData` if that is damaged.
pub fn own_program() -> io::Result<(Bytecode, Restrictions)> {
    let damaged = |cause: String| io::Error::new(io::ErrorKind::InvalidData, cause);
    let lost = || damaged("the executable is damaged: the program at its end is cut short or changed".into());
    let mut file = File::open(std::env::current_exe()?)?;
    let trailer = read_before_end(&mut file, TRAILER_BYTES)?;
    let (words, _) = trailer.as_chunks();
    let [restrictions, gmb, checksum] = [0, 1, 2].map(|index| u32::from_le_bytes(words[index]) as usize);
    let length = restrictions + gmb + TRAILER_BYTES;
    if restrictions > MAX_RESTRICTIONS_BYTES || gmb > MAX_FILE_BYTES || length as u64 > file.metadata()?.len()
    {
        return Err(lost());
    }
    let end = read_before_end(&mut file, length)?;
    let payload = &end[..restrictions + gmb];
    if crc32fast::hash(payload) as usize != checksum {
        return Err(lost());
    }
    let (restrictions, gmb) = payload.split_at(restrictions);
    let restrictions = serde_json::from_slice(restrictions).map_err(|_| lost())?;
    Ok((Bytecode::load(gmb).map_err(|error| damaged(error.to_string()))?, restrictions))
}

fn read_before_end(file: &mut File, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    file.seek(SeekFrom::End(-(length as i64)))?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}
