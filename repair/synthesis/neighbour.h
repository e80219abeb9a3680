/* Random values that differ a little from known ones. */
#ifndef GAMUT_REPAIR_SYNTHESIS_NEIGHBOUR_H
#define GAMUT_REPAIR_SYNTHESIS_NEIGHBOUR_H

#include "repair/synthesis/search.h"

/* Larger values make evaluation slow and teach nothing more. */
enum { LARGEST_PART = 24, LARGEST_NEIGHBOUR = 60 };

/* The number of terms in a value, counted only until it is above `limit`. */
size_t tree_size(const Term *value, size_t limit);

/* Makes the neighbours that follow use the numbers of this sample. */
void neighbours_focus(Search *search, const Point *sample);

/* A value of `type` that is close to `value`, or is a part of some sample. */
Term *value_neighbour(Search *search, Term *value, Type *type);

/* Gives one variable of the point a neighbour of its value. */
void neighbour_change(Search *search, Point *point, Term *variable);

/* Changes the length of a sequence in the point's value, along with the numbers that state it. */
void neighbour_resize(Search *search, Point *point);

#endif
