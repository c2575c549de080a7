//! Each kind of file, as people write it and with mistakes.

use gmc_project::{Component, Description, Flags, Format, Kind, Mistake, Script, Settings, Version};

/// Files with one mistake each, after a line `== name => message`.
const MISTAKES: &str = include_str!("mistakes.txt");

fn read(name: &str, text: &str) -> Result<(), Mistake> {
    match name {
        "p.cabal" => Description::read(text, Format::Cabal, &|_| Flags::new()).map(drop),
        "package.yaml" => Description::read(text, Format::Hpack, &|_| Flags::new()).map(drop),
        "cabal.project" => Settings::default().add_cabal(text, 1),
        _ => Script::read(text).map(drop),
    }
}

fn cases() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    MISTAKES[3..].split("\n== ").map(|case| {
        let (title, text) = case.split_once('\n').unwrap();
        let (name, message) = title.split_once(" => ").unwrap();
        (name, message, text)
    })
}

fn cabal(body: &str) -> Description {
    Description::read(&format!("name: p\nversion: 1\n{body}"), Format::Cabal, &|_| Flags::new()).unwrap()
}

fn dependencies(component: &Component) -> Vec<String> {
    component.dependencies.iter().map(|it| format!("{} {}", it.libraries.join("+"), it.range)).collect()
}

#[test]
fn each_mistake_has_its_line_and_cause() {
    for (name, message, text) in cases() {
        assert_eq!(read(name, text).map_err(|mistake| mistake.to_string()), Err(message.into()));
    }
}

#[test]
fn no_change_of_one_character_causes_a_panic() {
    for (name, _, text) in cases() {
        for (at, _) in text.char_indices() {
            for new in ["", "{", "}", "\"", "(", ":", ",", "\n", "é", "*", "&"] {
                if let Err(mistake) = read(name, &format!("{}{new}{}", &text[..at], &text[at + 1..])) {
                    assert!((1..=text.lines().count() as u32 + 2).contains(&mistake.line), "{mistake}");
                }
            }
        }
    }
}

#[test]
fn what_would_grow_without_end_is_refused() {
    let doubling: String = (0..40).map(|n| format!("common c{}\n  import: c{n}, c{n}\n", n + 1)).collect();
    let aliases: String = (0..40).map(|n| format!("a{0}: &a{0} [*a{n}, *a{n}]\n", n + 1)).collect();
    for (name, text, words) in [
        ("p.cabal", format!("name: p\nversion: 1\ncommon c0\n  x: y\n{doubling}"), "import too much"),
        ("p.cabal", "if true {\n".repeat(100_000), "nests more than"),
        ("cabal.project", format!("if {}", "(".repeat(100_000)), "nests more than"),
        ("cabal.project", format!("constraints: a {}", "(".repeat(100_000)), "nests more than"),
        ("package.yaml", format!("a0: &a0 x\n{aliases}"), "too large"),
        ("package.yaml", format!("a:\n {}", "- ".repeat(100_000)), "nests more than"),
    ] {
        assert!(read(name, &text).unwrap_err().cause.contains(words), "{words}");
    }
}

#[test]
fn braces_may_stand_anywhere_and_a_set_of_versions_is_no_section() {
    let package = cabal(
        "library\n{\n  if os(osx) { cpp-options: -DA } else { cpp-options: -DB -DC=1,2 }\n\
         \x20 build-depends: q:{a, b} == { 1.0,\n\t  2.0 }\n  if true -- always\n    ghc-options: -XCPP -optP-UB\n}",
    );
    assert_eq!(package.components[0].macros, ["C=1,2"]);
    assert_eq!(package.components[0].extensions, [("CPP".into(), 9)]);
    assert_eq!(dependencies(&package.components[0]), ["a+b ==1.0 || ==2.0"]);
}

#[test]
fn braces_around_a_value_free_it_from_indentation() {
    let package =
        cabal("description: {\nAny text.\n.\nAt all. }\nlibrary\n  build-depends:\n  { mtl\n  , text\n  }");
    assert_eq!(dependencies(&package.components[0]), ["mtl -any", "text -any"]);
}

#[test]
fn a_file_without_sections_has_a_library_and_executables() {
    let package = cabal("Build-Depends: mtl\nExposed-Modules: A\n\nExecutable: tool\nMain-Is: T.hs\n");
    let [library, tool] = &package.components[..] else { panic!("{package:?}") };
    assert_eq!((library.kind, library.name.as_str(), tool.name.as_str()), (Kind::Library, "p", "tool"));
    assert_eq!(dependencies(tool), ["mtl -any"]);
}

#[test]
fn an_automatic_flag_follows_the_built_in_versions_and_a_manual_one_does_not() {
    let body =
        "library\n  if flag(old)\n    build-depends: time < 1.5, old-locale\n  else\n    build-depends: time";
    assert_eq!(dependencies(&cabal(&format!("flag Old\n{body}")).components[0]), ["time -any"]);
    assert_eq!(cabal(&format!("flag old\n  manual: True\n{body}")).components[0].dependencies.len(), 2);
}

#[test]
fn a_misspelt_field_gets_a_warning() {
    let warnings = cabal("library\n  build-depend: base\n  other-extensions: CPP\n  cc-options: -O").warnings;
    let cause = "the field `build-depend` is ignored; did you mean `build-depends`?".into();
    assert_eq!(warnings, [Mistake { line: 4, cause }]);
}

#[test]
fn hpack_shares_its_top_fields_and_has_anchors_and_conditions() {
    let text = "\
name: p
_common: &common
  ghc-options: [-Wall, -DSHARED]
dependencies: {base: '>= 4', text: 1.2}
flags:
  fast: {default: no, manual: yes}
library:
  source-dirs: my src
  when:
    - condition: flag(fast)
      then: {dependencies: vector}
      else: {dependencies: [{name: array, version: '< 1'}]}
executables:
  tool:
    <<: *common
    main: Tools.Cli.start
";
    let package = Description::read(text, Format::Hpack, &|_| Flags::new()).unwrap();
    let [library, tool] = &package.components[..] else { panic!("{package:?}") };
    assert!(library.exposes_all && library.source_folders == ["my src"]);
    assert_eq!(dependencies(library), ["base >=4", "text ==1.2", "array <1"]);
    assert_eq!(tool.main_file, Some(("Tools/Cli.hs".into(), 16)));
    assert_eq!(
        (tool.main_name.as_deref(), &tool.macros[..]),
        (Some("Tools.Cli.start"), &["SHARED".to_owned()][..])
    );
}

#[test]
fn a_freeze_file_and_a_stack_file_pin_versions_and_set_flags() {
    let (mut cabal, mut stack) = (Settings::default(), Settings::default());
    let freeze = "constraints: any.lens ==5.1,\n  lens -inlining +j,\n  setup.lens ==4,\n  any.base installed\nallow-newer: a:text";
    cabal.add_cabal(freeze, 1).unwrap();
    stack
        .add_stack(
            "extra-deps: [lens-5.1@rev:1]\nflags: {lens: {inlining: false, j: true}}\nallow-newer: true",
        )
        .unwrap();
    for settings in [cabal, stack] {
        assert_eq!(settings.constraints["lens"].pinned(), Version::parse("5.1").as_ref());
        assert_eq!(settings.flags_of("lens", false), [("inlining".into(), false), ("j".into(), true)].into());
        assert!(settings.ignores_bounds_on("text"));
    }
}

#[test]
fn a_remark_is_no_header() {
    for text in
        ["-- stack machine\nmain = pure ()", "x = \"{- cabal: -}\"", "\n-- stack script --package late"]
    {
        assert!(Script::read(text).unwrap().is_none(), "{text}");
    }
}
