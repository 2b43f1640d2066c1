// That ring drawn out to a height of 1: hexahedra and prisms, and tetrahedra in a second storey on the prisms.
solid = 1;
Include "plane.geo";
hexahedra[] = Extrude {0, 0, 1} { Surface{1}; Layers{1}; Recombine; };
prisms[] = Extrude {0, 0, 1} { Surface{2}; Layers{1}; Recombine; };
tetrahedra[] = Extrude {0, 0, 1} { Surface{prisms[0]}; Layers{1}; };
Physical Volume("body") = {hexahedra[1], prisms[1], tetrahedra[1]};
Physical Surface("floor") = {1, 2};
