//! Seeded numbers of a given length. Random digits almost never carry far, or make an estimate of a quotient
//! wrong, so most of these have a shape: runs of ones and zeros, or a power and its neighbours.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

const WORD_BITS: usize = 64;

pub struct Numbers(pub Rng);

impl Numbers {
    pub fn new(seed: u64) -> Numbers {
        Numbers(Rng::with_seed(seed))
    }

    /// A number of so many words, of any shape and either sign.
    pub fn signed(&mut self, words: usize) -> BigInt {
        let number = self.positive(words);
        if self.0.bool() { -number } else { number }
    }

    pub fn positive(&mut self, words: usize) -> BigInt {
        let spare = if self.0.bool() { 0 } else { self.0.usize(..WORD_BITS - 4) };
        let bits = words * WORD_BITS - spare;
        let neighbour = self.0.i32(-1..=1);
        match self.0.u32(..10) {
            0 => power_of_two(bits) - 1,
            1 => power_of_two(bits - 1) + neighbour,
            2 => {
                let base = self.0.choice([3u32, 7, 10]).unwrap();
                BigInt::from(base).pow(((bits - 1) as f64 / f64::from(base).log2()) as u32) + neighbour
            }
            3..=5 => self.runs(bits),
            6 | 7 => {
                self.digits(words, |random| random.choice([0, 1, 1 << 63, u64::MAX - 1, u64::MAX]).unwrap())
            }
            _ => self.random(words),
        }
    }

    pub fn random(&mut self, words: usize) -> BigInt {
        self.digits(words, |random| random.u64(..))
    }

    /// A few long runs of ones, which often end with a word, and a stray bit or two among the zeros.
    pub fn runs(&mut self, bits: usize) -> BigInt {
        let mut ends: Vec<usize> = (0..2 * self.0.usize(..3) + 1).map(|_| self.place(bits, &[0])).collect();
        ends.sort_unstable();
        ends.push(bits);
        let runs: BigInt = ends.chunks(2).map(|run| power_of_two(run[1]) - power_of_two(run[0])).sum();
        (0..self.0.usize(..3))
            .fold(runs, |number, _| number | power_of_two(self.place(bits, &[0, 1, 2, 7, 63])))
    }

    /// The index of a bit, most often at one of these offsets in its word.
    fn place(&mut self, bits: usize, offsets: &[usize]) -> usize {
        let any = self.0.usize(..bits);
        let aligned = any - any % WORD_BITS + self.0.choice(offsets).unwrap();
        if aligned < bits && self.0.u32(..4) > 0 { aligned } else { any }
    }

    fn digits(&mut self, words: usize, digit: impl Fn(&mut Rng) -> u64) -> BigInt {
        let digits = (1..=words).map(|place| digit(&mut self.0).max((place == words).into()));
        BigInt::from_bytes_le(Sign::Plus, &digits.flat_map(u64::to_le_bytes).collect::<Vec<_>>())
    }
}

pub fn power_of_two(exponent: usize) -> BigInt {
    BigInt::ONE << exponent
}

/// The numbers around zero, and around each limit of a tagged word, a machine word and two of them.
pub fn borders() -> Vec<BigInt> {
    let near = [0, 32, 62, 63, 64, 127, 128]
        .into_iter()
        .flat_map(|bits| [-1, 0, 1].map(|by| power_of_two(bits) + by));
    near.flat_map(|number| [-&number, number]).collect()
}
