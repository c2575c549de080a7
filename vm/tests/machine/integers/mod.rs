//! The primitives on `Integer`, against independent arithmetic.
//!
//! The machine's integers are those of dashu-int, which picks an algorithm by the lengths of the operands.
//! A fault in one algorithm shows only at its own lengths, and often only for operands of some shape. So the
//! tests go to both sides of each length at which dashu-int 0.6.4 changes its way, and num-bigint gives the
//! right answers. All lengths are in words of 64 bits. Read the thresholds again when the crate is updated.

mod numbers;
mod probe;

use num_bigint::BigInt;
use num_integer::Integer;

use self::numbers::{Numbers, borders, power_of_two};
use self::probe::{gives, printed};

/// Of the shorter factor: inline words, unrolled loops, Karatsuba for products and for squares, Toom-3 and
/// Toom-4×2, Toom-4, chunks of the schoolbook product, the Fourier transform, and the end of Toom-4×2.
const PRODUCT_THRESHOLDS: [usize; 11] = [2, 8, 12, 24, 30, 32, 96, 1000, 1024, 2500, 4000];

/// Of the divisor or the quotient: inline words, and divide and conquer, whose halves are then multiplied.
const DIVISION_THRESHOLDS: [usize; 6] = [2, 32, 64, 192, 2000, 5000];

/// Inline words, Lehmer's steps on one word and on two, and divide and conquer for a long quotient.
const GCD_THRESHOLDS: [usize; 4] = [2, 4, 32, 300];

/// Inline words, the base case, and each halving that reaches a new way to divide or to square.
const ROOT_THRESHOLDS: [usize; 8] = [2, 4, 8, 120, 128, 384, 4000, 10_000];

/// Inline words, one chunk, the powers of ten that split a number, and their prepared reciprocals.
const DECIMAL_THRESHOLDS: [usize; 10] = [2, 16, 32, 63, 126, 505, 2020, 4040, 8080, 16_160];

/// The longer operand, in tenths of the shorter: balanced, the band of Toom-4×2 and its edges, and chunks.
const RATIOS: [usize; 9] = [10, 11, 14, 15, 20, 24, 25, 30, 47];

/// The lengths on both sides of each threshold, each as often as `work` allows, but at least `least` times.
fn lengths(thresholds: &[usize], work: usize, least: usize) -> impl Iterator<Item = usize> {
    let around = thresholds.iter().flat_map(|&threshold| threshold - 1..=threshold + 1);
    around.flat_map(move |length| std::iter::repeat_n(length, (work / length).clamp(least, 8 * least)))
}

#[track_caller]
fn check(primitive: &str, operands: &[&BigInt], expected: &BigInt) {
    let describe = |number: &&BigInt| match number.bits() {
        ..=256 => number.to_string(),
        bits => format!("{:?} {bits} bits", number.sign()),
    };
    assert!(
        gives(&format!("integer.{primitive}"), operands, expected),
        "{primitive} of {:?}",
        operands.iter().map(describe).collect::<Vec<_>>()
    );
}

fn check_divisions(a: &BigInt, b: &BigInt) {
    let (quotient, remainder) = a.div_rem(b);
    check("quot", &[a, b], &quotient);
    check("rem", &[a, b], &remainder);
    let rounds_down = remainder.sign() == -b.sign();
    check("div", &[a, b], &(quotient - u8::from(rounds_down)));
    check("mod", &[a, b], &(remainder + b * u8::from(rounds_down)));
}

fn check_linear_operations(a: &BigInt, b: &BigInt) {
    for (primitive, expected) in
        [("add", a + b), ("sub", a - b), ("and", a & b), ("or", a | b), ("xor", a ^ b)]
    {
        check(primitive, &[a, b], &expected);
    }
    for (primitive, holds) in [("eq", a == b), ("ne", a != b), ("lt", a < b), ("le", a <= b)] {
        let tag = printed(&format!("@, @, prim integer.{primitive}, prim value.tag"), &[a, b]);
        assert_eq!(tag, u8::from(holds).to_string(), "{primitive} of {a:x} and {b:x}");
    }
}

fn check_bits(a: &BigInt) {
    check("popCount", &[a], &a.magnitude().count_ones().into());
    check("bitLength", &[a], &a.bits().into());
    check("toInt", &[a], &((a + power_of_two(63)).mod_floor(&power_of_two(64)) - power_of_two(63)));
    let length = a.bits() as usize;
    for count in [0, 1, 62, 63, 64, 65, 128, length.saturating_sub(1), length, length + 64] {
        check("shift", &[a, &count.into()], &(a * power_of_two(count)));
        check("shift", &[a, &-BigInt::from(count)], &a.div_floor(&power_of_two(count)));
    }
}

#[test]
fn at_the_borders_of_words() {
    let borders = borders();
    for a in &borders {
        for b in &borders {
            check_linear_operations(a, b);
            check("mul", &[a, b], &(a * b));
            check("gcd", &[a, b], &a.gcd(b));
            if *b != BigInt::ZERO {
                check_divisions(a, b);
            }
        }
        check_bits(a);
        check("sqrt", &[&a.magnitude().clone().into()], &a.magnitude().sqrt().into());
        assert_eq!(printed("@", &[a]), a.to_string());
    }
}

#[test]
fn sums_comparisons_and_bits() {
    let mut numbers = Numbers::new(1);
    for length in lengths(&[2, 4, 8, 33, 300], 40, 3) {
        let a = numbers.signed(length);
        for b in
            [numbers.signed(length), numbers.signed(length.div_ceil(2)), numbers.signed(1) - &a, a.clone()]
        {
            check_linear_operations(&a, &b);
            check_linear_operations(&b, &a);
        }
        check_bits(&a);
    }
}

#[test]
fn products_and_squares() {
    let mut numbers = Numbers::new(2);
    for length in lengths(&PRODUCT_THRESHOLDS, 1000, 1) {
        let short = numbers.signed(length);
        check("mul", &[&short, &short], &(&short * &short));
        for ratio in RATIOS {
            let (a, b) = (numbers.signed(length * ratio / 10), numbers.signed(length));
            check("mul", &if numbers.0.bool() { [&a, &b] } else { [&b, &a] }, &(&a * &b));
        }
        let long = numbers.signed(1024 + length);
        check("mul", &[&long, &short], &(&long * &short));
    }
}

/// The transform picks its number of points and its modulus from both lengths.
#[test]
fn long_products_of_runs() {
    let mut numbers = Numbers::new(3);
    for most in [5000, 7000, 10_000].repeat(16).into_iter().chain([20_000, 40_000]) {
        let [a, b] = [(); 2].map(|()| {
            let bits = numbers.0.usize(most * 32..most * 64);
            numbers.runs(bits)
        });
        check("mul", &[&a, &b], &(&a * &b));
        check("mul", &[&a, &a], &(&a * &a));
        // A factor of ones alone gives the largest coefficients, and so the longest carries.
        check("mul", &[&(power_of_two(a.bits() as usize) - 1), &b], &((&b << a.bits()) - &b));
    }
}

#[test]
fn quotients_and_remainders() {
    let mut numbers = Numbers::new(4);
    for length in lengths(&DIVISION_THRESHOLDS, 1000, 1) {
        for other in [1, 33, length, 2 * length + 1] {
            let (divisor, quotient) = if numbers.0.bool() { (length, other) } else { (other, length) };
            let b = numbers.signed(divisor);
            // A shape in the dividend, or in the quotient with the least or the greatest remainder.
            let a = match numbers.0.bool() {
                true => numbers.signed(divisor + quotient),
                false => &b * numbers.signed(quotient) + numbers.0.i32(-1..=1),
            };
            check_divisions(&a, &b);
            check_divisions(&b, &(&a | BigInt::ONE));
        }
    }
}

/// The machine divides by one word itself, in stretches and blocks that the length need not fit.
#[test]
fn quotients_by_one_word() {
    let mut numbers = Numbers::new(9);
    for length in (30..52).chain([1000]) {
        for divisor in
            [3, 25, 57_121, 10_000, 3 << 59, (1 << 61) - 1, (1 << 61) + 1, numbers.0.u64(3..1 << 61)]
        {
            let b = BigInt::from(divisor);
            for a in [numbers.signed(length), power_of_two(64 * length) - 1, numbers.signed(length - 1) * &b]
            {
                check_divisions(&a, &b);
            }
        }
    }
}

#[test]
fn quotients_of_long_powers() {
    for (dividend, divisor) in [(700_000, 330_000), (1_200_000, 600_000), (2_000_000, 1_000_000)] {
        let (a, b) = (power_of_two(dividend), power_of_two(divisor));
        check("quot", &[&a, &b], &power_of_two(dividend - divisor));
        check("rem", &[&(&a - 1), &(&b - 1)], &(power_of_two(dividend % divisor) - 1));
    }
}

#[test]
fn greatest_common_divisors() {
    let mut numbers = Numbers::new(5);
    for length in lengths(&GCD_THRESHOLDS, 1000, 3) {
        let (a, common) = (numbers.signed(length), numbers.positive(length.div_ceil(3)));
        // Numbers that agree in their leading words have a long quotient in the second step.
        let near = &a + numbers.signed(length.div_ceil(2));
        for b in
            [numbers.signed(length), numbers.signed(length + 1), numbers.signed(length.div_ceil(2)), near]
        {
            let expected = a.gcd(&b);
            check("gcd", &[&a, &b], &expected);
            check("gcd", &[&(&b * &common), &(&a * &common)], &(expected * &common));
        }
    }
}

/// Euclid's algorithm in reverse, so the answer is known however long the numbers get.
#[test]
fn greatest_common_divisors_with_chosen_quotients() {
    let mut numbers = Numbers::new(6);
    for length in [10, 100, 300, 600, 1500].repeat(12) {
        let common = numbers.positive(length / 10);
        let (mut a, mut b) = (common.clone(), BigInt::ZERO);
        while a.bits() < 64 * length as u64 {
            let words = numbers.0.choice([1, 1, 2, 3, 33, length / 3]).unwrap();
            let quotient =
                if numbers.0.u32(..20) == 0 { numbers.positive(words) } else { numbers.0.u8(1..4).into() };
            (a, b) = (&a * quotient + b, a);
        }
        check("gcd", &[&a, &b], &common);
    }
}

#[test]
fn square_roots() {
    let mut numbers = Numbers::new(7);
    for length in lengths(&ROOT_THRESHOLDS, 1000, 1) {
        let root = numbers.positive(length.div_ceil(2));
        let square = &root * &root;
        check("sqrt", &[&square], &root);
        check("sqrt", &[&(&square - 1)], &(&root - 1));
        check("sqrt", &[&(&square + &root * 2)], &root);
        if length < 1000 {
            let a = numbers.positive(length);
            check("sqrt", &[&a], &a.sqrt());
        }
    }
}

#[test]
fn decimal_digits() {
    let mut numbers = Numbers::new(8);
    for length in lengths(&DECIMAL_THRESHOLDS, 2000, 1) {
        let a = numbers.signed(length);
        assert!(printed("@", &[&a]) == a.to_string(), "{} bits", a.bits());
    }
    // A word takes 19 digits, so these are the powers that numbers are split by.
    for digits in (0..14).map(|doublings| 19 << doublings) {
        let power = BigInt::from(10).pow(digits as u32);
        assert!(printed("@", &[&(&power - 1)]) == "9".repeat(digits), "{digits} nines");
        assert!(printed("@", &[&power]) == format!("1{}", "0".repeat(digits)), "{digits} zeros");
    }
}

/// Rust reads and writes the decimal digits of a double exactly, which makes it the judge here.
#[test]
fn to_and_from_doubles() {
    let mut numbers = Numbers::new(9);
    let mut integers = borders();
    for length in lengths(&[2, 16], 40, 5) {
        let halfway = BigInt::from(numbers.0.u64(1 << 53..1 << 54) | 1) << (64 * (length - 1));
        integers.extend([numbers.signed(length), &halfway - 1, &halfway + 1, halfway]);
    }
    for a in &integers {
        let length = a.bits() as i32;
        for power in
            [0, -length, 1024 - length, 1025 - length, -1022 - length, -1050 - length, -1074 - length]
        {
            let decimal = match power {
                0.. => (a << power).to_string(),
                _ => format!("{}e{power}", a * BigInt::from(5).pow(power.unsigned_abs())),
            };
            let nearest: f64 = decimal.parse().unwrap();
            let bits = BigInt::from(nearest.to_bits() as i64);
            let converted = printed("@, @, prim integer.toDouble, prim double.toBits", &[a, &power.into()]);
            assert_eq!(converted, bits.to_string(), "{a} times two to the {power}");
            if nearest.is_finite() {
                let whole: BigInt = format!("{:.0}", nearest.trunc()).parse().unwrap();
                assert_eq!(
                    printed("@, prim double.fromBits, prim double.truncate", &[&bits]),
                    whole.to_string()
                );
            }
        }
    }
}
