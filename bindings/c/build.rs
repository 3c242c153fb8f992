//! Gives the shared library the name under which it is installed.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flag = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("windows") => return,
        Ok("macos" | "ios") => "-install_name,@rpath/libnearword.0.dylib",
        _ => "-soname,libnearword.so.0",
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{flag}");
}
