//! The kinds of operand that instructions have, so that the verifier and the text form can treat
//! every instruction alike.

use crate::{ConstantId, ConstructorId, GlobalId, Label, PrimitiveId};

macro_rules! arguments {
    ($($kind:literal $variant:ident($view:ty) from $type:ty, $reader:ident, |$value:ident| $viewing:expr;)*) => {
        /// An operand of an instruction.
        #[derive(Debug, Clone, Copy)]
        pub(crate) enum Argument<'a> {
            $($variant($view),)*
        }

        /// Supplies operands, one after another.
        pub(crate) trait ArgumentSource {
            type Error;

            $(fn $reader(&mut self) -> Result<$type, Self::Error>;)*
        }

        $(impl AsArgument for $type {
            const KIND: &'static str = $kind;

            fn as_argument(&self) -> Argument<'_> {
                let $value = self;
                Argument::$variant($viewing)
            }

            fn read<S: ArgumentSource>(source: &mut S) -> Result<Self, S::Error> {
                source.$reader()
            }
        })*
    };
}

pub(crate) trait AsArgument: Sized {
    /// How the reference page calls operands of this type.
    const KIND: &'static str;

    fn as_argument(&self) -> Argument<'_>;

    fn read<S: ArgumentSource>(source: &mut S) -> Result<Self, S::Error>;
}

arguments! {
    "count" Count(u32) from u32, count, |count| *count;
    "int" Int(i64) from i64, int, |int| *int;
    "supercombinator" Global(GlobalId) from GlobalId, global, |id| *id;
    "constructor" Constructor(ConstructorId) from ConstructorId, constructor, |id| *id;
    "constant" Constant(ConstantId) from ConstantId, constant, |id| *id;
    "primitive" Primitive(PrimitiveId) from PrimitiveId, primitive, |id| *id;
    "label" Label(Label) from Label, label, |label| *label;
    "optional label" Default(Option<Label>) from Option<Label>, default_label, |label| *label;
    "list of constructor and label" ConstructorArms(&'a [(ConstructorId, Label)])
        from Box<[(ConstructorId, Label)]>, constructor_arms, |arms| arms;
    "list of int and label" IntArms(&'a [(i64, Label)]) from Box<[(i64, Label)]>, int_arms, |arms| arms;
}
