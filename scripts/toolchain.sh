# shellcheck shell=bash
# Source this from bash: it leaves cargo (with the wasm32 target), trunk, wasm-bindgen and wasm-opt on PATH,
# installing what is missing into a cache folder.

ONLEVEL_TOOLS=${ONLEVEL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/onlevel}
export PATH="$ONLEVEL_TOOLS/bin:$ONLEVEL_TOOLS/node_modules/.bin:$PATH"

has_wasm_std() {
    compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown)/libstd-*.rlib" >/dev/null
}

# For build machines (root on Debian 12), which may use package registries only: build the target's standard library
# from the compiler and source that Debian packages.
build_wasm_std_from_debian() (
    set -e
    apt-get update
    apt-get install -y --no-remove --no-install-recommends \
        rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
    llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
    apt-get install -y --no-remove --no-install-recommends "lld-$llvm"

    mkdir -p "$ONLEVEL_TOOLS/bin"
    for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
        ln -sf "/usr/bin/$tool" "$ONLEVEL_TOOLS/bin/$tool"
    done
    ln -sf "/usr/bin/wasm-ld-$llvm" "$ONLEVEL_TOOLS/bin/rust-lld"
    hash -r

    scratch=$(mktemp -d)
    cd "$scratch"
    cargo init --quiet --lib --vcs none --name placeholder
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
        cargo build --release -Zbuild-std=std,panic_abort --target wasm32-unknown-unknown --target-dir target
    libs=$(rustc --print target-libdir --target wasm32-unknown-unknown)
    mkdir -p "$libs"
    find target/wasm32-unknown-unknown/release/deps -name 'lib*' ! -name '*placeholder*' -exec cp -t "$libs" {} +
    rm -rf "$scratch"
)

# Usage: install_tool OPT_LEVEL ARGS... Light optimization shortens the one-time build.
install_tool() {
    CARGO_PROFILE_RELEASE_OPT_LEVEL=$1 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
        cargo install --force --root "$ONLEVEL_TOOLS" "${@:2}"
}

# Usage: is_version COMMAND VERSION
is_version() {
    [[ " $("$1" --version 2>/dev/null) " == *" $2 "* ]]
}

if ! command -v cargo >/dev/null || ! command -v npm >/dev/null ||
    ! node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' 2>/dev/null; then
    echo "OnLevel is built with Rust (https://rustup.rs) and Node.js 20 or later. Install them and try again." >&2
    exit 1
fi
if ! has_wasm_std; then
    if [ "$(id -u)" = 0 ] && grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then
        build_wasm_std_from_debian
        hash -r
    else
        rustup target add wasm32-unknown-unknown
    fi
fi
is_version trunk 0.21.14 || install_tool 0 --locked --no-default-features trunk@0.21.14
# Must equal the wasm-bindgen version in Cargo.lock. Its own lock file does not resolve on every mirror.
is_version wasm-bindgen 0.2.130 || install_tool 1 wasm-bindgen-cli@0.2.130 --bin wasm-bindgen
# Must equal the version in Trunk.toml.
is_version wasm-opt 132 || npm install --prefix "$ONLEVEL_TOOLS" binaryen@132
hash -r
