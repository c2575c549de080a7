//! Division of a long number by one word, which programs that compute digits spend their time on.
//!
//! Schoolbook division waits for each word's remainder before it can start on the next. Here the remainders at a
//! few places are found first, by a sum of products that hardly wait for each other. With its remainder known, a
//! stretch is an exact multiple of the divisor, and can be divided from its low end through the divisor's inverse
//! modulo 2⁶⁴ (Jebelean, "An algorithm for exact division"). The processor works on all stretches at once.

use dashu_int::UBig;

/// A number of fewer words does not repay the preparation.
const LEAST_WORDS: usize = 32;
/// So that the sum of [`BLOCK`] + 2 products fits in two words.
const MOST_DIVISOR: u64 = 1 << 61;
/// The words that one sum takes in.
const BLOCK: usize = 4;
const STRETCHES: usize = 4;

pub(super) fn applies(dividend: &[u64], divisor: u64) -> bool {
    dividend.len() >= LEAST_WORDS && divisor < MOST_DIVISOR && divisor.count_ones() > 1
}

pub(super) fn remainder(dividend: &[u64], divisor: u64) -> u64 {
    Folder::new(divisor).remainder(0, dividend)
}

pub(super) fn quotient(dividend: &[u64], divisor: u64) -> UBig {
    let twos = divisor.trailing_zeros();
    let (odd, length) = (divisor >> twos, dividend.len() / STRETCHES);
    let folder = Folder::new(odd);
    let mut rests = [0; STRETCHES];
    let (mut above, mut end) = (0, dividend.len());
    for (index, rest) in rests.iter_mut().enumerate().rev() {
        *rest = folder.remainder(above, &dividend[index * length..end]);
        (above, end) = (*rest, index * length);
    }

    // Each round of Newton's method doubles the bits that are right, of which an odd number has three.
    let inverse = (0..5).fold(odd, |guess, _| guess.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(guess))));
    let divide = |word: u64, rest: &mut u64| {
        let (exact, has_borrowed) = word.overflowing_sub(*rest);
        let digit = exact.wrapping_mul(inverse);
        *rest = ((u128::from(digit) * u128::from(odd)) >> u64::BITS) as u64 + u64::from(has_borrowed);
        digit
    };
    let mut words = dividend.to_vec();
    let (stretches, top) = words.split_at_mut(STRETCHES * length);
    for place in 0..length {
        for (index, rest) in rests.iter_mut().enumerate() {
            let word = &mut stretches[index * length + place];
            *word = divide(*word, rest);
        }
    }
    for word in top {
        *word = divide(*word, &mut rests[STRETCHES - 1]);
    }
    UBig::from_words(&words) >> twos as usize
}

/// Finds remainders by replacing each power of 2⁶⁴ with its own.
struct Folder {
    divisor: u128,
    powers: [u64; BLOCK + 2],
}

impl Folder {
    fn new(divisor: u64) -> Folder {
        let (divisor, mut powers) = (u128::from(divisor), [1; BLOCK + 2]);
        for index in 1..powers.len() {
            powers[index] = ((u128::from(powers[index - 1]) << u64::BITS) % divisor) as u64;
        }
        Folder { divisor, powers }
    }

    /// Of the number that has these words, and `above` on top of them.
    fn remainder(&self, above: u64, words: &[u64]) -> u64 {
        let (lowest, blocks) = words.as_rchunks::<BLOCK>();
        let sum = blocks.iter().rev().fold(above.into(), |sum, block| self.fold(sum, block));
        (self.fold(sum, lowest) % self.divisor) as u64
    }

    /// A number of two words with the same remainder as that of `sum` on top of at most [`BLOCK`] words.
    #[inline(always)]
    fn fold(&self, sum: u128, block: &[u64]) -> u128 {
        let product = |word: u64, place: usize| u128::from(word) * u128::from(self.powers[place]);
        let own: u128 = block.iter().enumerate().map(|(place, word)| product(*word, place)).sum();
        own + product(sum as u64, block.len()) + product((sum >> u64::BITS) as u64, block.len() + 1)
    }
}
