//! The back end for the processor that the machine is built for: its registers, and how it encodes instructions.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "x86_64")]
mod x64;

#[cfg(target_arch = "aarch64")]
pub(super) use self::aarch64::*;
#[cfg(target_arch = "x86_64")]
pub(super) use self::x64::*;
