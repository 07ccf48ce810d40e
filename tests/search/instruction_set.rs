//! Which instruction set runs, so that a silent fall back to slower code fails.

use const_kmp::__private::InstructionSet::{self, *};

/// What this build should run on this processor, slowest first, worked out apart from the runtime.
fn expected() -> Vec<InstructionSet> {
    let mut sets = vec![Word];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        macro_rules! has {
            ($($feature:tt)*) => { $(is_x86_feature_detected!($feature))&&* };
        }
        let compiler_has_avx512 = rustversion::cfg!(since(1.90)) && !cfg!(kmp_no_avx512);
        sets.push(Sse2);
        sets.extend(has!("avx2" "bmi1" "bmi2" "lzcnt" "popcnt").then_some(Avx2));
        sets.extend((compiler_has_avx512 && has!("avx512bw" "avx512vbmi2")).then_some(Avx512));
    }
    if cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")) {
        sets.push(Neon);
    }
    if cfg!(all(target_arch = "wasm32", target_feature = "simd128")) {
        sets.push(Simd128);
    }
    sets
}

#[test]
fn the_best_set_of_the_processor_is_chosen() {
    assert_eq!(Some(&InstructionSet::current()), expected().last());
}

/// CI names the set in `KMP_EXPECT_SET`, in case an emulator or a flag is not what it thinks.
#[test]
fn the_set_that_the_environment_names_is_chosen() {
    // WebAssembly has no environment when it runs.
    #[cfg(target_family = "wasm")]
    let named = option_env!("KMP_EXPECT_SET").map(String::from);
    #[cfg(not(target_family = "wasm"))]
    let named = std::env::var("KMP_EXPECT_SET").ok();
    let named = named.unwrap_or_else(|| format!("{:?}", expected().last().unwrap()));
    assert_eq!(format!("{:?}", InstructionSet::current()), named);
}

#[cfg(debug_assertions)]
#[test]
fn the_tests_run_on_every_set_of_the_processor() {
    let mut sets = Vec::new();
    crate::support::on_each_instruction_set(|| sets.push(InstructionSet::current()));
    let software = cfg!(target_arch = "x86_64").then_some(Software512);
    assert_eq!(sets, Vec::from_iter(expected().into_iter().chain(software)));
}

/// With one probe and no candidate a step is one vector, so the steps tell its width.
#[cfg(debug_assertions)]
#[test]
fn searches_take_vectors_of_the_chosen_width() {
    use const_kmp::__private::count_steps;

    use crate::literals::AAB;

    // The way to the first match has at most 32 lanes, so each end has one.
    let text = &[&b"aab"[..], &vec![b'.'; 1 << 19], b"aab"].concat()[..];
    let check = || {
        let lanes = match InstructionSet::current() {
            Word | Sse2 | Neon | Simd128 => 16,
            Avx2 => 32,
            Avx512 | Software512 => 64,
        };
        let searches: [&dyn Fn() -> usize; 4] = [
            &|| AAB.count(text),
            &|| AAB.rfind_iter(text).count(),
            &|| AAB.stream().feed(text).count(),
            &|| AAB.to_finder().count(text),
        ];
        for search in searches {
            let (vectors, steps) = (text.len() as u64 / lanes, count_steps(search).1);
            assert!((vectors..vectors * 3 / 2).contains(&steps), "{steps} steps of {lanes} lanes");
        }
    };
    check();
    crate::support::on_each_instruction_set(check);
}
