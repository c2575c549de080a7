//! The reference tables in the docs come from the tables in the code.

use std::fmt::Write;

use gmachine_bytecode::{Instruction, Primitive, Purity};
use gmachine_tests::{Scratch, checkout, expect_file};

fn page() -> String {
    std::fs::read_to_string(checkout("docs/bytecode.md")).unwrap()
}

fn with_table(page: &str, name: &str, table: &str) -> String {
    let start = format!("<!-- {name} -->\n");
    let (before, rest) = page.split_once(&start).unwrap();
    format!("{before}{start}{table}{}", &rest[rest.find("<!-- end -->").unwrap()..])
}

#[test]
fn the_bytecode_page_lists_the_instructions_and_primitives() {
    let mut instructions = "| | instruction | operands | meaning |\n| --- | --- | --- | --- |\n".to_owned();
    for row in Instruction::TABLE {
        let operands: Vec<_> = row.operands.iter().map(|(name, kind)| format!("`{name}`: {kind}")).collect();
        writeln!(
            instructions,
            "| {} | `{}` | {} | {} |",
            row.number,
            row.mnemonic,
            operands.join("; "),
            row.meaning
        )
        .unwrap();
    }
    let mut primitives = "| primitive | type | | meaning |\n| --- | --- | --- | --- |\n".to_owned();
    for primitive in Primitive::ALL {
        let kinds: Vec<_> = primitive
            .operands()
            .iter()
            .chain([&primitive.result()])
            .map(|kind| format!("{kind:?}"))
            .collect();
        let purity = match primitive.purity() {
            Purity::Cheap => "cheap",
            Purity::Pure => "",
            Purity::Effect => "effect",
        };
        writeln!(
            primitives,
            "| `{}` | {} | {purity} | {} |",
            primitive.name(),
            kinds.join(" → "),
            primitive.meaning()
        )
        .unwrap();
    }
    let page = with_table(&with_table(&page(), "instructions", &instructions), "primitives", &primitives);
    expect_file(&checkout("docs/bytecode.md"), &page);
}

#[test]
fn the_gcode_example_runs() {
    let page = page();
    let example = page
        .split("```")
        .find_map(|block| block.strip_prefix("text\n").filter(|code| code.contains("prints 42")));
    assert_eq!(Scratch::with("a.gasm", example.unwrap()).run("gmc run a.gasm").success(), "42");
}
