# shellcheck shell=bash
# What the other scripts share. They source it; all that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs those of the Debian packages named that are missing, as root or through sudo.
need() {
    if ! command -v dpkg-query >/dev/null; then
        return 0 # Not Debian: CMake will name what is missing.
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) != *[ih]i* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            exit 3
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -y
        -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update >&2 </dev/null || echo "Going on with the package lists at hand" >&2
    "${apt[@]}" install --no-install-recommends "${missing[@]}" >&2 </dev/null || exit 3
}

# Installs what the build needs, and any other packages named.
need_to_build() {
    need gcc libc6-dev make cmake pkgconf coinor-libipopt-dev libglpk-dev libopenblas-dev \
        libjansson-dev libcsv-dev libzip-dev libexpat1-dev libuchardet-dev libmicrohttpd-dev "$@"
}

# Installs what the tests need, and any other packages named.
need_to_test() {
    need_to_build libcmocka-dev python3 python3-pandas locales dpkg-dev file groff-base time "$@"
}

# Shows what a command printed only if it fails.
quietly() {
    local output
    if ! output=$("$@" 2>&1 </dev/null); then
        printf '%s\n' "$output" >&2
        exit 3
    fi
}

# build FOLDER TARGET [CMAKE OPTIONS]: one build at a time in a folder of the checkout.
build() {
    local folder=$root/$1 target=$2
    shift 2
    mkdir -p "$folder" || exit 3
    [[ -x $folder/anlcp ]] || echo "Building in $folder" >&2
    if (($# > 0)) || [[ ! -f $folder/cmake_install.cmake ]]; then
        quietly flock "$folder" cmake -S "$root" -B "$folder" "$@"
    fi
    quietly flock "$folder" cmake --build "$folder" --target "$target" --parallel "$(nproc)"
}

# run_tests FOLDER [CTEST OPTIONS]
run_tests() {
    ctest --test-dir "$root/$1" --output-on-failure --no-tests=error --parallel "$(nproc)" "${@:2}"
}
