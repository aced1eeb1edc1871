#!/usr/bin/env bash
# the Verilog: lint, a bench for each module, the AXI ports (arguments go to pytest)
source checks/tools.sh
need_python
need_debian verilator iverilog yosys tcl g++ make

pytest --config-file fpga-bitstream/tests/pytest.ini "${@:-fpga-bitstream/tests}"
