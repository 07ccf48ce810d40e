//! Static values, written as Rust.

use super::item::Item;
use crate::language::{Type, Value};

/// A longer list is written once, as a `static`.
const INLINE_ELEMENTS: usize = 8;
const INLINE_BYTES: usize = 32;

/// What the code round a literal does for it.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    /// Nothing: the literal must have its exact type by itself.
    Alone,
    /// It gives the type, and coerces.
    Typed,
    /// As `Typed`, and a `u8` reads best as a letter.
    Compared,
    /// As `Compared`, in a pattern.
    Pattern,
    /// As `Typed`, and a number reads best in hexadecimal.
    Mask,
    /// As `Alone`, in hexadecimal.
    LoneMask,
}

impl Item<'_> {
    pub fn literal(
        &mut self,
        value: Value,
        ty: &Type,
        name: Option<&str>,
        setting: Setting,
    ) -> String {
        let Some(left) = self.elements_left.checked_sub(1) else { return String::new() };
        self.elements_left = left;
        let parts = self.store.elements(value);
        match ty {
            Type::Bool => (value.scalar() != 0).to_string(),
            Type::Char => format!("'{}'", letter(value.scalar())),
            Type::Integer(integer) => {
                self.pointer_bits = self.pointer_bits.max(integer.pointer_bits(value.scalar()));
                number(value.scalar(), ty, setting)
            }
            Type::Loose { .. } | Type::Unknown(_) => {
                let is_mask = matches!(setting, Setting::Mask | Setting::LoneMask);
                let number = number(
                    value.scalar(),
                    ty,
                    if is_mask { Setting::Mask } else { Setting::Typed },
                );
                match ty.loose_integers().first().and_then(|id| self.witnesses.get(id)) {
                    Some(witness) if setting != Setting::Pattern => {
                        format!("[{number}, {witness}][0]")
                    }
                    _ => number,
                }
            }
            Type::Option(inner) => match parts.first() {
                Some(&payload) => format!("Some({})", self.literal(payload, inner, name, setting)),
                None if setting == Setting::Alone && inner.is_nameable() => {
                    format!("None::<{inner}>")
                }
                None if matches!(**inner, Type::Loose { id, .. } if self.witnesses.contains_key(&id)) =>
                {
                    format!(
                        "[None, Some({})][0]",
                        self.literal(Value::Scalar(0), inner, None, setting)
                    )
                }
                None => "None".to_owned(),
            },
            Type::Tuple(types) => {
                let fields = parts.iter().zip(&**types);
                tuple(
                    &fields
                        .map(|(&one, ty)| self.literal(one, ty, None, setting))
                        .collect::<Vec<_>>(),
                )
            }
            Type::Array(element, len) if is_repeated(parts) && !element.may_move() => {
                format!("[{}; {len}]", self.literal(parts[0], element, None, setting))
            }
            Type::Array(element, _) if **element == Type::U8 => {
                let place = self.sequence(value, element, name, setting);
                if place.starts_with('b') { format!("*{place}") } else { place }
            }
            Type::Array(element, _) | Type::Slice(element) => {
                self.sequence(value, element, name, setting)
            }
            Type::Vec(element) => {
                let array = Type::Array(element.clone(), parts.len());
                let slice = match is_repeated(parts) && !element.may_move() {
                    true => format!("&{}", self.literal(value, &array, name, Setting::Alone)),
                    false => self.literal(value, &array.reference(), name, Setting::Alone),
                };
                format!("<[_]>::to_vec({slice})")
            }
            Type::Reference(to) => match &**to {
                Type::Slice(element) if setting == Setting::Alone => {
                    format!("{}.as_slice()", self.sequence(value, element, name, setting))
                }
                Type::Array(element, _) | Type::Slice(element) => {
                    let place = self.sequence(value, element, name, setting);
                    if place.starts_with('b') { place } else { format!("&{place}") }
                }
                _ => format!("&{}", self.literal(value, to, name, setting)),
            },
        }
    }

    /// A byte string, an array or a table: something to index or to call a slice's method on.
    pub fn sequence(
        &mut self,
        value: Value,
        element: &Type,
        name: Option<&str>,
        setting: Setting,
    ) -> String {
        let is_bytes = *element == Type::U8;
        if value.len() > if is_bytes { INLINE_BYTES } else { INLINE_ELEMENTS }
            && element.is_nameable()
        {
            return self.table(value, element, name);
        }
        let elements = self.store.elements(value);
        if is_bytes {
            let bytes: Vec<_> = elements.iter().map(|byte| byte.scalar() as u8).collect();
            return format!("b\"{}\"", bytes.escape_ascii().to_string().replace("\\'", "'"));
        }
        if elements.is_empty() && setting == Setting::Alone && element.is_nameable() {
            self.allow("clippy::unnecessary_cast");
            return format!("([] as [{element}; 0])");
        }
        // The first gives its type to the rest.
        let settings = [setting].into_iter().chain(std::iter::repeat(Setting::Typed));
        let elements = elements.iter().zip(settings);
        let written: Vec<_> =
            elements.map(|(&one, how)| self.literal(one, element, None, how)).collect();
        format!("[{}]", written.join(", "))
    }

    /// The table that is read at a dynamic index, if it can be one. A row that is a `Vec` becomes
    /// an array or a slice, so that reading it allocates nothing.
    pub fn indexed(&mut self, value: Value, element: &Type, name: Option<&str>) -> Option<String> {
        let rows = self.store.elements(value);
        let element = match element {
            Type::Vec(part) if rows.iter().all(|row| row.len() == rows[0].len()) => {
                Type::Array(part.clone(), rows.first().map_or(0, |row| row.len()))
            }
            Type::Vec(part) => Type::slice_of((**part).clone()),
            _ => element.clone(),
        };
        element.is_nameable().then(|| self.table(value, &element, name))
    }

    fn table(&mut self, value: Value, element: &Type, name: Option<&str>) -> String {
        let key = (value, element.clone());
        if let Some(name) = self.tables.get(&key) {
            return name.clone();
        }
        let name = name.map(|name| name.trim_start_matches("r#").to_uppercase());
        let name = name.filter(|name| name.starts_with(|first: char| first.is_ascii_uppercase()));
        let name = self.reserve(name.as_deref().unwrap_or("TABLE"));
        let mut lines = vec![format!("static {name}: [{element}; {}] = [", value.len())];
        for row in self.store.elements(value).chunks(INLINE_ELEMENTS) {
            let row = row.iter().map(|&one| self.literal(one, element, None, Setting::Typed));
            lines.push(format!("    {},", row.collect::<Vec<_>>().join(", ")));
        }
        self.table_lines.extend(lines.into_iter().chain(["];".to_owned()]));
        self.tables.insert(key, name.clone());
        name
    }
}

fn is_repeated(elements: &[Value]) -> bool {
    elements.len() > 2 && elements.iter().all(|&one| one == elements[0])
}

pub fn tuple(fields: &[String]) -> String {
    format!("({}{})", fields.join(", "), if fields.len() == 1 { "," } else { "" })
}

fn letter(code: i128) -> String {
    match char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER) {
        '"' => "\"".to_owned(),
        other => other.escape_default().to_string(),
    }
}

fn number(number: i128, ty: &Type, setting: Setting) -> String {
    if *ty == Type::U8
        && matches!(setting, Setting::Compared | Setting::Pattern)
        && matches!(number, 9 | 10 | 13 | 32..127)
    {
        return format!("b'{}'", letter(number));
    }
    match ty {
        Type::Integer(wide) if wide.bits > 8 && number == wide.max() => {
            return format!("{ty}::MAX");
        }
        Type::Integer(wide) if wide.is_signed && number == wide.min() => {
            return format!("{ty}::MIN");
        }
        _ => {}
    }
    let is_negative = number < 0 && *ty != Type::U128;
    let magnitude = if is_negative { number.unsigned_abs() } else { number as u128 };
    let written = match magnitude {
        10.. if matches!(setting, Setting::Mask | Setting::LoneMask) => {
            format!("0x{}", grouped(&format!("{magnitude:X}"), 4))
        }
        _ => grouped(&magnitude.to_string(), 3),
    };
    let suffix = if matches!(setting, Setting::Alone | Setting::LoneMask) {
        format!("_{ty}")
    } else {
        String::new()
    };
    format!("{}{written}{suffix}", if is_negative { "-" } else { "" })
}

fn grouped(digits: &str, size: usize) -> String {
    let mut grouped = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if digits.len() > 4 && place > 0 && (digits.len() - place) % size == 0 {
            grouped.push('_');
        }
        grouped.push(digit);
    }
    grouped
}
