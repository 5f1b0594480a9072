//! A value of the request together with its path, so that whatever reads it can report on it.

use super::findings::Findings;
use super::spelling::{nearest, stands_for};
use crate::api::request::Record;
use crate::api::{Code, InputError, Warning};
use crate::language::{Language, Quoted, Word, shortened};
use crate::phrase;
use crate::problem::limits::MAX_LIST_ITEMS;
use serde_json::{Map, Number, Value};

/// A JSON value, or one item of a comma-separated list.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    Absent,
    Flag(bool),
    Number(&'a Number),
    /// Not blank.
    Text(&'a str),
    /// Not empty.
    List(&'a [Value]),
    Object(&'a Map<String, Value>),
}

impl<'a> Raw<'a> {
    pub fn of(value: &'a Value) -> Self {
        match value {
            Value::Null => Self::Absent,
            Value::Bool(flag) => Self::Flag(*flag),
            Value::Number(number) => Self::Number(number),
            Value::String(text) => Self::of_text(text),
            Value::Array(items) if items.is_empty() => Self::Absent,
            Value::Array(items) => Self::List(items),
            Value::Object(members) => Self::Object(members),
        }
    }

    fn of_text(text: &'a str) -> Self {
        if text.trim().is_empty() { Self::Absent } else { Self::Text(text) }
    }

    /// Text as it is written, or a number as JavaScript would write it.
    pub fn to_text(self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.into()),
            Self::Number(number) => {
                let text = number.to_string();
                Some(text.strip_suffix(".0").unwrap_or(&text).into())
            }
            _ => None,
        }
    }
}

impl Word for Raw<'_> {
    fn write(&self, language: Language, out: &mut String) {
        match *self {
            Self::Absent => phrase!(Nothing).write(language, out),
            Self::Flag(flag) => out.push_str(if flag { "true" } else { "false" }),
            Self::Number(_) => out.push_str(&self.to_text().unwrap_or_default()),
            Self::Text(text) => Quoted(text).write(language, out),
            Self::List(_) => phrase!(AList).write(language, out),
            Self::Object(_) => phrase!(AnObject).write(language, out),
        }
    }
}

#[derive(Clone, Copy)]
enum Step {
    Name(&'static str),
    Index(usize),
    /// The request itself, or a lone value that stands for a list of one.
    Same,
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub raw: Raw<'a>,
    parent: Option<&'a Field<'a>>,
    step: Step,
    is_lenient: bool,
    pub findings: &'a Findings,
}

impl<'a> Field<'a> {
    pub fn root(request: &'a Value, findings: &'a Findings) -> Self {
        Self { raw: Raw::of(request), parent: None, step: Step::Same, is_lenient: false, findings }
    }

    fn child<'b>(&'b self, raw: Raw<'b>, step: Step) -> Field<'b> {
        Field { raw, parent: Some(self), step, ..*self }
    }

    /// The same field, in which a wrong value is a warning and no error.
    pub fn lenient(self) -> Self {
        Self { is_lenient: true, ..self }
    }

    pub fn get(&self, name: &'static str) -> Field<'_> {
        let value = if let Raw::Object(members) = self.raw { members.get(name) } else { None };
        self.child(value.map_or(Raw::Absent, Raw::of), Step::Name(name))
    }

    /// Whether it has the member, even as an empty list.
    pub fn has(&self, name: &str) -> bool {
        matches!(self.raw, Raw::Object(members) if members.get(name).is_some_and(|value| !value.is_null()))
    }

    /// Some clients write `false` for every empty field.
    pub fn is_absent(&self) -> bool {
        matches!(self.raw, Raw::Absent | Raw::Flag(false))
    }

    /// Whether it is an object. It reports anything else that is present, and each member that `record` lacks.
    pub fn is_record(&self, record: &Record) -> bool {
        let Raw::Object(members) = self.raw else {
            self.refuse::<()>(phrase!(AnObject));
            return false;
        };
        for name in members.keys().filter(|name| record.field(name).is_none()) {
            self.warn_of_unknown(name, record);
        }
        true
    }

    /// The items of an array. A lone value is a list of one.
    pub fn items(&self, limit: usize) -> Vec<Field<'_>> {
        match self.raw {
            _ if self.is_absent() => Vec::new(),
            Raw::List(items) => self.within(limit, &mut items.iter().map(Raw::of)),
            raw => vec![self.child(raw, Step::Same)],
        }
    }

    /// The items of an array or of comma-separated text.
    pub fn split(&self, limit: usize) -> Vec<Field<'_>> {
        match self.raw {
            Raw::Text(text) if text.contains(',') => self.within(limit, &mut text.split(',').map(Raw::of_text)),
            _ => self.items(limit),
        }
    }

    /// The items of a list of objects.
    pub fn records(&self, record: &Record) -> Vec<Field<'_>> {
        let mut items = self.items(MAX_LIST_ITEMS);
        items.retain(|item| item.is_record(record));
        items
    }

    fn within<'b>(&'b self, limit: usize, items: &mut dyn Iterator<Item = Raw<'b>>) -> Vec<Field<'b>> {
        let fields = items.take(limit).enumerate().map(|(index, raw)| self.child(raw, Step::Index(index))).collect();
        let excess = items.count();
        if excess > 0 {
            self.error(phrase!(TooManyItems, limit + excess, limit));
        }
        fields
    }

    pub fn path(&self) -> String {
        let path = self.parent.map(Field::path).unwrap_or_default();
        match self.step {
            Step::Name(name) => joined(&path, name),
            Step::Index(index) => format!("{path}[{index}]"),
            Step::Same => path,
        }
    }

    pub fn error(&self, message: &dyn Word) {
        if self.is_lenient {
            self.warn(Code::InvalidValue, phrase!(Ignored, message));
        } else {
            self.findings.add_error(InputError::new(self.path(), self.findings.language.say(message)));
        }
    }

    /// Reports that it is missing, and what beside it may have been meant for it.
    pub fn miss(&self, message: &dyn Word) {
        let members = if let Some(Raw::Object(members)) = self.parent.map(|it| it.raw) { Some(members) } else { None };
        match members.and_then(|members| members.keys().find(|name| stands_for(name, self.name()))) {
            Some(name) => self.error(phrase!(Misnamed, message, name, self.name())),
            None => self.error(message),
        }
    }

    /// Reports that the value, if there is one, is not what it must be.
    pub fn refuse<T>(&self, expected: &dyn Word) -> Option<T> {
        if !self.is_absent() {
            self.error(phrase!(MustBe, expected, self.raw));
        }
        None
    }

    /// `remark` continues a sentence that starts with the path.
    pub fn warn(&self, code: Code, remark: &dyn Word) {
        self.findings.add_warning(code, self.name(), &|| self.warning(code, remark));
    }

    pub fn warning(&self, code: Code, remark: &dyn Word) -> Warning {
        let path = self.path();
        let mut warning = Warning::new(code, format!("{path} {}", self.findings.language.say(remark)));
        let is_whole_item = self.owner().is_some_and(|(_, owner)| std::ptr::eq(owner, self));
        warning.constraint_name = (!is_whole_item).then(|| self.name().to_ascii_uppercase());
        warning.value = self.raw.to_text().map(|text| shortened(&text));
        warning.path = Some(path);
        if let Some((object_type, owner)) = self.owner() {
            warning.object_type = Some(object_type.into());
            warning.id = owner.get("id").raw.to_text();
        }
        warning
    }

    fn warn_of_unknown(&self, name: &str, record: &Record) {
        self.findings.add_warning(Code::UnknownField, name, &|| {
            let path = joined(&self.path(), &shortened(name));
            let remark = match nearest(name, record) {
                Some(known) => self.findings.language.say(phrase!(DidYouMean, phrase!(UnknownField), known)),
                None => self.findings.language.say(phrase!(UnknownField)),
            };
            Warning {
                message: format!("{path} {remark}"),
                constraint_name: None,
                value: Some(shortened(name)),
                path: Some(path),
                ..self.warning(Code::UnknownField, &remark)
            }
        });
    }

    pub fn name(&self) -> &'static str {
        match self.step {
            Step::Name(name) => name,
            _ => self.parent.map_or("", Field::name),
        }
    }

    /// The order, resource or depot that it belongs to.
    fn owner(&self) -> Option<(&'static str, &Field<'a>)> {
        let parent = self.parent?;
        match parent.step {
            Step::Name("orders") => Some((Warning::ORDER, self)),
            Step::Name("resources") => Some((Warning::RESOURCE, self)),
            Step::Name("depots") => Some((Warning::DEPOT, self)),
            _ => parent.owner(),
        }
    }
}

fn joined(path: &str, name: &str) -> String {
    if path.is_empty() { name.into() } else { format!("{path}.{name}") }
}
