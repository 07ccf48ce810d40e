//! Texts made from a seed, the same on every run. Each is about `len` bytes long.

#![allow(dead_code, reason = "each benchmark uses some of them")]

use fastrand::Rng;

/// Roughly from the most common English word down.
const WORDS: &str = "the of and to a in that is was he it for you with as I his on be at by had \
    not are but from or have an they which one were her all she there would their we him been has \
    when who will more no if out so said what up its about into than them can only other new some \
    could time these two may then do first any my now such like our over man me even most made \
    after also did many before must through back years where much your way well down should \
    because each just those people how too little state good very make world still own see work \
    long get here between both life being under never day same another know while last might \
    great old year off come since against go came right used take three house again place around \
    small found thought went say part once general high upon school every does left number course \
    until always away something fact though water less public put think almost hand enough far \
    took head yet system better set told nothing night end why called eyes find going look asked \
    later knew point next city business give group toward young days room side given present \
    several order second possible rather face among form important often things looked early \
    white case large need four within felt along children saw best ever least power light family \
    question window morning letter river journey quiet garden voice example size";

/// Chooses words by Zipf's law: the word of rank r comes with a probability near 1 / r.
fn word_source(seed: u64) -> impl FnMut() -> &'static str {
    let (mut rng, words) = (Rng::with_seed(seed), Vec::from_iter(WORDS.split(' ')));
    move || {
        let rank = 2.0 * (words.len() as f64 / 2.0 + 1.0).powf(rng.f64()) - 2.0;
        words[(rank as usize).min(words.len() - 1)]
    }
}

fn filled(len: usize, mut append: impl FnMut(&mut String, &mut Rng)) -> String {
    let (mut text, mut rng) = (String::with_capacity(len), Rng::with_seed(1977));
    while text.len() < len {
        append(&mut text, &mut rng);
    }
    text
}

/// English words, a sentence to a line.
pub fn prose(len: usize) -> String {
    let mut word = word_source(1);
    filled(len, |text, rng| {
        let start = text.len();
        *text += word();
        text[start..=start].make_ascii_uppercase();
        for _ in 0..rng.u8(1..16) {
            *text += if rng.u8(..12) == 0 { ", " } else { " " };
            *text += word();
        }
        *text += [".\n", ".\n", ".\n", "?\n", "!\n"][rng.u8(..5) as usize];
    })
}

/// Lines of HTML.
pub fn markup(len: usize) -> String {
    let mut word = word_source(2);
    filled(len, |text, rng| {
        let tag = ["p", "li", "div", "span", "code", "td"][rng.u8(..6) as usize];
        *text += &format!("{}<{tag} class=\"{}\">", "  ".repeat(rng.u8(..5).into()), word());
        for _ in 0..rng.u8(1..10) {
            *text += &match rng.u8(..8) {
                0 => format!("<a href=\"/{}/{}.html\">{}</a> ", word(), word(), word()),
                _ => format!("{} ", word()),
            };
        }
        *text += &format!("</{tag}>\n");
    })
}

/// A server's log, a JSON object to a line.
pub fn log(len: usize) -> String {
    let (mut word, mut time) = (word_source(3), 1_700_000_000_000_u64);
    filled(len, |text, rng| {
        time += rng.u64(..900);
        let (level, status) = match rng.u8(..50) {
            0 => ("error", 503),
            1..5 => ("warn", 404),
            _ => ("info", 200),
        };
        let (path, id) = (format!("/{}/{}", word(), word()), rng.u32(..));
        *text += &format!(r#"{{"time":{time},"level":"{level}","path":"{path}","#);
        *text += &format!("\"status\":{status},\"id\":\"{id:08x}\"}}\n");
    })
}

/// Independent draws from the bytes of an ASCII alphabet.
pub fn random(alphabet: &str, len: usize) -> String {
    let alphabet = alphabet.as_bytes();
    filled(len, |text, rng| text.push(alphabet[rng.u32(..alphabet.len() as u32) as usize].into()))
}

/// One period, over and over.
pub fn periodic(period: &str, len: usize) -> String {
    period.repeat(len.div_ceil(period.len()))
}

/// The Fibonacci word, whose prefixes have the longest chains of borders.
pub fn fibonacci(len: usize) -> String {
    let (mut text, mut previous_len) = (String::from("ab"), 1);
    while text.len() < len {
        let prefix = text[..previous_len].to_owned();
        previous_len = text.len();
        text += &prefix;
    }
    text.truncate(len);
    text
}

/// Inserts a needle at a few places, so that a search that finds nothing cannot pass for right.
pub fn planted(text: &str, needle: &str) -> String {
    let (mut text, mut rng) = (text.to_owned(), Rng::with_seed(1970));
    for _ in 0..4 {
        let near = rng.u64(..=text.len() as u64) as usize;
        let at = (near..).find(|&at| text.is_char_boundary(at)).expect("the end is a boundary");
        text.insert_str(at, needle);
    }
    text
}
