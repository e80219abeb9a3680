/* Statements that put a value in its place: loops for its arrays, and an assignment for the rest.
 * A place is C text, such as `*out` or `items[i]`. All of these add to `desk->before`. */
#ifndef GAMUT_REPAIR_C_STORE_H
#define GAMUT_REPAIR_C_STORE_H

#include "c/outline/storage.h"
#include "repair/c/express.h"

void store_value(Desk *desk, Holder place, const Expression *value, const Type *type);

/* Fills the arrays inside a struct whose other members are set. */
void store_arrays(Desk *desk, const char *place, const Expression *record);

/* Whether a value has an array that lies within it, rather than behind a pointer. */
bool has_array(const Page *page, const Expression *value);

/* The number of elements in a sequence, with its terminator. */
Phrase sequence_size(Desk *desk, const Expression *sequence);

/* The element before the one that the innermost loop is making. */
Phrase express_previous(Desk *desk, const Expression *previous);

#endif
