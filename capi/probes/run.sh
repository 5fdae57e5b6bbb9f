#!/bin/sh
# Builds and runs the probes of one library, and prints what `corrshim compare --results` reads.
#
#     sh run.sh LIBRARY FLAGS... > results.txt
#
# CC and FC name the compilers. TIMEOUT is the number of seconds allowed for each run.
# The status is 1 if no probe ran to its end.

here=`dirname "$0"`
library=$1
if [ -z "$library" ] || [ ! -f "$here/$library/list" ]; then
    echo "usage: sh run.sh LIBRARY FLAGS... > results.txt, where LIBRARY is one of:" >&2
    (cd "$here" && ls */list) | sed 's,^,    ,; s,/list$,,' >&2
    exit 2
fi
shift
case $library in
    *fortran) compiler=${FC:-gfortran} suffix=f ;;
    *) compiler=${CC:-cc} suffix=c ;;
esac
seconds=${TIMEOUT:-20}
case $seconds in
    *[!0-9]*) echo "run.sh: TIMEOUT must be a whole number of seconds" >&2; exit 2 ;;
esac
work=${TMPDIR:-/tmp}/probe-$$
mkdir -m 700 "$work" || exit 2
probe= watch=
trap 'rm -rf "$work"' 0
trap 'kill -9 $probe $watch 2>/dev/null; exit 2' 1 2 13 15

run() {
    (cd "$work" && ulimit -f 131072 2>/dev/null; exec ./probe) </dev/null >"$work/out" 2>"$work/err" &
    probe=$!
    (
        waited=0
        while [ $waited -lt "$seconds" ]; do
            sleep 1
            waited=`expr $waited + 1`
        done
        : >"$work/late"
        kill -9 $probe
    ) </dev/null >/dev/null 2>&1 &
    watch=$!
    wait $probe 2>/dev/null
    ending=$?
    kill -9 $watch 2>/dev/null
    wait $watch 2>/dev/null
    probe= watch=
    if [ -f "$work/late" ]; then ending=timeout; fi
}

echo "@@ format corrshim-probes 1"
echo "@@ note system: `uname -srm`, `date`"
echo "@@ library $library"
printf '@@ note %s: %s %s\n' "$library" "$compiler" "$*"
sed 's/ .*//; s/^/@@ planned /' "$here/$library/list"
tried=0 finished=0 fault=
while read -r name fingerprint; do
    echo "$name" >&2
    echo "@@ probe $name $fingerprint"
    rm -f "$work"/*
    if $compiler "$here/$name.$suffix" -o "$work/probe" "$@" </dev/null >"$work/err" 2>&1; then
        if grep libcorrshim "$work/probe" >/dev/null 2>&1; then echo "@@ loaded libcorrshim"; fi
        run
        dd if="$work/out" bs=1024 count=1024 2>/dev/null
    else
        ending=unbuilt
    fi
    tried=`expr $tried + 1`
    if grep -e "@@ done" -e "@@ last" "$work/out" >/dev/null 2>&1; then
        finished=`expr $finished + 1`
    elif [ -z "$fault" ]; then
        fault="$name (ending: $ending)
`sed 5q "$work/err"`"
    fi
    echo "@@ stderr"
    dd if="$work/err" bs=1024 count=1024 2>/dev/null
    echo "@@ exit $ending end"
done <"$here/$library/list"

echo "run.sh: $finished of $tried probes ran to their end." >&2
if [ -n "$fault" ]; then printf 'The first that did not was %s\n' "$fault" >&2; fi
if [ $finished = 0 ]; then
    echo "This output is of no use. Check the compiler, the flags and the licence, and run again." >&2
    exit 1
fi
