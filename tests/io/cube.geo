// A unit cube that is periodic in x and y.
DefineConstant[size = 0.5];
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
MeshSize{:} = size;
Periodic Surface{2} = {1} Translate{1, 0, 0};
Periodic Surface{4} = {3} Translate{0, 1, 0};
Physical Surface("both walls", 1) = {5, 6};
Physical Surface("bottom", 2) = {5};
Physical Surface(7) = {1:4};
Physical Volume("fluid", 1) = {1};
