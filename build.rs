fn main() {
    // The 1 is the ABI's version, which does not follow the crate's.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libzlg.so.1");
    // An open panel's thread runs our code, so dlclose must not unmap it.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    println!("cargo::rerun-if-changed=build.rs");
}
