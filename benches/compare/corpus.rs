//! The texts: the documentation and a binary of the toolchain, which every reader has.

use std::collections::BTreeSet;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;

use crate::texts;

const DICTIONARY_LEN: usize = 100_000;
const SOURCE_FILES: [&str; 8] = [
    "boxed",
    "collections/btree/map",
    "collections/linked_list",
    "collections/vec_deque/mod",
    "rc",
    "string",
    "sync",
    "vec/mod",
];

pub struct Text {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Text {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

pub struct Corpus {
    /// The version of the toolchain that the texts come from.
    pub toolchain: String,
    /// The length of a generated text, and the most that a real one has.
    pub len: usize,
    /// *The Rust Programming Language*, without its tags.
    pub prose: Text,
    /// *The Cargo Book*.
    pub html: Text,
    /// Modules of the crate `alloc`.
    pub source: Text,
    /// *Rust by Example* in other languages, without its tags. An old toolchain has none.
    pub translations: Text,
    /// The middle of Cargo's executable.
    pub machine_code: Text,
    pub dna: Text,
    /// The distinct words of the two books, shuffled.
    pub words: Vec<String>,
}

impl Corpus {
    pub fn load(len: usize) -> Result<Self, String> {
        let root = PathBuf::from(ask_rustc("--print=sysroot")?);
        let docs = root.join("share/doc/rust/html");
        let page = |name: &str| read_page(&docs.join(name));
        let (prose, html) = (without_tags(&page("book/print.html")?), page("cargo/print.html")?);
        let source = SOURCE_FILES.iter().map(|name| {
            Ok(without_line_numbers(&without_tags(&page(&format!("src/alloc/{name}.rs.html"))?)))
        });
        let source: String = source.collect::<Result<_, String>>()?;
        let translations = ["es", "ja", "ko", "zh"].iter().filter_map(|language| {
            Some(without_tags(&page(&format!("rust-by-example/{language}/print.html")).ok()?))
        });
        let cargo = root.join(format!("bin/cargo{EXE_SUFFIX}"));
        let cargo = fs::read(&cargo).map_err(|error| format!("cannot read {cargo:?}: {error}"))?;
        let middle = &cargo[cargo.len().saturating_sub(len) / 2..];

        let cut = |name, text: &str| {
            let end = (0..=len).rfind(|&end| text.is_char_boundary(end));
            Text::new(name, &text[..end.unwrap_or(0)])
        };
        Ok(Self {
            toolchain: ask_rustc("--version")?.split(" (").next().unwrap_or_default().into(),
            len,
            prose: cut("prose", &prose),
            html: cut("HTML", &html),
            source: cut("Rust source", &source),
            translations: cut("translations", &String::from_iter(translations)),
            machine_code: Text::new("machine code", &middle[..len.min(middle.len())]),
            dna: Text::new("generated DNA", texts::random("ACGT", len)),
            words: words_of(&[&prose, &html]),
        })
    }

    /// Words of at least `shortest` letters, of which none is inside another.
    pub fn unnested_words(&self, count: usize, shortest: usize) -> Vec<&str> {
        let mut chosen = Vec::<&str>::new();
        for word in self.words.iter().filter(|word| word.len() >= shortest) {
            let nests = |other: &&str| other.contains(word) || word.contains(other);
            if chosen.len() < count && !chosen.iter().any(nests) {
                chosen.push(word);
            }
        }
        chosen
    }

    /// The books have too few words, so most of these join the start of one to the end of another.
    pub fn dictionary(&self) -> Vec<String> {
        let (real, mut rng) = (&self.words, Rng::with_seed(1975));
        let mut words = BTreeSet::from_iter(real.iter().filter(|word| word.len() >= 6).cloned());
        while words.len() < DICTIONARY_LEN {
            let [start, end] = [(); 2].map(|()| &real[rng.u32(..real.len() as u32) as usize]);
            words.insert([&start[..start.len() / 2 + 1], &end[end.len() / 2 - 1..]].concat());
        }
        Vec::from_iter(words)
    }
}

fn ask_rustc(question: &str) -> Result<String, String> {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    match Command::new(&rustc).arg(question).output() {
        Ok(output) if output.status.success() => {
            Ok(String::from_utf8_lossy(&output.stdout).trim_end().into())
        }
        _ => Err(format!("cannot run {rustc:?} to find the texts; put it on PATH, or name a FILE")),
    }
}

/// What a page holds from its `main` element on.
fn read_page(path: &Path) -> Result<String, String> {
    let mut page = fs::read_to_string(path).map_err(|error| {
        format!(
            "cannot read {path:?}: {error}\nThe texts are the toolchain's documentation. \
             Install it with `rustup component add rust-docs`, or name a FILE."
        )
    })?;
    Ok(page.split_off(page.find("<main").unwrap_or(0)))
}

fn without_tags(html: &str) -> String {
    let text = html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    entities.iter().fold(text.collect(), |text: String, (entity, sign)| text.replace(entity, sign))
}

fn without_line_numbers(listing: &str) -> String {
    let lines = listing.split_inclusive('\n');
    lines.map(|line| line.trim_start_matches(|sign: char| sign.is_ascii_digit())).collect()
}

fn words_of(texts: &[&str]) -> Vec<String> {
    let words = texts.iter().flat_map(|text| text.split(|sign: char| !sign.is_ascii_alphabetic()));
    let words = BTreeSet::from_iter(words.filter(|word| (3..=20).contains(&word.len())));
    let mut words = Vec::from_iter(words.into_iter().map(String::from));
    Rng::with_seed(1975).shuffle(&mut words);
    words
}
