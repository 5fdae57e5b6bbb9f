#!/usr/bin/env bash
# Runs the tests that hold Fortran under Intel's ifx, gfortran 8 and flang, and installs those if need be.
# Usage: fortran_compilers.sh [gfortran] [ifx] [gfortran8] [flang]. Plain gfortran runs only every_flag.py,
# since `make test` does the rest.
set -uo pipefail
cd "$(dirname "$0")/../.." || exit 1

tools=${CORRSHIM_TOOLS:-$HOME/.cache/corrshim-tools}
pytest=("${VENV:-.venv}/bin/pytest" -q --tb=short -n auto --maxprocesses 4 --dist loadgroup)
export OPENBLAS_NUM_THREADS=1 PYTHONPATH=tests CI=true

# from_conda NAME PROGRAM PACKAGE...
from_conda() {
    [ -x "$tools/$1/bin/$2" ] && return
    if ! command -v micromamba >/dev/null; then
        echo "$1 comes from conda-forge. Put micromamba on your PATH: see mamba.readthedocs.io." >&2
        return 1
    fi
    micromamba create --yes --quiet --prefix "$tools/$1" --override-channels --channel conda-forge "${@:3}"
}

from_apt() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}

# scan and compare have compilers of their own to talk to. The others left out use gfortran whatever FC is,
# or test how a prefix is written, which takes a whole build each and is the same for every compiler.
all_fortran() {
    "${pytest[@]}" -p fortran_only tests/linked tests/packaging/test_{prefix,doctor}.py tests/systems/every_flag.py \
        --ignore tests/linked/scan --ignore tests/linked/compare \
        -k "not (first_release or own_sources or agrees_with_gfortran or rebuilding or without_a_fortran${1:-})"
}

# Each sets FC, and then tests. conda's linker must know the C library that CC builds for, hence the sysroot.
sysroot='sysroot_linux-64>=2.34'

test_gfortran() {
    export FC=gfortran
    "${pytest[@]}" tests/systems/every_flag.py
}

test_ifx() {
    from_conda ifx ifx ifx_impl_linux-64 "$sysroot" || return
    # Some tests run their programs with an empty environment.
    export LD_LIBRARY_PATH=$tools/ifx/lib FC="$tools/ifx/bin/ifx -Wl,-rpath,$tools/ifx/lib"
    all_fortran || return
    FC="$FC -standard-semantics" "${pytest[@]}" tests/linked/test_{callbacks,imsl_fortran}.py -k "every_ and not ilp64"
}

test_gfortran8() {
    local program=x86_64-conda-linux-gnu-gfortran
    from_conda gfortran8 $program gfortran_impl_linux-64=8 gcc_impl_linux-64=8 "$sysroot" || return
    export FC=$tools/gfortran8/bin/$program
    all_fortran " or every_flag"
}

test_flang() {
    from_apt flang-19 libomp-19-dev || return
    export FC=flang-new-19 NO_STOP_MESSAGE=1
    all_fortran
}

[ $# -gt 0 ] || set -- gfortran ifx gfortran8 flang
verdicts=$(mktemp)
trap 'rm -f "$verdicts"' EXIT
from_apt gcc g++ gfortran make cmake pkg-config libopenblas-dev || exit 1
for name; do
    echo "== $name"
    (
        unset FC
        if "test_$name"; then verdict=passed; else verdict=FAILED; fi
        version=$(${FC:-false} --version 2>/dev/null | head -n 1)
        echo "$verdict: $name, ${version:-not installed}" >>"$verdicts"
    )
done
cat "$verdicts"
[ "$(grep -c ^passed "$verdicts")" = $# ]
