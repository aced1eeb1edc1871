# shellcheck shell=bash
# Sourced after tools.sh, by the parts that run Debian's Java for armhf under qemu-arm.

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

need_arm_java() {
    SKUA_ARM_ROOT=$(cached armhf-java "$(declare -f unpack_java)" unpack_java)
    export SKUA_ARM_ROOT
}
