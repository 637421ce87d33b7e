#!/bin/sh
# Fuzzes the Gmsh reader under AddressSanitizer and UndefinedBehaviorSanitizer.
#
#   tests/fuzz/run.sh [SECONDS [FOLDER_OF_SEEDS]...]
#
# `make fuzz` runs it in the build folder. It needs clang with libFuzzer, and Gmsh for the first seeds.
# The corpus, and any input that fails, stay in build/fuzz.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:-1200}
[ $# -eq 0 ] || shift
work=build/fuzz
mkdir -p "$work/corpus"

make --silent build/config.h
# Of the core only block_sums.c needs a kernel, and the reader does not need it.
"${CLANG:-clang}" -std=c11 -D_XOPEN_SOURCE=700 -g -O1 -fno-sanitize-recover=all \
    -fsanitize=fuzzer,address,undefined,float-divide-by-zero \
    -Ibuild -I"$source/include" -I"$source/lib" -o "$work/gmsh" "$source/tests/fuzz/gmsh.c" \
    "$source"/lib/common/*.c "$source"/lib/core/[!b]*.c "$source"/lib/mesh/*.c \
    "$source"/lib/mesh/*/*.c "$source"/lib/simplex/geometry.c \
    "$source"/lib/io/file.c "$source"/lib/io/scanner.c "$source"/lib/io/gmsh*.c -lm

count=0
for shape in square cube; do
    for format in msh22 msh40 msh41 "msh22 -bin" "msh41 -bin"; do
        for options in "" "-order 2 -save_parametric" "-part 2"; do
            count=$((count + 1))
            # shellcheck disable=SC2086 # each holds several arguments
            gmsh -3 "$source/tests/io/$shape.geo" -setnumber size 0.7 -format $format $options \
                -v 0 -o "$work/corpus/seed$count.msh"
        done
    done
done

exec "$work/gmsh" -seed=1 -max_total_time="$seconds" -max_len=20000 -timeout=10 -malloc_limit_mb=64 \
    -print_final_stats=1 -artifact_prefix="$work/" "$work/corpus" "$@"
