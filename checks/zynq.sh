#!/usr/bin/env bash
# the .deb on a whole Zynq under QEMU, against the Verilog; not part of a plain ./check (arguments go to pytest)
source checks/tools.sh
need_java
need_python
need_debian git verilator make g++ qemu-system-arm device-tree-compiler e2fsprogs dosfstools mtools fakeroot

release=d2ba300
guest_packages="base-files base-passwd bash coreutils dash diffutils dpkg findutils grep libc-bin mount sed tar \
    util-linux systemd systemd-sysv udev socat device-tree-compiler openjdk-17-jre-headless"

# Debian's own kernel for armhf has no Zynq support.
build_kernel() {
    need_debian linux-source-6.1 gcc-arm-linux-gnueabihf flex bison bc xz-utils
    local tree=$1/linux-source-6.1
    local make=(make --silent --directory "$tree" --jobs "$(nproc)" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
    tar --extract --file /usr/src/linux-source-6.1.tar.xz --directory "$1"
    cp tests/zynq/kernel/load-on-request.c "$tree/drivers/fpga"
    echo "obj-y += load-on-request.o" >>"$tree/drivers/fpga/Makefile"
    "${make[@]}" KCONFIG_ALLCONFIG="$PWD/tests/zynq/kernel/options" allnoconfig
    "${make[@]}" zImage
    cp "$tree"/arch/arm/boot/{zImage,dts/zynq-7000.dtsi} "$1"
    rm -rf "$tree"
}

# build_harness TREE FOLDER: that tree's skua_core under Verilator, at the smallest N.
build_harness() {
    verilator --cc --exe --build -O3 --x-assign fast --top-module skua_core -GFFT_LOG2=8 -MAKEFLAGS OPT_FAST=-O1 \
        -I"$1/fpga-bitstream/rtl" "$1"/fpga-bitstream/{rtl/*.v,harness/harness.cpp} --Mdir "$2/work" -o ../harness \
        >/dev/null
    rm -rf "$2/work"
}

build_release() {
    mkdir "$1/tree"
    git archive "$release" | tar --extract --directory "$1/tree"
    (cd "$1/tree" && maven --quiet -P deb -Dmaven.test.skip=true package)
    cp "$1"/tree/host-tools/target/skua_*_all.deb "$1/skua.deb"
    build_harness "$1/tree" "$1"
    rm -rf "$1/tree"
}

SKUA_ZYNQ_KERNEL=$(cached zynq-kernel "$(cat tests/zynq/kernel/*)" build_kernel)
SKUA_ZYNQ_ROOT=$(cached zynq-root "$guest_packages" unpack_armhf "$guest_packages")
SKUA_ZYNQ_RELEASE=$(cached zynq-release "$release" build_release)
SKUA_ZYNQ_FABRIC=$(cached zynq-fabric "$(cat fpga-bitstream/{rtl,harness}/*)" build_harness "$PWD")
export SKUA_ZYNQ_KERNEL SKUA_ZYNQ_ROOT SKUA_ZYNQ_RELEASE SKUA_ZYNQ_FABRIC

./skua --version
maven --quiet -P deb -Dmaven.test.skip=true package
# Each test goes on from where the last left its board.
pytest --exitfirst -o testpaths=tests/zynq "$@"
