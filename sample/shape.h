/* Histograms of what a set of values looks like: their sizes, and their constructors and tags. */
#ifndef GAMUT_SAMPLE_SHAPE_H
#define GAMUT_SAMPLE_SHAPE_H

#include "core/term.h"

typedef struct Bar {
    const char *label;
    size_t count;
} Bar;

typedef struct Histogram {
    const char *title;
    VECTOR(Bar) bars;
} Histogram;
typedef VECTOR(Histogram) Histograms;

typedef struct Shapes Shapes;

Shapes *shapes_new(Arena *arena);
void shapes_add(Shapes *shapes, const Term *value);

/* First "size", the nodes and elements in each value, or "value" if the values are integers. Then
 * one histogram for each type with several constructors, over all its parts in all values. */
Histograms shapes_histograms(const Shapes *shapes);

#endif
