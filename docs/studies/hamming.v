// Hamming (7,4) with a soft decoder, and a bench that holds both to the vectors of pmr fec.

module encoder (input [3:0] data, output [6:0] codeword);
  assign codeword = {data, ^(data & 4'b1110), ^(data & 4'b0111), ^(data & 4'b1101)};
endmodule

// What a codeword costs: the sum of the signed 4-bit inputs at its ones.
module cost (input [3:0] data, input [27:0] levels, output reg signed [7:0] sum);
  wire [6:0] codeword;
  integer i;
  encoder encode (data, codeword);
  always @* begin
    sum = 0;
    for (i = 0; i < 7; i = i + 1) if (codeword[i]) sum = sum + $signed(levels[4*i+:4]);
  end
endmodule

module decoder (input [27:0] levels, output reg [3:0] data);
  wire [127:0] sums;
  integer i;
  genvar word;
  for (word = 0; word < 16; word = word + 1) cost each (word[3:0], levels, sums[8*word+:8]);
  always @* begin
    data = 0;
    for (i = 1; i < 16; i = i + 1) if ($signed(sums[8*i+:8]) < $signed(sums[8*data+:8])) data = i;
  end
endmodule

module bench;
  localparam ROWS = 500;
  reg [27:0] vectors[0:4*ROWS-1];
  reg [3:0] data, expected;
  reg [6:0] codeword;
  reg [27:0] levels;
  wire [6:0] encoded;
  wire [3:0] decoded;
  wire signed [7:0] decoded_cost, expected_cost;
  integer row, lost = 0;

  encoder encode (data, encoded);
  decoder decode (levels, decoded);
  cost found (decoded, levels, decoded_cost);
  cost given (expected, levels, expected_cost);

  initial begin
    $readmemh("hamming.mem", vectors);
    for (row = 0; row < ROWS; row = row + 1) begin
      data = vectors[4*row];
      codeword = vectors[4*row+1];
      levels = vectors[4*row+2];
      expected = vectors[4*row+3];
      #1;
      if (^levels === 1'bx) $fatal(1, "row %0d is missing", row);
      if (encoded !== codeword) $fatal(1, "row %0d: encoded %b, not %b", row, encoded, codeword);
      // Quantised inputs often tie, so any codeword of the same cost is right.
      if (decoded_cost !== expected_cost) $fatal(1, "row %0d: decoded %b, not %b", row, decoded, expected);
      lost = lost + (decoded != data);
    end
    $display("passed: %0d rows, %0d of them lost to noise", ROWS, lost);
  end
endmodule
