// A quarter of a ring of radii 1 and 2: a sector of quadrilaterals, and a clockwise one of triangles.
s = Sqrt(0.5);
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0}; Point(3) = {s, s, 0}; Point(4) = {0, 1, 0};
Point(5) = {2, 0, 0}; Point(6) = {2 * s, 2 * s, 0}; Point(7) = {0, 2, 0};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {5, 1, 6}; Circle(4) = {6, 1, 7};
Line(5) = {2, 5}; Line(6) = {3, 6}; Line(7) = {4, 7};
Curve Loop(1) = {5, 3, -6, -1}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 7, -4, -6}; Plane Surface(2) = {2};
Transfinite Curve{1:4} = 3; Transfinite Curve{5:7} = 2; Transfinite Surface{1, 2};
Recombine Surface{1};
If (!Exists(solid))
  Physical Surface("first", 1) = {1}; Physical Surface(2) = {2}; Physical Surface("whole ring", 3) = {1, 2};
  Physical Curve("bore", 1) = {1, 2}; Physical Curve(7) = {5}; Physical Curve("round", 3) = {1, 2, -3, 4};
  Physical Curve("seam", 4) = {6}; Physical Point("centre", 1) = {1};
EndIf
