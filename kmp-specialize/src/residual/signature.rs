//! A residual function's signature, which is its source's less the static parameters.

use syn::{GenericArgument, ItemFn, PathArguments, ReturnType, Type};

use crate::lower::Numbers;
use crate::syntax::{parameters, spell};

/// From the lifetimes to the result, given the position and the binding of each parameter.
pub fn signature(source: &ItemFn, kept: &[(usize, String)], numbers: &Numbers) -> String {
    let types: Vec<_> = parameters(source).map(|parameter| &*parameter.ty).collect();
    let result = match &source.sig.output {
        ReturnType::Type(_, ty) => Some(&**ty),
        ReturnType::Default => None,
    };
    let given = lifetimes(kept.iter().map(|&(at, _)| types[at]));
    let returned = lifetimes(result.into_iter());
    let is_named =
        |lifetime: &Option<String>| match given.iter().filter(|&one| one == lifetime).count() {
            _ if lifetime.as_deref() == Some("'static") => true,
            0 => false,
            1 => given.len() > 1 && returned.contains(lifetime),
            _ => true,
        };
    let mut in_parameter =
        |lifetime: Option<String>| if is_named(&lifetime) { lifetime } else { None };
    let parameter = |(at, binding): &(usize, String)| {
        format!("{binding}: {}", write(types[*at], numbers, &mut in_parameter))
    };
    let parameters: Vec<_> = kept.iter().map(parameter).collect();

    // What borrowed from a static argument now borrows from a literal.
    let mut in_result = |lifetime: Option<String>| match lifetime {
        None if !given.is_empty() => None,
        Some(_) if given.contains(&lifetime) => in_parameter(lifetime),
        _ => Some("'static".to_owned()),
    };
    let result = result.map(|ty| write(ty, numbers, &mut in_result)).filter(|ty| ty != "()");
    let declared = source.sig.generics.lifetimes().map(|one| Some(one.lifetime.to_string()));
    let declared: Vec<_> = declared.filter(is_named).flatten().collect();
    let generics =
        if declared.is_empty() { String::new() } else { format!("<{}>", declared.join(", ")) };
    let result = result.map(|ty| format!(" -> {ty}")).unwrap_or_default();
    format!("{generics}({}){result}", parameters.join(", "))
}

/// One for each reference, which is `None` where it is elided.
fn lifetimes<'t>(types: impl Iterator<Item = &'t Type>) -> Vec<Option<String>> {
    let mut found = Vec::new();
    for ty in types {
        write(ty, &Numbers::default(), &mut |lifetime| {
            found.push(lifetime);
            None
        });
    }
    found
}

/// The type is one of the language's. `lifetime` says what to write for each, elided or not.
fn write(
    ty: &Type,
    numbers: &Numbers,
    lifetime: &mut dyn FnMut(Option<String>) -> Option<String>,
) -> String {
    match ty {
        Type::Paren(inner) => write(&inner.elem, numbers, lifetime),
        Type::Group(inner) => write(&inner.elem, numbers, lifetime),
        Type::Reference(to) => {
            let written = to.lifetime.as_ref().map(ToString::to_string).filter(|one| one != "'_");
            let kept = lifetime(written).map(|kept| kept + " ").unwrap_or_default();
            format!("&{kept}{}", write(&to.elem, numbers, lifetime))
        }
        Type::Slice(slice) => format!("[{}]", write(&slice.elem, numbers, lifetime)),
        Type::Array(array) => {
            // Printed source has none of the block's constants.
            let len =
                numbers.value(&array.len).map_or_else(|| spell(&array.len), |len| len.to_string());
            format!("[{}; {len}]", write(&array.elem, numbers, lifetime))
        }
        Type::Tuple(tuple) => super::literal::tuple(
            &tuple.elems.iter().map(|one| write(one, numbers, lifetime)).collect::<Vec<_>>(),
        ),
        Type::Path(path) => {
            let segments = path.path.segments.iter().map(|segment| match &segment.arguments {
                PathArguments::AngleBracketed(list) => match list.args.first() {
                    Some(GenericArgument::Type(inner)) => {
                        format!("{}<{}>", segment.ident, write(inner, numbers, lifetime))
                    }
                    _ => spell(segment),
                },
                _ => segment.ident.to_string(),
            });
            let root = if path.path.leading_colon.is_some() { "::" } else { "" };
            format!("{root}{}", segments.collect::<Vec<_>>().join("::"))
        }
        _ => spell(ty),
    }
}
