// Turek and Hron's flag, 0.02 thick, which reaches from a cylinder of radius 0.05 to x = 0.6.
DefineConstant[ size = 0.02 ];
root = 0.2 + Sqrt(0.05^2 - 0.01^2);
Point(1) = {0.2, 0.2, 0};
Point(2) = {root, 0.19, 0, size / 2}; Point(3) = {0.6, 0.19, 0, 2 * size};
Point(4) = {0.6, 0.21, 0, 2 * size}; Point(5) = {root, 0.21, 0, size / 2};
Line(1) = {2, 3}; Line(2) = {3, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("cylinder") = {4}; Physical Curve("surface") = {1:3}; Physical Surface("flag") = {1};
