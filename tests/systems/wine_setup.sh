# Sets up Wine with a Windows Python and two MinGW-w64 toolchains. windows.sh sources this, from the project's root.
# Afterwards `in_wine COMMAND...` runs a Windows program, and $python is the environment's python.exe.

tools=${CORRSHIM_TOOLS:-$HOME/.cache/corrshim-tools}/windows
export WINEPREFIX=$tools/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
# NumPy needs functions that Wine's own ucrtbase lacks.
export WINEDLLOVERRIDES='mscoree=;mshtml=;winedbg.exe=d;ucrtbase=n,b'
# Blanks on purpose.
programs="$WINEPREFIX/drive_c/Program Files"
python='C:\Program Files\corrshim env\Scripts\python.exe'
# conda's gcc 5.3 is a Windows program. Debian's cross compiler is a current one, and is reached through relay.c.
old_mingw='C:\mingw\Library\mingw-w64\bin'
new_mingw='C:\relay'

# With random addresses, one start in some thousands fails: the heap lies where Windows has its shared data.
fixed_addresses=(setarch --addr-no-randomize)
"${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=(env)

# Python stops if a stream is a Linux file, so all three are pipes.
in_wine() {
    (set -o pipefail && : | "${fixed_addresses[@]}" wine "$@" 2>&1 | cat)
}

install_debian_packages() {
    local packages=(wine wine64 {gcc,g++,gfortran}-mingw-w64-x86-64-posix) as_root=()
    dpkg -s "${packages[@]}" >/dev/null 2>&1 && return
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}"
}

from_conda_forge() {
    micromamba create --quiet --yes --platform win-64 --channel conda-forge --prefix "$@" >/dev/null
}

make_prefix() {
    command -v micromamba >/dev/null || { echo "This needs micromamba on the PATH." >&2 && return 1; }
    rm -rf "$tools" && mkdir -p "$tools"
    wineboot --init </dev/null >/dev/null 2>&1
    winecfg -v win10 </dev/null >/dev/null 2>&1
    wineserver --wait
    # From 3.12 on, pip calls functions that Wine 8 lacks.
    from_conda_forge "$tools/python" python=3.11
    rm -r "$tools/python/lib" "$tools/python/bin" # they would hide Lib
    cp "$tools/python/ucrtbase.dll" "$WINEPREFIX/drive_c/windows/system32/"
    mv "$tools/python" "$programs/Python 3.11"
    from_conda_forge "$WINEPREFIX/drive_c/mingw" m2w64-gcc-fortran m2w64-make
    from_conda_forge "$WINEPREFIX/drive_c/mkl" python=3.11 numpy cffi 'libblas=*=*mkl'
    # micromamba lays out the packages that suit any system, such as cffi's parser, as on Linux.
    cp -r "$WINEPREFIX"/drive_c/mkl/lib/python3.11/site-packages/pycparser "$WINEPREFIX/drive_c/mkl/Lib/site-packages/"
    rm -r "$WINEPREFIX"/drive_c/mkl/{lib,bin}
    touch "$tools/ready"
}

make_relay() {
    local folder=$WINEPREFIX/drive_c/relay tool
    mkdir -p "$folder"
    x86_64-w64-mingw32-gcc-posix -Wall -Wextra -Werror -municode tests/systems/relay.c -o "$folder/gcc.exe"
    for tool in cc c++ g++ gfortran ar nm objdump; do
        cp "$folder/gcc.exe" "$folder/$tool.exe"
    done
    x86_64-w64-mingw32-gcc-posix -Wall -Wextra -Werror -shared tests/systems/random_bytes.c \
        -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

# Wine's services would otherwise keep the first command's pipes open.
start_wine() {
    wineserver --persistent </dev/null >/dev/null 2>&1 || true
    wine cmd /c exit </dev/null >/dev/null 2>&1
}

# Linux's pip fetches the wheels, and unpacks those that the tests need far sooner than Windows' would.
make_environment() {
    local for_windows=(--quiet --platform win_amd64 --python-version 3.11 --only-binary=:all:)
    local packages="$programs/corrshim env/Lib/site-packages" wanted
    cmp -s pyproject.toml "$tools/pyproject.toml" && return
    rm -rf "$programs/corrshim env" "$tools/wheels"
    in_wine 'C:\Program Files\Python 3.11\python.exe' -m venv --without-pip 'C:\Program Files\corrshim env'
    mapfile -t wanted < <("$1" tests/systems/requirements.py)
    "$1" -m pip download "${for_windows[@]}" --dest "$tools/wheels" pip colorama tzdata "${wanted[@]}"
    "$1" -m pip install "${for_windows[@]}" --no-index --no-deps --no-compile --target "$packages" "$tools"/wheels/*.whl
    cp pyproject.toml "$tools/"
}

# From a copy, since pip builds in the folder that it is given.
install_corrshim() {
    local copy=$WINEPREFIX/drive_c/source
    rm -rf "$copy" && mkdir "$copy"
    git ls-files -z --cached --others --exclude-standard | tar --null --files-from=- --ignore-failed-read -cf - | tar -xf - -C "$copy"
    in_wine "$python" -m pip install --quiet --no-index --find-links "Z:$tools/wheels" --no-deps --force-reinstall 'C:\source'
}
