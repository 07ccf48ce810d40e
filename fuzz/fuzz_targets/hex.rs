//! The hex parser of `kmp-gen`: `cargo +nightly fuzz run hex`.

#![no_main]

use kmp_codegen::__private::parse_hex;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check_any(&String::from_utf8_lossy(input));
    if !input.is_empty() {
        check_round_trip(input);
    }
});

/// What is accepted loses no digit and gains none, apart from zeros.
fn check_any(typed: &str) {
    let digits = |text: &str| -> Vec<u32> {
        text.chars().filter_map(|c| c.to_digit(16)).filter(|&digit| digit > 0).collect()
    };
    match parse_hex(typed) {
        Ok(bytes) => {
            assert!(!bytes.is_empty());
            assert_eq!(digits(&format!("{bytes:x?}")), digits(typed), "{typed:?}");
        }
        Err(message) => assert!(!message.is_empty()),
    }
}

fn check_round_trip(bytes: &[u8]) {
    let each = |spell: fn(&u8) -> String| bytes.iter().map(spell).collect::<String>();
    for typed in [
        each(|byte| format!("{byte:02x}")),
        each(|byte| format!("{byte:02X}:")),
        each(|byte| format!("\\x{byte:02x}")),
        each(|byte| format!("{byte:#x}")),
        format!("{bytes:#04X?}"),
    ] {
        assert_eq!(parse_hex(&typed).as_deref(), Ok(bytes), "{typed:?}");
    }
}
