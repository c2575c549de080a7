//! The tokens that the lexer gives the parser.

use gmc_source::{Span, Symbol};

use crate::ast::{Inlining, Literal, Overlap};

/// The tokens of a file, the last of which is [`Kind::End`].
pub(crate) struct Tokens {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with tab stops 8 apart.
    pub column: u32,
    pub starts_line: bool,
}

/// A name, and the module that qualifies it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Word {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
}

macro_rules! kinds {
    ($($kind:ident = $text:literal),* $(,)?) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Kind {
            Variable(Word),
            Constructor(Word),
            Operator(Word),
            /// An index among the literals.
            Literal(u32),
            Inline(Inlining, Symbol),
            Overlap(Overlap),
            /// `{-# SOURCE #-}`, after `import`.
            Source,
            /// `!` in prefix position, as in `f !x`.
            Bang,
            /// `~` in prefix position.
            Tilde,
            /// `@` in prefix position, as in `read @Int`.
            TypeAt,
            /// The semicolon that layout puts before a line as deep as its block.
            NextItem,
            /// The brace that layout puts before a line less deep than its block.
            BlockEnd,
            /// `mdo` and `rec`, which are keywords under `RecursiveDo`.
            RecursiveDo,
            Rec,
            /// `.x` straight after a term or a parenthesis, under `OverloadedRecordDot`.
            Selection(Symbol),
            /// `M.do`, or with the flag `M.mdo`.
            QualifiedDo(Symbol, bool),
            /// `proc`, and the brackets `(|` and `|)`, under `Arrows`.
            Proc,
            OpenForm,
            CloseForm,
            /// `-<`, `-<<`, `>-` or `>>-`.
            ArrowTail { is_reversed: bool, is_higher: bool },
            /// `-` in prefix position, under `LexicalNegation`.
            Minus,
            /// `%` in prefix position, under `LinearTypes`.
            Percent,
            End,
            $($kind),*
        }

        impl Kind {
            /// The keyword, reserved operator or punctuation with this spelling.
            pub fn reserved(text: &str) -> Option<Kind> {
                match text {
                    $($text => Some(Kind::$kind),)*
                    _ => None,
                }
            }

            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Kind::$kind => Some($text),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    Case = "case", Class = "class", Data = "data", Default = "default", Deriving = "deriving", Do = "do",
    Else = "else", If = "if", Import = "import", In = "in", Infix = "infix", Infixl = "infixl",
    Infixr = "infixr", Instance = "instance", Let = "let", Module = "module", Newtype = "newtype",
    Of = "of", Then = "then", Type = "type", Where = "where", Underscore = "_",
    DotDot = "..", DoubleColon = "::", Equals = "=", Backslash = "\\", Bar = "|", LeftArrow = "<-",
    Arrow = "->", At = "@", DoubleArrow = "=>",
    OpenParen = "(", CloseParen = ")", OpenBracket = "[", CloseBracket = "]", OpenBrace = "{",
    CloseBrace = "}", Comma = ",", Semicolon = ";", Backquote = "`", Tick = "'",
    OpenUnboxed = "(#", CloseUnboxed = "#)",
}

impl Kind {
    /// Whether it is this unqualified variable or operator, such as `qualified` or `-`.
    pub fn is(self, text: &str) -> bool {
        matches!(self, Kind::Variable(word) | Kind::Operator(word) if word.qualifier.is_none() && word.text == text)
    }

    pub fn is_keyword(self) -> bool {
        self.spelling().is_some_and(|text| text.starts_with(char::is_alphabetic))
    }
}
