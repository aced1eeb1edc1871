#!/usr/bin/env bash
# the Verilog's share of an xc7z010, and its speed when placed and routed for an ECP5
source checks/tools.sh
need_python
need_debian yosys

# Each takes one core, for minutes.
python fpga-bitstream/measure/timing.py &
timing=$!
status=0
python fpga-bitstream/measure/resources.py || status=1
wait "$timing" || status=1
exit "$status"
