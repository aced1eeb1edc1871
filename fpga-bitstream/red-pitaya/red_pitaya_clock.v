// Makes the core's clock from the ADC's, and watches over it from the processor's clock, which never stops.
//
//   adc_clk_p, adc_clk_n   125 MHz from the ADC
//   clk                    in phase with them: a global buffer in the PLL's feedback cancels the delay of clk's buffer
//   rst                    on `clk`: holds the core in reset until its clock is sound
//
// These are on `bus_clk`:
//
//   clock_ok               the PLL is locked, and the core has been through a reset since it locked
//   unanswered             the core has left a register access waiting, so its clock has stopped, whatever the PLL says
//   drained                no burst is on its way to memory, so the core may start afresh
//
// A PLL that has lost its lock needs a reset to find it again, so it is reset then, and again every 262 us until it
// locks. The part needs at most 100 us to lock.
module red_pitaya_clock (
    input  wire adc_clk_p,
    input  wire adc_clk_n,
    output wire clk,
    output wire rst,

    input  wire bus_clk,
    output reg  clock_ok = 0,
    input  wire unanswered,
    input  wire drained
);
    reg pll_reset = 1;
    wire adc_clk, pll_clk, pll_feedback, feedback, pll_locked;
    IBUFDS receiver (.I(adc_clk_p), .IB(adc_clk_n), .O(adc_clk));

    // The oscillator runs at 1000 MHz, within the 800 to 1600 that the part allows.
    PLLE2_BASE #(.CLKIN1_PERIOD(8.0), .CLKFBOUT_MULT(8), .CLKOUT0_DIVIDE(8)) pll (
        .CLKIN1(adc_clk), .CLKFBIN(feedback), .RST(pll_reset), .PWRDWN(1'b0),
        .CLKOUT0(pll_clk), .CLKFBOUT(pll_feedback), .LOCKED(pll_locked));
    BUFG feedback_buffer (.I(pll_feedback), .O(feedback));
    BUFG clock_buffer (.I(pll_clk), .O(clk));

    // The reset crosses to `clk`, and its state crosses back to `bus_clk`. Seeing it rise and then fall proves that
    // `clk` runs.
    reg released = 0;
    wire core_released;
    red_pitaya_synchroniser to_core (.clk(clk), .in(released), .out(core_released));
    reg core_reset = 1, was_reset = 0;
    always @(posedge clk) {was_reset, core_reset} <= {core_reset, !core_released};
    assign rst = core_reset;

    wire locked, in_reset;
    red_pitaya_synchroniser #(.WIDTH(2)) to_bus (.clk(bus_clk), .in({pll_locked, was_reset}), .out({locked, in_reset}));

    // An attempt resets the PLL for 16 clocks, and leaves the core in reset for at least 64.
    reg [15:0] waited = 0;
    wire give_up = waited[15] || unanswered || (released && !locked);

    always @(posedge bus_clk)
        if (give_up) begin
            {waited, released, clock_ok} <= 0;
            pll_reset <= 1;
        end else if (!clock_ok) begin
            waited <= waited + 1'b1;
            if (waited[4]) pll_reset <= 0;
            if (waited[6] && locked && in_reset && drained) released <= 1;
            clock_ok <= released && !in_reset;
        end
endmodule
