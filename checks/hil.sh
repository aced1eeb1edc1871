#!/usr/bin/env bash
# the driver and the detector against the Verilog under Verilator (arguments go to Maven)
source checks/tools.sh
need_java
need_debian verilator make g++

maven test -Dgroups=rtl -DexcludedGroups= "$@"
