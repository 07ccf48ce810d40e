//! Macros that give the same needles to `kmp!` or `kmp_any!` and, as data, to everything else.

macro_rules! form {
    () => {
        $crate::needles::Form::Exact
    };
    (ignore_ascii_case) => {
        $crate::needles::Form::IgnoreAsciiCase
    };
    (ignore_case) => {
        $crate::needles::Form::IgnoreCase
    };
}

/// Runs one case. `$race` is the method of the board.
macro_rules! case {
    ($board:ident.$race:ident, $call:expr, $text:expr, $needles:expr, $matcher:expr) => {{
        let case = $crate::calls::Case { call: $call, needles: &$needles, text: &$text };
        $board.$race(&case, Some(case.contender($crate::race::MACRO, $matcher)));
    }};
}

/// A case for each needle.
macro_rules! each {
    ($board:ident, $call:expr, $text:expr, [$($needle:tt),+]) => {
        $(each!($board, $call, $text, $needle);)+
    };
    ($board:ident, $call:expr, $text:expr, $needle:tt $(, $option:ident)?) => {
        case!(
            $board.one,
            $call,
            $text,
            $crate::needles::Needles::new(form!($($option)?), [$needle]),
            const_kmp::kmp!($needle $(, $option)?)
        )
    };
}

/// A case for any of the needles.
macro_rules! any {
    ($board:ident, $call:expr, $text:expr, $(hex($signature:tt))|+) => {
        case!(
            $board.several,
            $call,
            $text,
            $crate::needles::Needles::new($crate::needles::Form::Hex, [$($signature),+]),
            const_kmp::kmp_any!($(hex($signature))|+)
        )
    };
    ($board:ident, $call:expr, $text:expr, $($needle:tt)|+ $(, $option:ident)?) => {
        case!(
            $board.several,
            $call,
            $text,
            $crate::needles::Needles::new(form!($($option)?), [$($needle),+]),
            const_kmp::kmp_any!($($needle)|+ $(, $option)?)
        )
    };
}

/// A case for any byte that fits a pattern.
macro_rules! class {
    ($board:ident, $call:expr, $text:expr, $label:literal, $($pattern:tt)+) => {
        case!(
            $board.several,
            $call,
            $text,
            $crate::needles::Needles::class($label, |byte| matches!(byte, $($pattern)+)),
            const_kmp::kmp_any!($($pattern)+)
        )
    };
}
