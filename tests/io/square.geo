// A unit square whose left and right sides are periodic. The bottom is in two groups, and the
// domain shares its tag with a boundary.
DefineConstant[size = 0.25, grouped = 1, periodic = 1];
Point(1) = {0, 0, 0, size};
Point(2) = {1, 0, 0, size};
Point(3) = {1, 1, 0, size};
Point(4) = {0, 1, 0, size};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {4, 3};
Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4};
Plane Surface(1) = {1};
If (periodic)
  Periodic Curve{2} = {4} Translate{1, 0, 0};
EndIf
If (grouped)
  Physical Curve("both walls", 1) = {1, -3};
  Physical Curve("bottom", 2) = {1};
  Physical Curve(7) = {2, 4};
  Physical Surface("fluid", 1) = {1};
EndIf
