#!/usr/bin/env bash
# the board's files, the portable archive, and the .deb, also on an emulated Cortex-A9 (arguments go to pytest)
source checks/tools.sh
source checks/arm-java.sh
need_java
need_python
need_debian shellcheck device-tree-compiler systemd qemu-user-static
need_arm_java

shellcheck board-config/package/{skua,await-stock-load,control/p*}
./skua --version
maven --quiet -P deb,portable -Dmaven.test.skip=true package
pytest -o testpaths=tests/board "$@"
