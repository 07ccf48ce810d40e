//! The file that `include_lines("path")` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{self, Path};

/// Four times what the needles may have, which leaves room for any line ends and blank lines.
const LARGEST: u64 = 16 << 20;

/// The whole path of the file, and its contents. `written` starts at the crate's manifest.
pub(super) fn read(written: &str) -> Result<(String, Vec<u8>), String> {
    let path = match std::env::var_os("CARGO_MANIFEST_DIR") {
        Some(root) => Path::new(&root).join(written),
        None if Path::new(written).is_absolute() => written.into(),
        None => {
            return Err(format!(
                "cannot find `{written}`: its path starts at `CARGO_MANIFEST_DIR`, which is not \
                 set; build with Cargo, or set it to the crate's folder"
            ));
        }
    };
    let path = path::absolute(&path).unwrap_or(path);
    let contents = contents(&path).map_err(|why| {
        let is_lost = why.kind() == io::ErrorKind::NotFound && Path::new(written).is_relative();
        let hint = if is_lost { "; the path starts at the crate's `Cargo.toml`" } else { "" };
        format!("cannot read `{}`: {why}{hint}", path.display())
    })?;
    let whole =
        path.to_str().ok_or_else(|| format!("the path `{}` is not UTF-8", path.display()))?;
    Ok((whole.to_owned(), contents))
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut contents = Vec::new();
    if File::open(path)?.take(LARGEST + 1).read_to_end(&mut contents)? as u64 > LARGEST {
        return Err(io::Error::other(
            "it is over 16 MiB, and the needles of `kmp_any!` may have 4 MiB together; \
             `any::Finder::from_lines` takes more at run time",
        ));
    }
    Ok(contents)
}
