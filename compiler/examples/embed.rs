//! Prices an order by rules written in Haskell, which ask the host what each item costs.

use gmachine::Compiler;
use gmachine::vm::{Bytecode, Limits, Machine, Value};

const RULES: &str = r#"
module Rules where

foreign import ccall "price" price :: String -> IO Int
foreign export ccall total :: [(String, Int)] -> IO Int

-- Every third of a kind is free.
total order = sum <$> sequence [(* (n - n `div` 3)) <$> price item | (item, n) <- order]
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytecode = Bytecode::load(&Compiler::new().compile("Rules.hs", RULES)?.bytes)?;
    let mut machine = Machine::new(&bytecode, Limits { fuel: Some(1_000_000), ..Limits::default() })?;
    machine.define("price", |arguments| match arguments {
        [Value::String(item)] if item == "tea" => Ok(250.into()),
        [Value::String(item)] if item == "scone" => Ok(310.into()),
        other => Err(format!("{other:?} is not on the menu")),
    });
    let total = machine.call("total", [vec![("tea", 3), ("scone", 1)].into()])?;
    assert_eq!(total, Value::Int(810));
    println!("{total:?}");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
