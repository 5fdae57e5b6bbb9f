#!/usr/bin/env bash
# Tests corrshim, as pip installs it, with other Pythons and NumPys. Arguments choose among these:
#
#   python-oldest     the oldest Python, NumPy, SciPy and cffi that pyproject.toml claims, from wheels
#   python-newest     the newest of each. Programs are linked only if conda-forge has its libpython yet
#   python-openblas   the newest Python that has a libpython, with conda's NumPy on OpenBLAS
#   python-mkl        the same on MKL
#
# The environments are kept under CORRSHIM_TOOLS. Remove one to get newer versions.
set -uo pipefail
cd "$(dirname "$0")/../.." || exit

tools=${CORRSHIM_TOOLS:-$HOME/.cache/corrshim-tools}
if ! command -v micromamba >/dev/null; then
    echo "$0 needs micromamba on the PATH: see https://mamba.readthedocs.io" >&2
    exit 1
fi
unset PYTHONPATH PYTHONHOME CORRSHIM_HOME MKL_INTERFACE_LAYER
export PYTHONNOUSERSITE=1 PIP_ROOT_USER_ACTION=ignore PIP_DISABLE_PIP_VERSION_CHECK=1

LINKED=(tests/linked/test_{guest,examples,callbacks,nag_nearest,least_squares,distributions}.py)

# These work on the environment in $prefix.
conda() { micromamba "$1" --quiet --yes --prefix "$prefix" --override-channels -c conda-forge "${@:2}"; }
python() { "$prefix/bin/python" "$@"; }
pip_install() { python -m pip install --quiet --only-binary=:all: "$@"; }
pytest() { python -m pytest -q -p no:cacheprovider -n auto --maxprocesses 4 --dist loadgroup "$@"; }
minor_version() { python -c 'import sysconfig; print(sysconfig.get_python_version())'; }
oldest() { sed -nE "/^(requires-python|dependencies) =/s/.*\"$1>=([0-9.]+)\".*/\1/p" pyproject.toml; }

create_oldest() { conda create "python=$(oldest '')" pip; }

create_newest() {
    conda create python pip || return
    conda install "libpython=$(minor_version)" >/dev/null 2>&1 || true
}

# Asked for both at once, conda may give the libpython of one version and the Python of another.
create_with_blas() {
    conda create libpython || return
    local version
    version=$(basename "$prefix"/conda-meta/libpython-3*.json | grep -oE '3\.[0-9]+' | head -1)
    conda install "python=$version" pip numpy scipy cffi mkl "libblas=*=*$1"
}
create_openblas() { create_with_blas openblas; }
create_mkl() { create_with_blas mkl; }

unit_tests() {
    local others=()
    if ! pip_install h5py netCDF4 pint zarr "$@" 2>/dev/null; then
        others=(--ignore tests/unit/api/test_containers.py)
        remarks+="; without test_containers.py, as not all its packages could be installed"
    fi
    pytest tests/unit "${others[@]}"
}

linked_tests() { python -m corrshim doctor && pytest "${LINKED[@]}"; }

test_oldest() {
    local pins=("numpy==$(oldest numpy)" "scipy==$(oldest scipy)" "cffi==$(oldest cffi)")
    pip_install '.[test-pythons]' "${pins[@]}" && unit_tests "${pins[@]}" && linked_tests
}

test_newest() {
    pip_install '.[test-pythons]' && unit_tests || return
    if [ -e "$prefix/lib/libpython$(minor_version).so" ]; then
        linked_tests
    else
        remarks+="; from Python only, as it has no libpython"
        pytest tests/linked/test_examples.py -k 'prints and python/' &&
            { python -m corrshim doctor || true; } | grep -F "libpython=$(minor_version)"
    fi
}

# Only what the linked tests need, so that pip has no cause to replace conda's NumPy.
install_beside_conda() { pip_install . pytest pytest-xdist hypothesis mpmath pandas matplotlib; }

test_openblas() {
    install_beside_conda && linked_tests && pytest tests/systems/beside_mkl.py -k 'not numpy_on_mkl'
}

test_mkl() {
    install_beside_conda && python -m corrshim doctor &&
        pytest tests/linked/test_examples.py tests/systems/beside_mkl.py -k 'not numpy_on_openblas'
}

versions() {
    python -c 'import sys, numpy, scipy, cffi
print(f"Python {sys.version.split()[0]}, NumPy {numpy.__version__}, SciPy {scipy.__version__}, cffi {cffi.__version__}")'
}

[ $# -gt 0 ] || set -- python-{oldest,newest,openblas,mkl}
closing=() status=0
for name in "$@"; do
    kind=${name#python-} prefix=$tools/$name remarks='' verdict=passed
    if ! declare -F "test_$kind" >/dev/null; then
        echo "$0: there is no environment $name" >&2
        exit 2
    fi
    echo "== $name"
    if [ ! -e "$prefix/complete" ]; then
        rm -rf "$prefix"
        "create_$kind" && touch "$prefix/complete"
    fi
    [ -e "$prefix/complete" ] && "test_$kind" || verdict=FAILED status=1
    closing+=("$verdict  $name: $(versions 2>/dev/null || echo 'not installed')$remarks")
done
printf '%s\n' "${closing[@]}"
exit $status
