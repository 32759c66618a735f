#!/bin/sh
# Usage: draw.sh ORTHOREF FOLDER
# Draws the paper's five figures of moments, and a slice of each case at T*/4.
set -eu
orthoref=$1 folder=$2
mkdir -p "$folder"

# moments CASE COLUMNS NAME
moments() {
    "$orthoref" moments --case "$1" --tstar 0:4:201 --normalize --digits 10 --format json |
        "$orthoref" plot - --columns "$2" -o "$folder/$1-$3.svg"
}

for name in delta step gaussian plane; do
    moments $name Mxx,Myy,Mzz second-moments
    "$orthoref" field --case $name --grid 201,1,201 --tstar 1/4 --normalize --digits 10 \
        --format json | "$orthoref" plot - -o "$folder/$name-slice.png"
done
moments plane mx,my,mz first-moments
echo "The figures are in $folder"
