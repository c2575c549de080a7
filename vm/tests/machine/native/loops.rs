//! Generated programs that make sense, and so run long: nested loops and branches over more variables than there are
//! registers, with thunks, calls, arrays and numbers that need boxes.

use fastrand::Rng;

use super::{DOUBLES, INTS, SUPPORT, assert_tiers_agree};
use crate::load;

#[test]
fn generated_loops_agree() {
    let seeds = std::env::var("GMACHINE_RANDOM_PROGRAMS").map_or(300, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let text = Writer::program(seed);
        assert_eq!(assert_tiers_agree(&load(&text), 1 << 20, &format!("seed {seed}")), Ok(0), "seed {seed}");
    }
}

/// `mix` takes more arguments than travel in registers, `curried` returns a function, `power` calls itself with
/// raw numbers, and `two` has two results.
const FUNCTIONS: &str = "
.function mix 9
    prim int.sub, prim int.xor, prim int.add, prim int.sub, prim int.mul, slide 1, prim int.sub, prim int.add, return
.function minus 2
    prim int.sub, return
.function curried 1
    mkpap minus 1, return
.function power 3
    push 0, intjump 0 done | _ more
done:
    push 3, push 3, prim int.toDouble, prim double.add, return
more:
    push 3, push 0, prim double.mul, push 3, push 0, prim int.mul, push 2, pushint 1, prim int.sub, call power
    push 4, prim double.sub, return
.function two 2 results 2
    push 1, push 1, prim int.add, return
";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int,
    Integer,
    Double,
    /// Of 8 words.
    Bytes,
    /// Of 8 `Int`s.
    Array,
}

struct Writer {
    random: Rng,
    text: String,
    /// The variables, which lie at the bottom of the stack.
    variables: Vec<Kind>,
    depth: usize,
    labels: usize,
}

impl Writer {
    fn program(seed: u64) -> String {
        let text = ".function main 0\n pushint 64, prim bytes.new, pushint 8, pushint 1, prim array.new\n"
            .to_owned();
        let variables = vec![Kind::Bytes, Kind::Array];
        let mut writer = Writer { random: Rng::with_seed(seed), text, variables, depth: 2, labels: 0 };
        for _ in 0..writer.random.usize(2..36) {
            let kind =
                writer.pick(&[Kind::Int, Kind::Int, Kind::Int, Kind::Double, Kind::Double, Kind::Integer]);
            writer.expression(kind, 1);
            writer.variables.push(kind);
        }
        writer.block(3);
        for kind in writer.variables.split_off(2).into_iter().rev() {
            writer.write(
                if kind == Kind::Double { "call printDouble, pop 1" } else { "call print, pop 1" },
                -1,
            );
        }
        format!("{} return\n{FUNCTIONS}{SUPPORT}", writer.text)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn write(&mut self, code: &str, pushed: isize) {
        self.text += &format!("{code}\n");
        self.depth = self.depth.checked_add_signed(pushed).unwrap();
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("L{}", self.labels)
    }

    fn push(&mut self, variable: usize) {
        self.write(&format!("push {}", self.depth - 1 - variable), 1);
    }

    fn block(&mut self, nesting: u32) {
        for _ in 0..self.random.usize(1..6) {
            match self.random.u32(..10) {
                0..2 if nesting > 0 => {
                    let (again, more, done, turns) =
                        (self.label(), self.label(), self.label(), self.random.u32(..5));
                    self.write(
                        &format!("pushint {turns}\n{again}:\n intjump 0 {done} | _ {more}\n{more}:"),
                        1,
                    );
                    self.block(nesting - 1);
                    self.write(&format!("pushint -1, prim int.add, jump {again}\n{done}:\n pop 1"), -1);
                }
                2..4 if nesting > 0 => self.branch(|writer| writer.block(nesting - 1)),
                4 => {
                    let (array, primitive) =
                        self.pick(&[(0, "bytes.write64"), (0, "bytes.write16"), (1, "array.write")]);
                    self.element(array);
                    self.expression(Kind::Int, 2);
                    self.write(&format!("prim {primitive}, pop 1"), -3);
                }
                _ => {
                    let variable = self.random.usize(2..self.variables.len());
                    self.expression(self.variables[variable], 3);
                    self.write(&format!("store {}", self.depth - 2 - variable), -1);
                }
            }
        }
    }

    fn element(&mut self, array: usize) {
        self.push(array);
        self.expression(Kind::Int, 0);
        self.write("pushint 7, prim int.and", 0);
    }

    /// A comparison or a switch, whose arms all leave the stack as deep.
    fn branch(&mut self, arm: impl Fn(&mut Writer)) {
        let (kind, test) = self.pick(&[
            (Kind::Int, "int.lt"),
            (Kind::Int, "word.lt"),
            (Kind::Int, "int.ne"),
            (Kind::Int, "value.areEvaluated"),
            (Kind::Integer, "integer.le"),
            (Kind::Double, "double.lt"),
            (Kind::Int, "int.rem"),
        ]);
        let labels: Vec<_> = (0..if test == "int.rem" { 6 } else { 2 }).map(|_| self.label()).collect();
        if let [yes, no] = &labels[..] {
            self.expression(kind, 1);
            self.expression(kind, 1);
            self.write(&format!("prim {test}, casejump True {yes} | False {no}"), -1);
        } else {
            let step = self.pick(&[1, 1000]);
            let arms: String =
                (-2..).zip(&labels[1..]).map(|(key, to)| format!("{} {to} | ", key * step)).collect();
            self.expression(kind, 1);
            self.write(
                &format!(
                    "pushint 5, prim int.rem, pushint {step}, prim int.mul, intjump {arms}_ {}",
                    labels[0]
                ),
                0,
            );
        }
        let (join, depth) = (self.label(), self.depth);
        for label in labels {
            self.depth = depth;
            self.write(&format!("{label}:\n pop 1"), -1);
            arm(self);
            self.write(&format!("jump {join}"), 0);
        }
        self.write(&format!("{join}:"), 0);
    }

    fn expression(&mut self, kind: Kind, size: u32) {
        let variables: Vec<_> =
            (0..self.variables.len()).filter(|index| self.variables[*index] == kind).collect();
        match self.random.u32(..if size == 0 { 4 } else { 16 }) {
            0..3 if !variables.is_empty() => {
                let variable = self.pick(&variables);
                self.push(variable);
            }
            0..4 if kind == Kind::Double => {
                let number = self.pick(DOUBLES);
                self.write(&format!("pushconst {number}"), 1);
            }
            0..4 => {
                let number = self.pick(INTS);
                self.write(&format!("pushint {number}"), 1);
            }
            4 => self.branch(|writer| writer.expression(kind, size - 1)),
            5 | 6 => {
                self.expression(kind, size - 1);
                let code = self.pick(&[
                    "mkthunk identity",
                    "call identity",
                    "eval",
                    "push 0, pack Pair, mkselect Pair 1",
                ]);
                self.write(code, 0);
            }
            7 if kind == Kind::Int => {
                let (array, primitive) =
                    self.pick(&[(0, "bytes.read64"), (0, "bytes.read8"), (1, "array.read")]);
                self.element(array);
                self.write(&format!("prim {primitive}"), -1);
            }
            _ => {
                let &(operands, code) = self.random.choice(operations(kind)).unwrap();
                for operand in operands {
                    self.expression(*operand, if operands.len() > 2 { 0 } else { size - 1 });
                }
                self.write(code, 1 - operands.len() as isize);
            }
        }
    }
}

/// Code that gives a kind of number, with the operands that it takes. None of it fails.
fn operations(kind: Kind) -> &'static [(&'static [Kind], &'static str)] {
    use Kind::{Double, Int, Integer};
    match kind {
        Double => &[
            (&[Double, Double], "prim double.add"),
            (&[Double, Double], "prim double.mul"),
            (&[Double, Double], "prim double.div"),
            (&[Double], "prim double.negate"),
            (&[Double], "prim double.sin"),
            (&[Double], "prim float.narrow"),
            (&[Int], "prim int.toDouble"),
            (&[Double, Int], "pushint 2, call power"),
        ],
        Integer => &[
            (&[Integer, Integer], "prim integer.add"),
            (&[Integer, Int], "prim integer.mul"),
            (&[Integer], "pushint 10, prim integer.div"),
            (&[Integer, Integer], "prim integer.gcd"),
            (&[Int], "eval"),
        ],
        _ => &[
            (&[Int, Int], "prim int.add"),
            (&[Int, Int], "prim int.sub"),
            (&[Int, Int], "prim int.mul"),
            (&[Int, Int], "prim int.xor"),
            (&[Int, Int], "prim int.and"),
            (&[Int, Int], "prim int.shiftLeft"),
            (&[Int, Int], "prim word.shiftRight"),
            (&[Int], "pushint 1000003, prim int.mod"),
            (&[Int], "pushint 12, prim int.quot"),
            (&[Int, Int], "pushint 1, prim int.or, prim int.mod"),
            (&[Integer], "prim integer.toInt"),
            (&[Double, Double], "prim double.le, prim value.tag"),
            (&[Int, Int], "call two, prim int.xor"),
            (&[Int, Int], "pushglobal curried, apply 2"),
            (&[Int, Int], "pushglobal minus, mkthunk identity, apply 1, apply 1"),
            (&[Int, Int], "mkthunk minus"),
            (&[Int; 9], "call mix"),
            (&[Int; 9], "pushglobal mix, apply 9"),
            (&[Int; 9], "pushglobal mix, apply 2, apply 7"),
        ],
    }
}
