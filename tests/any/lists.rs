//! Lists with a needle on each line, however they were saved.

use const_kmp::__private::any::parse_lines;
use const_kmp::any::Finder;

use crate::naive::found;

fn needles(list: &[u8]) -> Result<Vec<(usize, &str)>, String> {
    parse_lines(list).map(Vec::from_iter).map_err(|error| error.to_string())
}

#[test]
fn every_way_to_save_a_list_gives_the_same_set() {
    for list in [
        "ant\nbee",
        "ant\nbee\n",
        "\u{FEFF}ant\r\nbee\r\n",
        "ant\rbee\r",
        "\n \t\r\nant\r\r\n\nbee\n\t",
        "\u{FEFF}ant\n\u{FEFF}\n\u{FEFF}bee",
    ] {
        let matches = Vec::from_iter(Finder::from_lines(list).unwrap().find_iter("bee ant"));
        assert!(matches.into_iter().map(found).eq([(0, 3, 1), (4, 7, 0)]), "{list:?}");
    }
}

#[test]
fn a_needle_keeps_its_spaces_and_knows_its_line() {
    let list = " a \r\n\r\u{A0}\n# b\0c\n".as_bytes();
    assert_eq!(needles(list), Ok(vec![(1, " a "), (3, "\u{A0}"), (4, "# b\0c")]));
}

#[test]
fn utf16_is_refused_with_or_without_its_mark() {
    for list in ["\u{FEFF}ant\r\nbee", "ant\nbee\n", "ant", "да\rнет", "日本\n語\n"] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes = Vec::from_iter(list.encode_utf16().flat_map(unit));
            assert!(needles(&bytes).unwrap_err().contains("UTF-16"), "{list:?}");
        }
    }
    assert!(Finder::from_lines("a\0\n\0b\0").unwrap_err().to_string().contains("UTF-16"));
}

#[test]
fn broken_utf8_is_refused_with_its_line() {
    for (list, line) in [(&b"\xE9"[..], 1), (b"a\r\n\r\xE9\n", 3), (b"a\ncaf\xC3", 2)] {
        let expected = format!("line {line} of the list is not UTF-8; save it as UTF-8");
        assert_eq!(needles(list), Err(expected));
    }
}
