# Builds build/red-pitaya/skua.bit with Vivado, from any folder. It writes no bitstream unless timing is met.
#
#     vivado -mode batch -source fpga-bitstream/red-pitaya/build.tcl [-tclargs N]

set fft_size [expr {$argc > 0 ? [lindex $argv 0] : 1024}]
set size_index [lsearch -exact {256 512 1024 2048 4096} $fft_size]
if {$size_index < 0} {
    error "N must be 256, 512, 1024, 2048 or 4096, not '$fft_size'"
}

set here [file dirname [file normalize [info script]]]
set rtl [file normalize $here/../rtl]
set out [file normalize $here/../../build/red-pitaya]
file mkdir $out
file delete $out/skua.bit

read_verilog [concat [glob -directory $rtl *.v] [glob -directory $here *.v]]
read_xdc [list $here/red_pitaya.xdc]
synth_design -top red_pitaya_top -part xc7z010clg400-1 -include_dirs [list $rtl] \
    -generic FFT_LOG2=[expr {8 + $size_index}]
opt_design
place_design
phys_opt_design
route_design

report_utilization -file $out/utilisation.txt
report_timing_summary -file $out/timing.txt

foreach check {setup hold} {
    set slack [get_property SLACK [get_timing_paths -$check]]
    if {$slack < 0} {
        error "the worst $check slack is $slack ns; see $out/timing.txt"
    }
}

write_bitstream $out/skua.bit
