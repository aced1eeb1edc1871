#!/usr/bin/env bash
# the board's files and the .deb, which also runs on an emulated Cortex-A9 (arguments go to pytest)
source checks/tools.sh
need_java
need_python
need_debian shellcheck device-tree-compiler systemd qemu-user-static mmdebstrap debian-archive-keyring

# Debian's Java for armhf, unpacked once and never installed.
export SKUA_ARM_ROOT=$cache/armhf-bookworm
if [[ ! -f $SKUA_ARM_ROOT/complete ]]; then
    rm -rf "$SKUA_ARM_ROOT"
    mkdir -p "$cache"
    mmdebstrap --quiet --mode=chrootless --variant=extract --architectures=armhf --include=openjdk-17-jre-headless \
        bookworm "$SKUA_ARM_ROOT"
    # QEMU looks in the root first, so these would hide this machine's own.
    rm -rf "${SKUA_ARM_ROOT:?}"/{dev,tmp,var}
    # An absolute link would lead out of the root, to this machine's files.
    while IFS= read -r -d '' link; do
        ln -sfnr "$SKUA_ARM_ROOT$(readlink "$link")" "$link"
    done < <(find "$SKUA_ARM_ROOT" -type l -lname '/*' -print0)
    touch "$SKUA_ARM_ROOT/complete"
fi

shellcheck board-config/package/{skua,control/p*}
./skua --version
maven --quiet -P deb -Dmaven.test.skip=true package
pytest -o testpaths=tests/board "$@"
