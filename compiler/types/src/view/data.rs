//! Questions about data types and newtypes, and about those that literals have.

use std::rc::Rc;

use gmc_names::{known, spelling};
use gmc_source::Global;
use gmc_source::work::spend;

use super::{Fit, View};
use crate::entity::{Constructor, Equation, Form, TypeDefinition, TypeEntity};
use crate::ty::{Shape, Type};

/// The types whose literals are constants.
#[derive(Debug, Clone, Copy)]
pub enum Number {
    Int,
    Integer,
    Double,
    Float,
}

impl Number {
    pub fn is_floating(self) -> bool {
        matches!(self, Number::Double | Number::Float)
    }
}

impl View<'_> {
    /// The data family that the type applies, if it does.
    pub fn data_family(&self, ty: &Type) -> Option<Global> {
        let name = self.head_name(ty)?;
        matches!(self.entities.ty(name)?.definition, TypeDefinition::DataFamily).then_some(name)
    }

    /// The data type that has the constructors of this application: for a family, its instance.
    pub fn data_type(&self, head: &Type, arguments: &[Type]) -> Option<Rc<TypeEntity>> {
        let Some(family) = self.data_family(head) else { return self.entities.ty(head.name()?) };
        self.entities.ty(self.data_instance(family, arguments)?.result.name()?)
    }

    /// The equation that leads from this application of a data family to the data type of its instance.
    pub fn data_instance(&self, family: Global, arguments: &[Type]) -> Option<Rc<Equation>> {
        Some(self.open_equation(family, arguments)?.0)
    }

    /// The equation of the instance of a data family that declares the constructor.
    pub fn instance_of(&self, constructor: &Constructor) -> Option<Rc<Equation>> {
        let (Some(family), Form::Data(con)) = (self.data_family(&constructor.result), &constructor.form)
        else {
            return None;
        };
        self.entities.open_equations(family).into_iter().find(|instance| instance.result.is(con.family))
    }

    /// The selector of the field of this name, if the type is a record that has one.
    pub fn field_named(&self, record: &Type, name: &str) -> Option<Global> {
        let (head, arguments) = self.spine(record);
        let owner = self.data_type(&head, &arguments)?;
        owner.constructors().iter().filter_map(|&it| self.entities.constructor(it)).find_map(|constructor| {
            spend(1 + constructor.labels.len() as u64 / 4);
            constructor.labels.iter().copied().find(|&label| spelling(label) == name)
        })
    }

    /// The type that a newtype wraps. With too few arguments, it has to end in those that are missing.
    pub fn unwrap_newtype(&self, head: &Type, arguments: &[Type]) -> Option<Type> {
        let entity = self.data_type(head, arguments)?;
        let TypeDefinition::Data { constructors, is_newtype: true, .. } = &entity.definition else {
            return None;
        };
        let constructor = self.entities.constructor(*constructors.first()?)?;
        let parameters = self.spine(&constructor.result).1;
        let mut wrapped = constructor.fields.first()?.clone();
        for missing in parameters.get(arguments.len()..)?.iter().rev() {
            let (function, last) = self.whnf(&wrapped).split_application()?;
            let Shape::Bound(variable) = missing.shape() else { return None };
            if self.compare(&last, missing) != Fit::Yes || function.mentions(*variable) {
                return None;
            }
            wrapped = function;
        }
        Some(wrapped.substitute(&self.match_all(&parameters, arguments).1))
    }

    pub fn as_list(&self, ty: &Type) -> Option<Type> {
        match self.whnf(ty).shape() {
            Shape::Apply(list, element) if self.whnf(list).is(known::list()) => Some(element.clone()),
            _ => None,
        }
    }

    pub fn is_string(&self, ty: &Type) -> bool {
        self.as_list(ty).is_some_and(|element| self.whnf(&element).is(known::char()))
    }

    pub fn number_type(&self, ty: &Type) -> Option<Number> {
        let name = self.whnf(ty).name()?;
        let numbers = [
            (known::int(), Number::Int),
            (known::integer(), Number::Integer),
            (known::double(), Number::Double),
            (known::float(), Number::Float),
        ];
        numbers.into_iter().find_map(|(known, number)| (known == name).then_some(number))
    }
}
