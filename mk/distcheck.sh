#!/bin/sh
# Proves a release archive: it builds out of tree without git, autoconf or Python, installs, serves
# a host and runs an installed example from another folder, and uninstalls without a trace.
#
#   distcheck.sh ARCHIVE [CONFIGURE-ARGUMENT]...
set -eu

archive=$1
shift
work=$(mktemp -d)
trap 'chmod -R u+w "$work" && rm -rf "$work"' EXIT
tar -C "$work" -xzf "$archive"
source=$work/$(basename "$archive" .tar.gz)
prefix=$work/prefix
chmod -R a-w "$source"
mkdir "$work/absent" "$work/build" "$work/elsewhere"
for tool in git autoconf python3; do
    printf '#!/bin/sh\necho "distcheck: the archive needs %s" >&2\nexit 1\n' $tool \
        >"$work/absent/$tool"
    chmod +x "$work/absent/$tool"
done
PATH=$work/absent:$PATH

cd "$work/build"
"$source/configure" --quiet --prefix="$prefix" PYTHON="$work/absent/python3" "$@"
make --silent install
test -f "$prefix/share/man/man3/hpr_context_create.3"

cd "$work/elsewhere"
examples=$prefix/share/hprale/examples
flags=$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs hprale)
# shellcheck disable=SC2086 # a list of flags
cc "$examples/eos_calculator.c" $flags -o host
./host
if [ -x "$prefix/bin/hprale" ]; then
    "$prefix/bin/hprale" run "$examples/cases/flows/vortex.lua" -o run --quiet \
        --set time.max_steps=1
    test -s run/final.vtu
fi

make --silent -C "$work/build" uninstall
if find "$prefix" ! -type d | grep .; then
    echo "distcheck: uninstall left those files" >&2
    exit 1
fi
echo "$archive is ready"
