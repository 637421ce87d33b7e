// Half of a block under a punch of half-width 1, or a quarter of one under a square punch. The cells
// have this size at the punch's edge.
DefineConstant[ size = 0.15, dimension = 2 ];
If (dimension == 2)
  Point(1) = {0, 0, 0, 2 * size}; Point(2) = {1, 0, 0, size}; Point(3) = {3.5, 0, 0, 0.5};
  Point(4) = {6, 0, 0, 1.5}; Point(5) = {6, -5, 0, 2}; Point(6) = {0, -5, 0, 2};
  Point(7) = {0, -1.5, 0, 0.45};
  For k In {1:7}
    Line(k) = {k, k % 7 + 1};
  EndFor
  Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
  Physical Curve("punch") = {1}; Physical Curve("top") = {2, 3}; Physical Curve("far") = {4, 5};
  Physical Curve("symmetry") = {6, 7}; Physical Surface("block") = {1};
Else
  Point(1) = {0, 0, 0, size}; Point(2) = {1, 0, 0, size}; Point(3) = {1, 0, 1, size};
  Point(4) = {0, 0, 1, size};
  Point(5) = {3, 0, 0, 3 * size}; Point(6) = {3, 0, 3, 3 * size}; Point(7) = {0, 0, 3, 3 * size};
  Point(8) = {0, -2, 0, 3 * size}; Point(9) = {3, -2, 0, 3 * size};
  Point(10) = {3, -2, 3, 3 * size}; Point(11) = {0, -2, 3, 3 * size};
  from[] = {1, 2, 3, 4, 2, 5, 6, 7, 8, 9, 10, 11, 1, 5, 6, 7};
  to[] = {2, 3, 4, 1, 5, 6, 7, 4, 9, 10, 11, 8, 8, 9, 10, 11};
  For k In {1:16}
    Line(k) = {from[k - 1], to[k - 1]};
  EndFor
  Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8, -3, -2}; Curve Loop(3) = {9:12};
  Curve Loop(4) = {6, 15, -10, -14}; Curve Loop(5) = {7, 16, -11, -15};
  Curve Loop(6) = {1, 5, 14, -9, -13}; Curve Loop(7) = {8, 4, 13, -12, -16};
  For k In {1:7}
    Plane Surface(k) = {k};
  EndFor
  Surface Loop(1) = {1:7}; Volume(1) = {1};
  Physical Surface("punch") = {1}; Physical Surface("top") = {2}; Physical Surface("far") = {3:5};
  Physical Surface("symmetry") = {6, 7}; Physical Volume("block") = {1};
EndIf
