//! A needle whose elements the generator can see.

use crate::Algorithm;
use crate::plan::Plan;

/// The most elements that become states in code. Each can nest one loop deeper.
pub const UNROLL_LIMIT: usize = 64;

/// The most bytes in a literal needle.
pub const LITERAL_LIMIT: usize = 1 << 20;

/// The type of a needle's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ElementType {
    Bool,
    Char,
    Integer { name: &'static str, signed: bool, bits: u32 },
}

impl ElementType {
    pub(crate) const U8: Self = Self::Integer { name: "u8", signed: false, bits: 8 };
    pub(crate) const U16: Self = Self::Integer { name: "u16", signed: false, bits: 16 };

    /// The integer type with this name. The pointer-sized ones are taken at their widest.
    pub(crate) fn integer(name: &str) -> Option<Self> {
        const NAMES: [&str; 12] = [
            "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
        ];
        let name = NAMES.into_iter().find(|&known| known == name)?;
        let bits = name[1..].parse().unwrap_or(64);
        Some(Self::Integer { name, signed: name.starts_with('i'), bits })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Bool => "bool",
            Self::Char => "char",
            Self::Integer { name, .. } => name,
        }
    }

    /// The size in bytes.
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Bool => 1,
            Self::Char => 4,
            Self::Integer { bits, .. } => bits as usize / 8,
        }
    }
}

/// An element of any type, cast to `u128`.
pub(crate) type Element = u128;

/// The elements to search for.
#[derive(Debug)]
pub(crate) struct Needle {
    pub(crate) element_type: ElementType,
    pub(crate) elements: Vec<Element>,
}

impl Needle {
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let elements = bytes.iter().map(|&byte| byte.into()).collect();
        Self { element_type: ElementType::U8, elements }
    }

    /// The needle, if its elements are bytes.
    pub(crate) fn bytes(&self) -> Option<Vec<u8>> {
        (self.element_type == ElementType::U8)
            .then(|| self.elements.iter().map(|&element| element as u8).collect())
    }

    /// The bits that a pointer must have for each `usize` or `isize` element to fit.
    pub(crate) fn pointer_bits(&self) -> u32 {
        let bits = |&element: &Element| match self.element_type.name() {
            "usize" => Element::BITS - element.leading_zeros(),
            "isize" => Element::BITS + 1 - element.leading_zeros().max(element.leading_ones()),
            _ => 0,
        };
        self.elements.iter().map(bits).max().unwrap_or(0)
    }

    /// The elements as a search tells them apart.
    pub(crate) fn folded(&self, ignore_ascii_case: bool) -> Vec<Element> {
        let fold = |&element| match as_letter(element) {
            Some(letter) if ignore_ascii_case => letter.into(),
            _ => element,
        };
        self.elements.iter().map(fold).collect()
    }

    pub(crate) fn plan(&self, algorithm: Algorithm, ignore_ascii_case: bool) -> Plan {
        let plan = Plan::new(&self.folded(ignore_ascii_case), algorithm);
        match (self.element_type, algorithm) {
            (ElementType::Bool, Algorithm::Kmp) => plan.for_two_values(),
            _ => plan,
        }
    }
}

/// The lower-case form of an ASCII letter.
pub(crate) fn as_letter(element: Element) -> Option<u8> {
    u8::try_from(element).ok().filter(u8::is_ascii_alphabetic).map(|byte| byte.to_ascii_lowercase())
}

/// Refuses a literal of more than [`LITERAL_LIMIT`] bytes.
pub(crate) fn check_size(bytes: u128) -> Result<(), String> {
    if bytes <= LITERAL_LIMIT as u128 {
        return Ok(());
    }
    Err(format!(
        "this needle has {bytes} bytes, and the limit for a literal is 1 MiB ({LITERAL_LIMIT} \
         bytes); `Finder::new` takes a needle of any length at run time"
    ))
}

/// Refuses to make a function of more than [`UNROLL_LIMIT`] states.
pub(crate) fn check_unrollable(len: usize) -> Result<(), String> {
    if len <= UNROLL_LIMIT {
        return Ok(());
    }
    Err(format!(
        "this needle's length is {len}, and the limit for unrolling it into a function is \
         {UNROLL_LIMIT}; the expression form, `kmp!(needle)`, takes up to 1 MiB"
    ))
}
