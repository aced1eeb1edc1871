#!/usr/bin/env bash
# the board's files and the .deb, which also runs on an emulated Cortex-A9 (arguments go to pytest)
source checks/tools.sh
need_java
need_python
need_debian shellcheck device-tree-compiler systemd qemu-user-static

unpack_java() {
    local link
    unpack_armhf openjdk-17-jre-headless "$1"
    # QEMU looks in the root first, so these would hide this machine's own.
    rm -rf "${1:?}"/{dev,tmp,var}
    # An absolute link would lead out of the root, to this machine's files.
    while IFS= read -r -d '' link; do
        ln -sfnr "$1$(readlink "$link")" "$link"
    done < <(find "$1" -type l -lname '/*' -print0)
}

SKUA_ARM_ROOT=$(cached armhf-java "$(declare -f unpack_java)" unpack_java)
export SKUA_ARM_ROOT

shellcheck board-config/package/{skua,await-stock-load,control/p*}
./skua --version
maven --quiet -P deb -Dmaven.test.skip=true package
pytest -o testpaths=tests/board "$@"
