//! Checks the header against the code.

use std::path::Path;
use std::{env, fs};

#[test]
fn the_header_is_made_from_this_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let mut made = Vec::new();
    (builder.with_src(folder.join("src/lib.rs")).generate())
        .unwrap()
        .write(&mut made);

    let path = folder.join("include/nearword.h");
    if env::var_os("NEARWORD_WRITE_HEADER").is_some() {
        fs::write(&path, &made).unwrap();
    }
    assert!(
        fs::read(&path).unwrap() == made,
        "the header is out of date; run this test with NEARWORD_WRITE_HEADER=1"
    );
}
