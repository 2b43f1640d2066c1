#!/bin/sh
# Writes the meshes in this folder; they were made with Gmsh 4.8.
cd "$(dirname "$0")" || exit
mesh() { shape=$1 name=$2; shift 2; gmsh "$shape.geo" -3 -v 2 -o "$shape-$name.msh" "$@"; }
for shape in plane solid; do
  mesh $shape linear -format msh41
  mesh $shape serendipity -format msh22 -order 2 -string 'Mesh.SecondOrderIncomplete = 1;'
  mesh $shape 41-binary -format msh41 -order 2 -bin -save_parametric
done
mesh plane 41 -format msh41 -order 2 -save_parametric
mesh plane 22 -format msh22 -order 2 -save_parametric
mesh plane 22-binary -format msh22 -order 2 -bin -save_parametric
mesh plane partitioned -format msh41 -order 2 -part 2 -part_ghosts
