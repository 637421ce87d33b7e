// A quarter of the section of Simo's bar, in mm. It is 1.8% thinner in the middle, where cells are small.
DefineConstant[ size = 1 ];
far = 4 * size;
radius = 6.413; half = 26.667;
Point(1) = {0, 0, 0, size}; Point(2) = {0.982 * radius, 0, 0, size};
Point(3) = {radius, half, 0, far}; Point(4) = {0, half, 0, far};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("middle") = {1}; Physical Curve("side") = {2}; Physical Curve("grip") = {3};
Physical Surface("bar") = {1};
