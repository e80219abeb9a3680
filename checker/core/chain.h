/* Linked lists, seen as sequences of cells. A cell is a record whose field `link` points to the
 * next one: the type of `link` has an empty constructor, and a node that holds one cell. */
#ifndef GAMUT_CORE_CHAIN_H
#define GAMUT_CORE_CHAIN_H

#include "core/function.h"

/* The link of the lists of this type, or NULL if they do not have exactly one. */
Field *chain_link(const Type *type);

/* The list of `cells` in order, whatever their own links are, and then `end`. */
Term *term_chain(Terms *terms, Field *link, Term *cells, Term *end);

/* The cell of a list that is not empty, and the list behind it. */
Term *chain_cell(Terms *terms, Field *link, Term *list);
Term *chain_rest(Terms *terms, Field *link, Term *list);
Term *chain_has_cell(Terms *terms, Field *link, Term *list);

/* The list without its first `count` cells, and the number of cells. */
Term *chain_drop(Terms *terms, Field *link, Term *list, Term *count);
Term *chain_length(Terms *terms, Field *link, Term *list);

typedef enum ChainRole { CHAIN_NONE, CHAIN_BUILD, CHAIN_DROP, CHAIN_LENGTH } ChainRole;

/* Which of these a term applies. Each always returns. */
ChainRole chain_role(const Term *term);

/* `chain == list` for a term that term_chain made, cell by cell. */
Term *chain_equal(Terms *terms, Term *chain, Term *list);

#endif
