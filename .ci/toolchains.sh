# shellcheck shell=bash
# Compilers and emulators for other systems, from the packages of Debian 12. Sourced by .ci/cross.
#
# Rust comes with its library's source, and builds that for each target. It is unpacked into the
# cache and not installed, so `cargo` and `rustc` elsewhere on the machine stay what they were.

# shellcheck source=.ci/packages.sh
source .ci/packages.sh

declare -r cache="${NEARWORD_CROSS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/nearword-cross}"
declare -r rust="$cache/rust/usr"
declare -r windows=x86_64-pc-windows-gnu

# Makes the `cargo` of this shell the one in the cache.
use_cross_rust() {
    install_packages gcc libc6-dev libcurl4 libgit2-1.5 libllvm22 libsqlite3-0 libssh2-1
    if [[ ! -d "$rust" ]]; then
        refresh_package_lists
        local -r work="$cache/unpacking"
        local libraries package
        libraries="$(apt-cache depends libstd-rust-web-dev | sed -n 's/.*Depends: \(libstd-rust-web.*\)/\1/p')"
        rm -rf "$work" && mkdir -p "$work"
        (cd "$work" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download \
            rustc-web cargo-web rust-web-clippy rust-web-src libstd-rust-web-dev "$libraries")
        for package in "$work"/*.deb; do
            dpkg -x "$package" "$work/root"
        done
        # Last, so that an interrupted run leaves no half of a toolchain.
        mv "$work/root" "$cache/rust"
        rm -rf "$work"
    fi
    export PATH="$rust/bin:$PATH"
    export LD_LIBRARY_PATH="$rust/lib:$rust/lib/x86_64-linux-gnu"
    export CARGO_TARGET_DIR="$cache/target" CARGO_INCREMENTAL=0
    # Building the standard library is not yet a stable feature of Cargo.
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
}

# Each `prepare_` function tells Cargo how to link and run programs for its target.

prepare_windows() {
    install_packages gcc-mingw-w64-x86-64-win32 wine wine64
    local -r gcc=x86_64-w64-mingw32-gcc-win32 objects="$rust/lib/rustlib/$windows/lib"
    local name
    mkdir -p "$objects"
    for name in rsbegin rsend; do
        [[ -f "$objects/$name.o" ]] || rustc --target "$windows" --emit=obj -Cpanic=abort \
            "$rust/lib/rustlib/src/rust/library/rtstartup/$name.rs" -o "$objects/$name.o"
    done
    export WINEPREFIX="$cache/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
    # Wine takes the encoding of file names and arguments from the locale.
    export LC_ALL=C.UTF-8
    local -r library="$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    if [[ ! -f "$library" ]]; then
        wineboot --init
        # Rust's library takes its random numbers from this one, which Wine 8 lacks.
        "$gcc" -shared -x c - -ladvapi32 -o "$library" <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T length) {
    return RtlGenRandom(data, (ULONG)length);
}
C
    fi
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER="$gcc"
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
}

prepare_aarch64() {
    install_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu'
}

prepare_i686() {
    install_packages gcc-i686-linux-gnu libc6-dev-i386-cross qemu-user
    export CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER=i686-linux-gnu-gcc
    export CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_RUNNER='qemu-i386 -L /usr/i686-linux-gnu'
}
