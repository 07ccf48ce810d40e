use const_kmp::kmp_any;

macro_rules! eightfold {
    ([] $($needles:tt)*) => { kmp_any!($($needles)* "one too many") };
    ([$_:tt $($more:tt)*] $($n:tt)*) => {
        eightfold!([$($more)*] $($n)* $($n)* $($n)* $($n)* $($n)* $($n)* $($n)* $($n)*)
    };
}

fn main() {
    let _ = eightfold!([1 2 3 4] "a" |);
    let _ = kmp_any!([0; 65_535] | "a" | "b" | "c");
    let _ = kmp_any!([0; 4_000_000_000]);
    let _ = kmp_any!("a" | [_; 257]);
    let _ = kmp_any!(((((((((((((((((((((((((((((((((((1)))))))))))))))))))))))))))))))))));
}
