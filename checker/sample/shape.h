/* Histograms of what a set of values looks like: their sizes, and their constructors and tags. */
#ifndef GAMUT_SAMPLE_SHAPE_H
#define GAMUT_SAMPLE_SHAPE_H

#include "base/map.h"
#include "base/vector.h"
#include "base/wide.h"

typedef struct Bar {
    const char *label;
    size_t count;
} Bar;

typedef struct Histogram {
    const char *title;
    VECTOR(Bar) bars;
} Histogram;
typedef VECTOR(Histogram) Histograms;

/* In the order in which they are shown. */
typedef enum SeriesKind { SERIES_WHOLE, SERIES_CHOICE, SERIES_FIELD } SeriesKind;

typedef struct Extent {
    Wide least, greatest;
    bool has_any;
} Extent;

/* The numbers that were seen in one role, such as one field. */
typedef struct Series {
    SeriesKind kind;
    const char *title;
    const void *type; /* for the labels; NULL for sizes */
    Strings choices;  /* SERIES_CHOICE: the constructors, which the numbers index */

    VECTOR(Wide) numbers;
    VECTOR(double) reals;
    Extent seen, named;
    size_t earlier; /* how many of the numbers come before those of the latest value */
} Series;

typedef struct Shapes {
    Arena *arena;

    /* A number as the language writes it, so that an enumerator has its name. */
    const char *(*label)(void *context, const void *type, Wide number);
    void *context;

    bool is_naming; /* the numbers now are of values that the spec names, and of no run's */
    VECTOR(Series *) series;
    Map by_role;
} Shapes;

/* The series of a role, which is any address. The caller fills in a new one, which has no title. */
Series *shapes_series(Shapes *shapes, const void *role);

void shapes_start_value(Shapes *shapes);
void shapes_count(Shapes *shapes, Series *series, Wide number);
const char *series_label(const Shapes *shapes, const Series *series, Wide number);

/* First "size", the nodes and elements in each value, or "value" if the values are scalars. Then,
 * over all parts of all values, one histogram for each type with several constructors and one for
 * each scalar field that stays in a narrow range. Values with no size show all their fields. */
Histograms shapes_histograms(const Shapes *shapes);

/* A number that the spec names, and that lies beyond all that came up. */
typedef struct UnseenEnd {
    const char *title, *named;
    const char *nearest; /* NULL if none came up */
    bool is_high;
} UnseenEnd;
typedef VECTOR(UnseenEnd) UnseenEnds;

UnseenEnds shapes_unseen_ends(const Shapes *shapes);

#endif
