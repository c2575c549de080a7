//! How many instructions each thread may run before the next one's turn.
//!
//! The lengths are pseudo-random, so that no loop stays in step with them. Without a seed they are all long, as
//! GHC's are. With one they range from a few instructions to many, so that switches fall everywhere.

/// The lengths of turns without a seed lie between this and twice as much.
const LONG_TURN: u64 = 1 << 20;
/// With a seed, each power of two in this range is equally likely.
const SEEDED_POWERS: std::ops::Range<u64> = 3..17;

pub struct Turn {
    pub instructions: u64,
    pub is_seeded: bool,
}

#[derive(Default)]
pub(super) struct Turns {
    pub seed: Option<u64>,
    drawn: u64,
}

impl Turns {
    pub fn have_begun(&self) -> bool {
        self.drawn > 0
    }

    pub fn restart(&mut self) {
        self.drawn = 0;
    }

    pub fn next(&mut self) -> Turn {
        self.drawn += 1;
        let random = mix(mix(self.seed.unwrap_or(0)).wrapping_add(self.drawn));
        let least = match self.seed {
            Some(_) => {
                1 << (SEEDED_POWERS.start + (random >> 32) % (SEEDED_POWERS.end - SEEDED_POWERS.start))
            }
            None => LONG_TURN,
        };
        Turn { instructions: least + random % least, is_seeded: self.seed.is_some() }
    }
}

/// SplitMix64's function. A seed must give the same schedule in every release, which no crate promises.
fn mix(number: u64) -> u64 {
    let mut bits = number.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    for (shift, factor) in [(30, 0xBF58_476D_1CE4_E5B9), (27, 0x94D0_49BB_1331_11EB), (31, 1)] {
        bits = (bits ^ bits >> shift).wrapping_mul(factor);
    }
    bits
}
