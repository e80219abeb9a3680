/* Making data: by the file's own constructor functions, or else by literals and allocation. */
#ifndef GAMUT_REPAIR_C_CONSTRUCT_H
#define GAMUT_REPAIR_C_CONSTRUCT_H

#include "repair/c/express.h"

Phrase express_construction(Desk *desk, const Expression *expression);

/* A pointer to new memory that holds the sequence. `wish` is its name, or NULL for a usual one. */
Phrase express_sequence(Desk *desk, const Expression *sequence, const char *wish);

/* Whether the value is a pointer to an object of a fixed size that no function of the file makes.
 */
bool needs_allocation(const Page *page, const Expression *value);

/* Declares a pointer to memory for what `pointer` points to, and gives its name. */
const char *allocate_object(Desk *desk, const Expression *pointer);

/* Declares `name` as a pointer to `size` new bytes, which are got as the file gets memory. */
void allocate_memory(Desk *desk, const char *type, const char *name, const char *size);

#endif
