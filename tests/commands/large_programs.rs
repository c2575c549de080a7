//! The limits on source, from both sides.

use gmachine_tests::Scratch;

fn repeated(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect::<Vec<_>>().join(separator)
}

fn prints(name: &str, source: &str, output: &str) {
    let scratch = Scratch::with(name, source);
    for level in ["-O0", "-O2"] {
        assert_eq!(scratch.run(&format!("gmc run {level} {name}")).success(), output);
    }
}

#[test]
fn a_list_of_50_000_elements() {
    prints(
        "a.hs",
        &format!("main = print (sum [{}])", repeated(50_000, ", ", |n| n.to_string())),
        "1250025000\n",
    );
}

#[test]
fn a_do_block_of_5_000_statements() {
    let statements = repeated(2_500, "\n", |n| format!("  x{n} <- pure (x{} + 1)\n  print x{n}", n - 1));
    let output = repeated(2_500, "", |n| format!("{n}\n"));
    prints("a.hs", &format!("main = do\n  let x0 = 0 :: Int\n{statements}"), &output);
}

#[test]
fn a_type_of_1_000_constructors() {
    let constructors = repeated(1_000, " | ", |n| format!("C{n}"));
    let source = format!(
        "data T = {constructors} deriving (Eq, Ord, Show, Read, Enum, Bounded)\n\
         main = print (maximum [minBound .. maxBound :: T], succ (read \"C500\" :: T))"
    );
    prints("a.hs", &source, "(C1000,C501)\n");
}

#[test]
fn terms_10_000_deep() {
    prints("a.hs", &format!("main = print {}0{}", "(1 + ".repeat(10_000), ")".repeat(10_000)), "10000\n");
    prints("a.lam", &format!("{}0{}", "(+ 1 ".repeat(10_000), ")".repeat(10_000)), "10000\n");
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for name in ["a.hs", "a.lam", "a.core"] {
        let scratch = Scratch::with(name, format!("main = {}", "(".repeat(1_000_000)));
        scratch.run(&format!("gmc check {name}")).failure(1, &format!("{name}:1:")).failure(1, "nest");
    }
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let padded = |size: usize| Scratch::with("a.hs", format!("main = print 1\n{}", " ".repeat(size - 15)));
    assert_eq!(padded(16 << 20).run("gmc run a.hs").success(), "1\n");
    padded((16 << 20) + 1).run("gmc run a.hs").failure(1, "16 MB");
}
