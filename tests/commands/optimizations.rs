//! Each pass of the optimizer pays on the kind of program that it is for, and leaves the result alone.

use gmachine_tests::Scratch;

/// Checks that without these passes, the statistic is at least a third larger.
#[track_caller]
fn saves(passes: &str, statistic: &str, source: &str) {
    let scratch = Scratch::with("a.hs", source);
    let measure = |options: &str| {
        let ended = scratch.run(&format!("gmc run --stats {options} a.hs"));
        let count = ended.stderr.lines().find_map(|line| line.strip_prefix(statistic)).unwrap();
        (count.trim().parse::<u64>().unwrap(), ended.success())
    };
    let options: String = passes.split(' ').map(|pass| format!("--without {pass} ")).collect();
    let ((with, output), (without, expected)) = (measure(""), measure(&options));
    assert_eq!(output, expected);
    assert!(with * 4 <= without * 3, "{statistic}: {with} with {passes}, and {without} without");
}

const LOOP: &str = "
total :: Int -> Int -> Int
total 0 s = s
total n s = total (n - 1) (s + n `div` (n `mod` 7 + 1))
main = print (total 10000 0)";

const STATE: &str = "
import Control.Monad.State.Strict
count :: MonadState Int m => Int -> m ()
count 0 = pure ()
count n = modify' (+ n) >> count (n - 1)
main = print (execState (count 10000) 0)";

#[test]
fn inlining() {
    saves("inlining", "reductions", LOOP);
}

#[test]
fn strictness() {
    saves("strictness", "allocated bytes", LOOP);
}

#[test]
fn specialization() {
    saves("specialization", "instructions", STATE);
}

#[test]
fn arity_raising_and_saturation() {
    let source = "
data Term = Leaf | Both Term Term
size :: Term -> Int -> Int
size Leaf = (+ 1)
size (Both a b) = size a . size b
main = print (size (iterate (\\t -> Both t t) Leaf !! 12) 0)";
    saves("arity-raising saturation", "allocated bytes", source);
}

#[test]
fn fusion() {
    saves("fusion", "allocated bytes", "main = print (sum [x * x | x <- [1 .. 10000 :: Int], odd x])");
}

#[test]
fn contification() {
    let source = "main = print (sum [x * y | x <- [1 .. 100 :: Int], y <- [1 .. x]])";
    saves("contification", "reductions", source);
}

#[test]
fn worker_wrapper() {
    let source = "
fibs :: Int -> (Int, Int)
fibs 0 = (0, 1)
fibs n = case fibs (n - 1) of (!a, !b) -> (b, a + b)
main = print (fibs 10000)";
    saves("worker-wrapper", "allocated bytes", source);
}

#[test]
fn static_arguments() {
    let source = "
total :: (Int -> Int) -> Int -> Int
total f n = if n < 2 then f n else total f (n - 1) + total f (n - 2)
main = print (total (* 3) 18, total negate 18)";
    saves("static-arguments", "reductions", source);
}

#[test]
fn literals() {
    let source = r#"main = print (sum [length (words "a few short words" !! mod n 4) | n <- [1 .. 1000]])"#;
    saves("literals full-laziness", "instructions", source);
}

#[test]
fn dynamic_eagerness() {
    let source = "
{-# NOINLINE next #-}
next :: (Int, Int) -> (Int, Int)
next (a, b) = (a + 1, b + 2)
main = print (iterate next (0, 0) !! 10000)";
    saves("dynamic-eagerness", "reductions", source);
}

#[test]
fn a_thunk_that_fails_is_not_taken_for_a_function() {
    let source = "
import System.Environment
main = do
  arguments <- getArgs
  let f = if null arguments then error \"forced\" else \\x -> x + 1 :: Int
  f `seq` print (map f (map length arguments), map f [])";
    Scratch::with("a.hs", source).run("gmc run a.hs").failure(1, "forced");
}

/// The call-arity analysis must see that the library runs `main` once, and `main` the constant.
#[test]
fn actions_that_are_run_once_build_no_closures() {
    let source = "
import Control.Monad
import Data.IORef
add :: IORef Int -> Int -> IO ()
add cell n = let d = gcd n 360 in when (d > 1) (modifyIORef' cell (+ d))
work :: IO ()
work = do
  cell <- newIORef 0
  forM_ [1 .. 300] $ \\i -> forM_ [1 .. 300] $ \\j -> add cell (i * j)
  add cell 6
  readIORef cell >>= print
main = putStrLn \"start\" >> work";
    let bytes = allocation(source);
    assert!(bytes < 90_000, "{bytes}");
}

/// The bytes that the program allocates.
fn allocation(source: &str) -> u64 {
    let ended = Scratch::with("a.hs", source).run("gmc run --stats a.hs");
    let bytes = ended.stderr.lines().find_map(|line| line.strip_prefix("allocated bytes")).unwrap();
    bytes.trim().parse().unwrap()
}

#[test]
fn actions_over_a_nested_comprehension_or_a_map_build_no_closures() {
    let source = "
import Data.IORef
import qualified Data.Map as Map
main = do
  cell <- newIORef (0 :: Int)
  n <- (+ 300) <$> readIORef cell
  sequence_ [modifyIORef' cell (+ i * j) | i <- [1 .. n], j <- [1 .. n], (i + j) `mod` 3 == 0]
  let table = Map.fromList [(i, i) | i <- [1 .. 20]]
  mapM_ (\\k -> mapM_ (\\x -> modifyIORef' cell (+ x * k)) table) [1 .. 100]
  readIORef cell >>= print";
    let bytes = allocation(source);
    assert!(bytes < 60_000, "{bytes}");
}

#[test]
fn a_pipeline_of_vectors_builds_none() {
    let source = "
import qualified Data.Vector.Unboxed as U
scale :: Int -> U.Vector Int -> U.Vector Int
scale k = U.map (* k)
total :: U.Vector Int -> Int
total = U.sum . U.filter even
main = do
  let n = length (show (10 ^ 9)) * 10000
  print (total (scale 3 (U.enumFromN 0 n)))
  print (U.maximum (U.scanl' (+) 0 (U.take n (U.drop 5 (U.generate n (`mod` 7))))))
  print (U.length (U.zipWith3 (\\a b c -> a + b + c) (U.replicate n 1) (U.filter odd (U.enumFromTo 1 n)) (U.generate n id)))";
    let bytes = allocation(source);
    assert!(bytes < 20_000, "{bytes}");
}

#[test]
fn call_patterns() {
    saves(
        "call-patterns",
        "allocated bytes",
        "main = print (maximum [n * n `mod` 1009 | n <- [1 .. 10000 :: Int]])",
    );
}

#[test]
fn peeling() {
    let source = "
import Data.Array.Unboxed
row :: UArray (Int, Int) Int -> Int -> Int
{-# NOINLINE row #-}
row table i = sum [table ! (i, j) * table ! (j, i) | j <- [0 .. 99]]
main = print (sum (map (row (listArray ((0, 0), (99, 99)) (repeat 2))) [0 .. 99]))";
    saves("peeling", "instructions", source);
}

/// Each constant is traced, in a function that is called a hundred times.
#[test]
fn a_constant_inside_a_function_is_computed_once() {
    let source = r#"
import Data.Array
import qualified Data.Map as Map
import Debug.Trace
import Text.Parsec
number, table, list, knot, memo, parser :: Int -> Int
number n = n + trace "number" (2 ^ 40)
table n = values Map.! n where values = trace "table" (Map.fromList (zip [1 .. 100] [7 ..]))
list n = squares !! n where squares = trace "list" (map (^ 2) [0 ..])
knot n = fibs !! n where fibs = trace "knot" (0 : 1 : zipWith (+) fibs (tail fibs))
memo n = steps ! n where steps = trace "memo" (listArray (0, 100) (0 : [steps ! (i `div` 2) + 1 | i <- [1 ..]]))
parser n = either (const 0) length (parse digits "" (show n)) where digits = many1 (choice (trace "parser" (map char "0123456789")))
invariant :: [Int] -> Int
{-# NOINLINE invariant #-}
invariant xs = length (filter (\x -> x * 2 > trace "invariant" (maximum xs)) xs)
main = print (sum [f n | f <- [number, table, list, knot, memo, parser], n <- [1 .. 100]], invariant [1 .. 100])"#;
    let ended = Scratch::with("a.hs", source).run("gmc run a.hs");
    let mut traced: Vec<&str> = ended.stderr.lines().collect();
    traced.sort_unstable();
    assert_eq!(traced, ["invariant", "knot", "list", "memo", "number", "parser", "table"]);
}
