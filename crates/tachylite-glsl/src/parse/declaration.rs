//! Declarations: qualifiers, types, variables, blocks and functions.

use super::Parser;
use super::ast::{
    BaseType, Block, Declaration, Declarator, Dimensions, Function, LayoutItem, Name, Parameter, Qualifier,
    QualifierKind, StorageWord, TypeSpecifier, Variables,
};
use crate::diagnostic::{Result, ensure};
use crate::ir::{Interpolation, Memory, Precision, Sampling};
use crate::preprocess::TokenKind;

impl<'a> Parser<'a, '_> {
    /// Any declaration, with its semicolon or its body.
    pub(super) fn declaration(&mut self) -> Result<Declaration<'a>> {
        if self.eat("precision") {
            return self.precision_statement();
        }
        let qualifiers = self.qualifiers()?;
        if !qualifiers.is_empty() {
            if self.eat(";") {
                return Ok(Declaration::Defaults(qualifiers));
            }
            let only_requalifies = qualifiers
                .iter()
                .all(|qualifier| matches!(qualifier.kind, QualifierKind::Invariant | QualifierKind::Precise));
            match (self.peek().kind, self.peek_at(1).text) {
                (TokenKind::Identifier, "{") => return self.block(qualifiers),
                (TokenKind::Identifier, "," | ";") if only_requalifies => {
                    let names = self.separated(Self::name)?;
                    self.expect(";")?;
                    return Ok(Declaration::Requalify(qualifiers, names));
                }
                _ => {}
            }
        }
        let ty = self.type_specifier()?;
        if self.peek_at(1).is("(") && !self.peek().is(";") {
            return self.function(qualifiers, ty);
        }
        // The grammar lets the list start with a declaration that has no name, as in `int, a;`.
        let has_names = self.eat(",") || !self.peek().is(";");
        let declarators = if has_names { self.separated(Self::initialized_declarator)? } else { &[] };
        self.expect(";")?;
        Ok(Declaration::Variables(self.alloc(Variables { qualifiers, ty, declarators })))
    }

    fn precision_statement(&mut self) -> Result<Declaration<'a>> {
        let Some(QualifierKind::Precision(precision)) = simple_qualifier(self.peek().text) else {
            return Err(self.unexpected("`lowp`, `mediump` or `highp`"));
        };
        self.advance();
        let ty = self.type_specifier()?;
        self.expect(";")?;
        Ok(Declaration::Precision(precision, self.alloc(ty)))
    }

    pub(super) fn qualifiers(&mut self) -> Result<&'a [Qualifier<'a>]> {
        self.many(|parser| {
            let token = parser.peek();
            let simple = simple_qualifier(token.text);
            if token.kind != TokenKind::Keyword || (simple.is_none() && !matches!(token.text, "layout" | "subroutine"))
            {
                return Ok(None);
            }
            let word = parser.word();
            let kind = match simple {
                Some(kind) => kind,
                None if word.text == "layout" => QualifierKind::Layout(parser.qualifier_list(Self::layout_item)?),
                None if parser.peek().is("(") => QualifierKind::Subroutine(parser.qualifier_list(Self::name)?),
                None => QualifierKind::Subroutine(&[]),
            };
            Ok(Some(Qualifier { kind, word }))
        })
    }

    fn qualifier_list<T: Copy>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<&'a [T]> {
        self.expect("(")?;
        let items = self.separated(item)?;
        self.expect(")")?;
        Ok(items)
    }

    fn layout_item(&mut self) -> Result<LayoutItem<'a>> {
        let name = if self.peek().is("shared") { self.word() } else { self.name()? };
        let value = self.eat("=").then(|| self.nested(Self::conditional).copied()).transpose()?;
        Ok(LayoutItem { name, value })
    }

    pub(super) fn built_in_type(&mut self) -> Option<&'a str> {
        if self.peek().is("unsigned") && self.peek_at(1).text == "int" {
            self.tokens = &self.tokens[2..];
            return Some("uint");
        }
        (self.peek().kind == TokenKind::TypeName).then(|| self.advance().text)
    }

    pub(super) fn type_specifier(&mut self) -> Result<TypeSpecifier<'a>> {
        let token = self.peek();
        let base = if let Some(name) = self.built_in_type() {
            BaseType::BuiltIn(name)
        } else if self.eat("struct") {
            let name = (!self.peek().is("{")).then(|| self.name()).transpose()?;
            BaseType::Struct(name, self.members()?)
        } else if token.kind == TokenKind::Identifier {
            // An unknown qualifier reads as a type's name, so this is the place to explain it.
            let next = self.peek_at(1);
            let cannot_follow = next.is("(") || matches!(next.kind, TokenKind::Keyword | TokenKind::TypeName);
            if cannot_follow && let Some(error) = self.unavailable_word(token) {
                return Err(error);
            }
            BaseType::Named(self.advance().text)
        } else {
            return Err(self.unexpected("a type"));
        };
        Ok(TypeSpecifier { base, dimensions: self.dimensions()?, position: token.position })
    }

    fn dimensions(&mut self) -> Result<Dimensions<'a>> {
        self.many(|parser| {
            if !parser.eat("[") {
                return Ok(None);
            }
            let size = (!parser.peek().is("]")).then(|| parser.nested(Self::conditional).copied()).transpose()?;
            parser.expect("]")?;
            Ok(Some(size))
        })
    }

    fn declarator(&mut self) -> Result<Declarator<'a>> {
        Ok(Declarator { name: self.name()?, dimensions: self.dimensions()?, initializer: None })
    }

    fn initialized_declarator(&mut self) -> Result<Declarator<'a>> {
        let declarator = self.declarator()?;
        let initializer = self.eat("=").then(|| self.initializer()).transpose()?;
        Ok(Declarator { initializer, ..declarator })
    }

    /// The braces of a struct or a block.
    fn members(&mut self) -> Result<&'a [Variables<'a>]> {
        let position = self.position();
        self.expect("{")?;
        let members = self.many(|parser| {
            if parser.eat("}") {
                return Ok(None);
            }
            let qualifiers = parser.qualifiers()?;
            let ty = parser.nested(Self::type_specifier)?;
            let declarators = parser.separated(Self::declarator)?;
            parser.expect(";")?;
            Ok(Some(Variables { qualifiers, ty, declarators }))
        })?;
        ensure!(!members.is_empty(), position, "a struct or block needs at least one member");
        Ok(members)
    }

    fn block(&mut self, qualifiers: &'a [Qualifier<'a>]) -> Result<Declaration<'a>> {
        let (name, members) = (self.name()?, self.members()?);
        let instance = (!self.peek().is(";")).then(|| self.declarator()).transpose()?;
        self.expect(";")?;
        Ok(Declaration::Block(self.alloc(Block { qualifiers, name, members, instance })))
    }

    fn function(&mut self, qualifiers: &'a [Qualifier<'a>], result: TypeSpecifier<'a>) -> Result<Declaration<'a>> {
        let name = self.name()?;
        self.expect("(")?;
        let parameters = self.parenthesized(Self::parameter)?;
        let body = (!self.eat(";")).then(|| self.compound()).transpose()?;
        Ok(Declaration::Function(self.alloc(Function { qualifiers, result, name, parameters, body })))
    }

    fn parameter(&mut self) -> Result<Parameter<'a>> {
        let (qualifiers, ty) = (self.qualifiers()?, self.type_specifier()?);
        let declarator = if self.peek().is(",") || self.peek().is(")") {
            Declarator { name: Name { text: "", position: ty.position }, dimensions: &[], initializer: None }
        } else {
            self.declarator()?
        };
        Ok(Parameter { qualifiers, ty, declarator })
    }
}

fn simple_qualifier(word: &str) -> Option<QualifierKind<'static>> {
    Some(match word {
        "const" => QualifierKind::Const,
        "in" => QualifierKind::Storage(StorageWord::In),
        "out" => QualifierKind::Storage(StorageWord::Out),
        "inout" => QualifierKind::Storage(StorageWord::InOut),
        "attribute" => QualifierKind::Storage(StorageWord::Attribute),
        "varying" => QualifierKind::Storage(StorageWord::Varying),
        "uniform" => QualifierKind::Storage(StorageWord::Uniform),
        "buffer" => QualifierKind::Storage(StorageWord::Buffer),
        "shared" => QualifierKind::Storage(StorageWord::Shared),
        "patch" => QualifierKind::Patch,
        "centroid" => QualifierKind::Sampling(Sampling::Centroid),
        "sample" => QualifierKind::Sampling(Sampling::Sample),
        "smooth" => QualifierKind::Interpolation(Interpolation::Smooth),
        "flat" => QualifierKind::Interpolation(Interpolation::Flat),
        "noperspective" => QualifierKind::Interpolation(Interpolation::NoPerspective),
        "invariant" => QualifierKind::Invariant,
        "precise" => QualifierKind::Precise,
        "lowp" => QualifierKind::Precision(Precision::Low),
        "mediump" => QualifierKind::Precision(Precision::Medium),
        "highp" => QualifierKind::Precision(Precision::High),
        "coherent" => QualifierKind::Memory(Memory::COHERENT),
        "volatile" => QualifierKind::Memory(Memory::VOLATILE),
        "restrict" => QualifierKind::Memory(Memory::RESTRICT),
        "readonly" => QualifierKind::Memory(Memory::READ_ONLY),
        "writeonly" => QualifierKind::Memory(Memory::WRITE_ONLY),
        _ => return None,
    })
}
