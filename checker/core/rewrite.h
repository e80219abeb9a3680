/* Walking and rewriting terms. Each distinct subterm is visited once. */
#ifndef GAMUT_CORE_REWRITE_H
#define GAMUT_CORE_REWRITE_H

#include "base/map.h"
#include "core/term.h"

/* The operator of `term`, which binds no index, on other operands. */
Term *term_rebuild(Terms *terms, Term *term, TermList operands);

/* Replaces each subterm that is a key of `replacements`, outermost first, and simplifies. A key may
 * also be a pure function, whose calls then go to the function under it. The map also remembers the
 * results, so it serves further calls only while its own keys stay as they are.
 */
Term *term_substitute(Terms *terms, Term *term, Map *replacements);
Term *term_replace(Terms *terms, Term *term, Term *from, Term *to);
Term *term_replace_all(Terms *terms, Term *term, TermList from, TermList to);

/* Each of `list` under the same replacements. */
TermList term_substitute_list(Terms *terms, TermList list, Map *replacements);

/* A `term` that is simplified for the case that `fact` holds. */
Term *term_assuming(Terms *terms, Term *term, Term *fact);

/* An equivalent conjunction, in which each conjunct is simplified by the others. */
Term *term_propagate(Terms *terms, Term *conjunction);

/* Calls `visit` on each subterm, parents first, and goes into those for which it returns true.
 * Inside a binder's body it meets terms over TERM_BOUND, which mean nothing on their own. */
void term_walk(Term *term, bool (*visit)(Term *term, void *context), void *context);

bool term_mentions(Term *term, Term *part);
bool term_mentions_any(Term *term, TermList variables);

/* The distinct subterms with this operator that use no enclosing binder's index, parents first. */
TermList term_collect(Arena *arena, Term *term, Operator op);

/* The operands of a conjunction, or else the term alone. */
TermList term_conjuncts(Arena *arena, Term *term);

/* That each of `a` is equal to the term at its place in `b`. */
Term *term_all_equal(Terms *terms, TermList a, TermList b);

/* The number of distinct subterms. */
size_t term_size(Term *term);

bool term_list_contains(TermList list, const Term *term);

/* Appends `term` unless it is there already. */
void term_list_add(Arena *arena, TermList *list, Term *term);

#endif
