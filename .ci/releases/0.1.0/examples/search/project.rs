//! Finds the project's own sources and docs, wherever the example is run from.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::listing::Document;

pub fn documents() -> io::Result<Vec<Document>> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = package.ancestors().nth(2).expect("the package is examples/search");
    let mut paths = Vec::new();
    collect(root, &mut paths).map_err(|error| {
        io::Error::other(format!("cannot list the project in {root:?}: {error}; name a FILE"))
    })?;
    // The docs first, since they read best.
    paths.sort_by_key(|path| (path.extension() != Some("md".as_ref()), path.clone()));
    paths.iter().map(|path| Document::read(path, path.strip_prefix(root).unwrap_or(path))).collect()
}

fn collect(folder: &Path, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path, kind) = (entry.file_name(), entry.path(), entry.file_type()?);
        // Cargo puts the tag in a target directory of any name.
        let is_built = name == "target" || path.join("CACHEDIR.TAG").exists();
        if is_built || name.as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if kind.is_dir() {
            collect(&path, paths)?;
        } else if kind.is_file() && path.extension().is_some_and(|end| end == "rs" || end == "md") {
            paths.push(path);
        }
    }
    Ok(())
}
