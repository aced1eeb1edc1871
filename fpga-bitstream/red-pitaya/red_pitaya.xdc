# Pins and timing of the Red Pitaya STEMlab 125-14, original generation, for red_pitaya_top.

set_property -dict {PACKAGE_PIN U18 IOSTANDARD DIFF_HSTL_I_18} [get_ports {adc_clk_p}]
set_property -dict {PACKAGE_PIN U19 IOSTANDARD DIFF_HSTL_I_18} [get_ports {adc_clk_n}]
set_property -dict {PACKAGE_PIN V18 IOSTANDARD LVCMOS18} [get_ports {adc_stabiliser}]

set_property -dict {PACKAGE_PIN Y17 IOSTANDARD LVCMOS18} [get_ports {adc_a[0]}]
set_property -dict {PACKAGE_PIN W16 IOSTANDARD LVCMOS18} [get_ports {adc_a[1]}]
set_property -dict {PACKAGE_PIN Y16 IOSTANDARD LVCMOS18} [get_ports {adc_a[2]}]
set_property -dict {PACKAGE_PIN W15 IOSTANDARD LVCMOS18} [get_ports {adc_a[3]}]
set_property -dict {PACKAGE_PIN W14 IOSTANDARD LVCMOS18} [get_ports {adc_a[4]}]
set_property -dict {PACKAGE_PIN Y14 IOSTANDARD LVCMOS18} [get_ports {adc_a[5]}]
set_property -dict {PACKAGE_PIN W13 IOSTANDARD LVCMOS18} [get_ports {adc_a[6]}]
set_property -dict {PACKAGE_PIN V12 IOSTANDARD LVCMOS18} [get_ports {adc_a[7]}]
set_property -dict {PACKAGE_PIN V13 IOSTANDARD LVCMOS18} [get_ports {adc_a[8]}]
set_property -dict {PACKAGE_PIN T14 IOSTANDARD LVCMOS18} [get_ports {adc_a[9]}]
set_property -dict {PACKAGE_PIN T15 IOSTANDARD LVCMOS18} [get_ports {adc_a[10]}]
set_property -dict {PACKAGE_PIN V15 IOSTANDARD LVCMOS18} [get_ports {adc_a[11]}]
set_property -dict {PACKAGE_PIN T16 IOSTANDARD LVCMOS18} [get_ports {adc_a[12]}]
set_property -dict {PACKAGE_PIN V16 IOSTANDARD LVCMOS18} [get_ports {adc_a[13]}]

set_property -dict {PACKAGE_PIN R18 IOSTANDARD LVCMOS18} [get_ports {adc_b[0]}]
set_property -dict {PACKAGE_PIN P16 IOSTANDARD LVCMOS18} [get_ports {adc_b[1]}]
set_property -dict {PACKAGE_PIN P18 IOSTANDARD LVCMOS18} [get_ports {adc_b[2]}]
set_property -dict {PACKAGE_PIN N17 IOSTANDARD LVCMOS18} [get_ports {adc_b[3]}]
set_property -dict {PACKAGE_PIN R19 IOSTANDARD LVCMOS18} [get_ports {adc_b[4]}]
set_property -dict {PACKAGE_PIN T20 IOSTANDARD LVCMOS18} [get_ports {adc_b[5]}]
set_property -dict {PACKAGE_PIN T19 IOSTANDARD LVCMOS18} [get_ports {adc_b[6]}]
set_property -dict {PACKAGE_PIN U20 IOSTANDARD LVCMOS18} [get_ports {adc_b[7]}]
set_property -dict {PACKAGE_PIN V20 IOSTANDARD LVCMOS18} [get_ports {adc_b[8]}]
set_property -dict {PACKAGE_PIN W20 IOSTANDARD LVCMOS18} [get_ports {adc_b[9]}]
set_property -dict {PACKAGE_PIN W19 IOSTANDARD LVCMOS18} [get_ports {adc_b[10]}]
set_property -dict {PACKAGE_PIN Y19 IOSTANDARD LVCMOS18} [get_ports {adc_b[11]}]
set_property -dict {PACKAGE_PIN W18 IOSTANDARD LVCMOS18} [get_ports {adc_b[12]}]
set_property -dict {PACKAGE_PIN Y18 IOSTANDARD LVCMOS18} [get_ports {adc_b[13]}]

set_property -dict {PACKAGE_PIN F16 IOSTANDARD LVCMOS33} [get_ports {led[0]}]
set_property -dict {PACKAGE_PIN F17 IOSTANDARD LVCMOS33} [get_ports {led[1]}]
set_property -dict {PACKAGE_PIN G15 IOSTANDARD LVCMOS33} [get_ports {led[2]}]
set_property -dict {PACKAGE_PIN H15 IOSTANDARD LVCMOS33} [get_ports {led[3]}]
set_property -dict {PACKAGE_PIN K14 IOSTANDARD LVCMOS33} [get_ports {led[4]}]
set_property -dict {PACKAGE_PIN G14 IOSTANDARD LVCMOS33} [get_ports {led[5]}]
set_property -dict {PACKAGE_PIN J15 IOSTANDARD LVCMOS33} [get_ports {led[6]}]
set_property -dict {PACKAGE_PIN J14 IOSTANDARD LVCMOS33} [get_ports {led[7]}]
set_property -dict {PACKAGE_PIN G17 IOSTANDARD LVCMOS33} [get_ports {alarm}]
set_property DRIVE 4 [get_ports {led[*]}]

# The ADC's data follows its clock by 3.4 ns, which is the board maker's figure.
create_clock -name adc_clk -period 8.000 [get_ports {adc_clk_p}]
set_input_delay -clock adc_clk 3.400 [get_ports {adc_a[*] adc_b[*]}]

# The boot loader makes FCLK0 125 MHz; a slower one would do.
create_clock -name bus_clk -period 8.000 [get_pins {processor/FCLKCLK[0]}]

# The two clocks are unrelated. A signal that crosses is either synchronised or held steady for two clocks, so it is
# enough that it arrives within one period.
set_max_delay -datapath_only 8.000 -from [get_clocks bus_clk] -to [get_clocks -of_objects [get_pins clock/pll/CLKOUT0]]
set_max_delay -datapath_only 8.000 -from [get_clocks -of_objects [get_pins clock/pll/CLKOUT0]] -to [get_clocks bus_clk]

# Software drives these pins, so their timing does not matter.
set_false_path -to [get_ports {led[*] alarm}]
