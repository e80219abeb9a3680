/* Histograms of what a set of values looks like: their sizes, and their constructors and tags. */
#ifndef GAMUT_SAMPLE_SHAPE_H
#define GAMUT_SAMPLE_SHAPE_H

#include "core/unit.h"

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

Shapes *shapes_new(Unit *unit, const Spec *spec);
void shapes_add(Shapes *shapes, const Term *value);

/* First "size", the nodes and elements in each value, or "value" if the values are scalars. Then,
 * over all parts of all values, one histogram for each type with several constructors and one for
 * each scalar field that stays in a narrow range. Values with no size show all their fields. */
Histograms shapes_histograms(const Shapes *shapes);

#endif
