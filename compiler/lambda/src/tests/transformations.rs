//! Worked examples of the passes, compared up to renaming.

use gmc_enriched::{Expr, Primitive};
use gmc_eval::{Capture, Options, Step};
use gmc_source::on_deep_stack;

use super::{by_name, have_alike_terms, normalize, read, run, transform};
use crate::{Pass, Purpose};

/// Definitions are compared as the variables that `abstract` makes of them, so their names do not count.
fn check(pass: Pass, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        let actual = transform(input, pass);
        let [ours, theirs] =
            [&actual[..], expected].map(|text| read(text, Purpose::Transform).transform(Pass::Abstract));
        let is_alike = have_alike_terms(&ours, &theirs) && actual.lines().count() == expected.lines().count();
        assert!(is_alike, "{input}\ngave\n{actual}not\n{expected}");
    }
}

#[test]
fn applied() {
    let cases = [
        ("λ0. a", "λv. IF (EQUALS 0 v) a FAIL"),
        ("λ(PAIR x y). x", "λv. (λx.λy. x) (SEL-PAIR-1 v) (SEL-PAIR-2 v)"),
        ("(λ(CONS x _). x) a [] b", "FATBAR (UNPACK-SUM-CONS (λx.λv. x) a) b"),
        ("letrec x = f y, y = g y in x", "(λy. (λx. x) (f y)) (Y (λy. g y))"),
    ];
    for (input, expected) in cases {
        assert_eq!(transform(input, Pass::Applied).trim_end(), expected);
    }
}

#[test]
fn lift() {
    check(
        Pass::Lift,
        &[
            ("(λx. (λy. + y x) x) 4", "$Y w y = + y w\n$X x = $Y x x\nmain = $X 4"),
            ("λf. (λx. f (x x)) (λx. f (x x))", "$p f x = f (x x)\n$q f = $p f ($p f)\nmain = $q"),
            (
                "λy. g (λx. h (λz. + y (* x z)))",
                "$S y x z = + y (* x z)\n$T y x = h ($S y x)\n$U y = g ($T y)\nmain = $U",
            ),
            ("letrec x = CONS 1 x in x", "$x = CONS 1 $x\nmain = $x"),
            ("λm. letrec f = λn. g m (f n) in f 1", "$f m n = g m ($f m n)\n$h m = $f m 1\nmain = $h"),
            ("λx. (λy. * y y) x", "$s y = * y y\nmain = $s"),
            ("λx. g (λy. h x y) x", "$s x = g (h x) x\nmain = $s"),
            ("λf.λx. f x", "$s f x = f x\nmain = $s"),
            ("+ 1 2", "+ 1 2"),
        ],
    );
}

#[test]
fn lazy_lift() {
    check(
        Pass::LazyLift,
        &[
            ("g = λx.λy. + y (sqrt x)\nmain = g", "$g1 e y = + y e\ng x = $g1 (sqrt x)\nmain = g"),
            ("f x = + x (* 2 3)\nmain = f", "$six = * 2 3\nf x = + x $six\nmain = f"),
        ],
    );
}

#[test]
fn full_laziness_takes_the_root_once() {
    let roots = |pass| {
        let lifted = transform("g = λx.λy. + y (sqrt x)\nf = g 4\n+ (f 1) (f 2)", pass);
        let mut count = 0;
        let mut on_step = |step: Step| {
            count += usize::from(
                matches!(step.redex, Expr::Apply(head, _) if *head == Expr::Primitive(Primitive::IntegerSqrt)),
            );
            true
        };
        let options = Options { on_step: Some(&mut on_step), ..Options::default() };
        gmc_eval::evaluate(&read(&lifted, Purpose::Run).program(), &mut Capture::default(), options);
        count
    };
    assert_eq!([roots(Pass::Lift), roots(Pass::LazyLift)], [2, 1]);
}

#[test]
fn abstraction() {
    assert_eq!(transform("f x = y", Pass::Abstract), "f = λx. y\n");
    assert_eq!(transform("let f = e in L", Pass::Abstract), "(λf. L) e\n");
    assert_eq!(transform("main = g\ng = f\nf x = f x", Pass::Abstract), "(λf. (λg. g) f) (Y (λf.λx. f x))\n");
}

#[test]
fn sink() {
    check(
        Pass::Sink,
        &[
            (
                "(λp. (λq. q p) (λp.λf. (p f) (p f))) (λf.λx. f (x x))",
                "λf. (λp. (p f) (p f)) (λf.λx. f (x x))",
            ),
            ("(λx. b) (f a)", "b"),
            ("(λx. g (h x x) b) (f a)", "g ((λx. h x x) (f a)) b"),
            ("(λx.λy. x) (f a)", "(λx.λy. x) (f a)"),
            ("(λx.λy. x y) y", "λz. y z"),
            ("(λx. (λy. x y (y x)) b) a", "(λx. (λy. x y (y x)) b) a"),
            ("(λx. (λy. x x y y) b) a", "(λy. (λx. x x) a y y) b"),
        ],
    );
}

#[test]
fn drop_params() {
    check(
        Pass::DropParams,
        &[
            (
                "(λg. k (λn. (g m p n) (g q p n)) (f x)) (λx.λo.λy. o x y)",
                "(λg. k (λn. (g m n) (g q n)) (f x)) (λx.λy. p x y)",
            ),
            ("λf. (λp. (p f) (p f)) (λf.λx. f (x x))", "λf. (λp. p p) (λx. f (x x))"),
            ("λf. (λp. f (p p f)) (λq.λx. x (q q x))", "λf. (λp. f (p p)) (λq. f (q q))"),
            ("(λg. (λh. k (h a 1) (g a 2)) g) (λx.λy. x y)", "(λg. (λh. k (h 1) (g 2)) g) (λy. a y)"),
            ("(λg. k (g (f a) 1) (g (f a) 2)) (λx.λy. x y)", "(λg. k (g 1) (g 2)) (λy. f a y)"),
            ("(λg. k (g (f a) 1) (g (f a) 2)) (λx.λy. x x y)", "(λg. k (g 1) (g 2)) ((λx.λy. x x y) (f a))"),
            ("Y (λf.λm.λn. g m (f m (h n))) a b", "Y (λf.λn. g a (f (h n))) b"),
        ],
    );
}

#[test]
fn drop_params_leaves_what_it_cannot_follow() {
    let unchanged = [
        "(λg. k (g a) g) (λx. x)",
        "(λg. (λh. k (h b) (g a)) g) (λx. x)",
        "(λg. λn. k (g n) (g n)) (λx. x)",
        // The function made for one v is called with the next.
        "Y (λf.λv.λold. (λg. IF (= v 1) (old v) (f (+ v 1) g)) (λx. x)) 0 (Y (λz. z))",
    ];
    check(Pass::DropParams, &unchanged.map(|text| (text, text)));
}

#[test]
fn dropping() {
    check(Pass::Drop, &[("p f x = f (x x)\nq p f = (p f) (p f)\nmain = q p", "λf. (λp. p p) (λx. f (x x))")]);
}

#[test]
fn terms_ten_thousand_deep_go_through_everything() {
    const DEPTH: usize = 10_000;
    let nest = |before: &str, inner: &str, after: &str| before.repeat(DEPTH) + inner + &after.repeat(DEPTH);
    on_deep_stack(|| {
        let sums = nest("+ 1 (", "0", ")");
        let redexes = format!("(λx. {}) {DEPTH}", nest("(λx. ", "x", ") x"));
        for text in [&sums, &redexes] {
            assert_eq!(run(text), DEPTH.to_string());
            assert_eq!(normalize(text, 1_000_000).unwrap(), DEPTH.to_string());
            for pass in super::properties::PASSES {
                assert_eq!(run(&transform(text, pass)), DEPTH.to_string());
            }
        }
        let pure = format!("(λf.λx. {}) \"a\" (λx. x) (λx. x)", nest("f (", "x", ")"));
        assert_eq!(by_name(&pure, 1_000_000).unwrap(), "a".repeat(DEPTH));
        assert!(read(&pure, Purpose::Unlambda).unlambda().is_ok());
    })
    .unwrap();
}
