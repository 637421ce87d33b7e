// Schaefer and Turek's cylinder in a channel. The cells grow with the distance from it.
DefineConstant[ around = 32 ];
h = Pi * 0.1 / around;
Point(1) = {0, 0, 0}; Point(2) = {2.2, 0, 0}; Point(3) = {2.2, 0.41, 0}; Point(4) = {0, 0.41, 0};
Point(5) = {0.2, 0.2, 0}; Point(6) = {0.25, 0.2, 0}; Point(7) = {0.15, 0.2, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
Transfinite Curve{5, 6} = around / 2 + 1;
Curve Loop(1) = {1, 2, 3, 4}; Curve Loop(2) = {5, 6}; Plane Surface(1) = {1, 2};
Field[1] = Distance; Field[1].PointsList = {5};
Field[2] = MathEval;
Field[2].F = Sprintf("%g * Min(1 + 45 * (F1 - 0.05), Min(3 + 8 * F1, 13))", h);
Background Field = 2;
Mesh.MeshSizeExtendFromBoundary = 0;
Physical Curve("walls") = {1, 3}; Physical Curve("outlet") = {2}; Physical Curve("inlet") = {4};
Physical Curve("cylinder") = {5, 6}; Physical Surface("fluid") = {1};
