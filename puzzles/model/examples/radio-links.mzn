% Radio-link frequency assignment.
% Links keep their frequencies apart.
set of int: D1 = {10, 20, 30, 50, 60, 70};
set of int: D2 = {10, 20, 30, 40, 50, 60};
var D1: f1;
var D1: f2;
var D2: f3;
var D1: f4;
var D1: f5;
var D2: f6;
constraint abs(f1 - f2) = 40;
constraint abs(f3 - f4) = 40;
constraint abs(f5 - f6) = 40;
constraint abs(f1 - f3) > 10;
constraint abs(f1 - f4) > 20;
constraint abs(f1 - f5) > 5;
constraint abs(f2 - f3) > 5;
constraint abs(f2 - f6) > 10;
constraint abs(f3 - f5) > 15;
constraint abs(f4 - f5) > 10;
constraint abs(f4 - f6) > 5;
constraint abs(f2 - f4) > 15;
solve satisfy;
