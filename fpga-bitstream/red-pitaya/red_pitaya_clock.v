// The design's one clock and its reset, both from the ADC's 125 MHz. This holds its only clock crossing.
//
//   adc_clk_p, adc_clk_n   from the ADC
//   clk                    in phase with them: a global buffer in the PLL's feedback cancels the delay of its own
//   rst                    high from configuration until 4 clocks after the PLL locks, and whenever lock is lost
//
// The processor's own clocks are not used, since loading a bitstream leaves them as the boot loader set them.
module red_pitaya_clock (
    input  wire adc_clk_p,
    input  wire adc_clk_n,
    output wire clk,
    output wire rst
);
    wire adc_clk, pll_clk, pll_feedback, feedback, locked;
    IBUFDS receiver (.I(adc_clk_p), .IB(adc_clk_n), .O(adc_clk));

    // The oscillator runs at 1000 MHz, within the 800 to 1600 that the part allows.
    PLLE2_BASE #(.CLKIN1_PERIOD(8.0), .CLKFBOUT_MULT(8), .CLKOUT0_DIVIDE(8)) pll (
        .CLKIN1(adc_clk), .CLKFBIN(feedback), .RST(1'b0), .PWRDWN(1'b0),
        .CLKOUT0(pll_clk), .CLKFBOUT(pll_feedback), .LOCKED(locked));
    BUFG feedback_buffer (.I(pll_feedback), .O(feedback));
    BUFG clock_buffer (.I(pll_clk), .O(clk));

    (* ASYNC_REG = "TRUE" *) reg [1:0] lock_synchroniser = 0;
    reg [1:0] resets = 2'b11;
    always @(posedge clk) begin
        lock_synchroniser <= {lock_synchroniser[0], locked};
        resets <= {resets[0], !lock_synchroniser[1]};
    end
    assign rst = resets[1];
endmodule
