/* Dumps and the trace, on standard error. Each does nothing unless the options ask for it. */
#ifndef GAMUT_COVERAGE_DIAGNOSE_H
#define GAMUT_COVERAGE_DIAGNOSE_H

#include "core/listing.h"
#include "coverage/kernel/induction.h"

bool wants_dump(const Checker *checker, Dump stage);
void print_listing(const Listing *listing);

void dump_core(Checker *checker, const Spec *spec);
void dump_coverage(Checker *checker, Term *production, Term *inferred);
void dump_cut(const Cut *cut);
void dump_terms(const Checker *checker, Dump stage, const char *title, Place place, TermList list);
/* The first `aims` conjuncts of the invariant are those that the draws are chosen to keep. */
void dump_annotation(const Induction *induction, const Cutpoint *cutpoint, const char *title,
                     size_t aims);
void trace_failure(const Cut *cut, const Failure *failure);
/* Further terms in this listing name their variables as the dump of the cut does. */

PRINTF_LIKE(2) void trace(const Checker *checker, const char *format, ...);
/* A line of the trace that ends with a term. */
void trace_term(const Checker *checker, const char *label, Term *term);

#endif
