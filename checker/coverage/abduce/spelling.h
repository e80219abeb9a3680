/* One value, spelt out as tests. */
#ifndef GAMUT_COVERAGE_ABDUCE_SPELLING_H
#define GAMUT_COVERAGE_ABDUCE_SPELLING_H

#include "core/term.h"

/* Appends tests that together say `subject == value`. A run of equal elements takes one test. */
void spell_out(Terms *terms, Term *subject, Term *value, TermList *tests);

#endif
