#!/usr/bin/env bash
# Installs corrshim with pip under Wine, and runs the tests there. Arguments replace pytest's usual ones.
# Wine's prefix is kept under CORRSHIM_TOOLS. Remove its folder "windows" to start afresh.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tests/systems/wine_setup.sh

install_debian_packages
[ -e "$tools/ready" ] || make_prefix
trap 'wineserver --kill' EXIT
start_wine
make_relay
make_environment "${VENV:-.venv}/bin/python"
install_corrshim

unset CC CXX FC AR CORRSHIM_HOME PYTHONPATH
export WINEPATH=$new_mingw OLD_MINGW=$old_mingw PYTHON_WITH_MKL='C:\mkl\python.exe' OPENBLAS_NUM_THREADS=1
[ -z "${CORRSHIM_CASES:-}" ] || CORRSHIM_CASES=Z:$(realpath "$CORRSHIM_CASES")
cd "$WINEPREFIX/drive_c/source"
in_wine "$python" -m corrshim doctor
[ $# -gt 0 ] || set -- tests/unit tests/linked tests/systems/test_windows.py
in_wine "$python" -m pytest -q --tb=short -p no:cacheprovider -n 2 --dist loadfile "$@"
