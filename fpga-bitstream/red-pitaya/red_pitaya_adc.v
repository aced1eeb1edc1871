// Takes one channel of the ADC off its pins. Latency 2.
//
//   pins     14 bits, which fall as the voltage rises
//   sample   8191 - pins, in two's complement
module red_pitaya_adc (
    input  wire        clk,
    input  wire [13:0] pins,
    output reg  [13:0] sample
);
    (* IOB = "TRUE" *) reg [13:0] captured;
    always @(posedge clk) begin
        captured <= pins;
        sample <= {captured[13], ~captured[12:0]};
    end
endmodule
