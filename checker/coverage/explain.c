/* What `--explain` is told. No verdict rests on it. */
#include "core/rewrite.h"
#include "coverage/checker.h"
#include "solver/tighten.h"

/* Inside `forall(i, 0, n, ...)`, `i < n ? a[i] : 0` is `a[i]`. */
static Term *with_ranges_assumed(Checker *checker, Term *formula)
{
    Terms *terms = checker->terms;
    TermList searches = term_collect(checker->arena, formula, TERM_FIRST);
    EACH(search, searches) {
        Term *low = (*search)->operands[0], *high = (*search)->operands[1];
        Term *index = term_index_of(terms, *search);
        Term *body = term_open(terms, *search, index);
        body = term_assuming(terms, body, term_at_most(terms, low, index));
        body = term_assuming(terms, body, term_less(terms, index, high));
        formula = term_replace(terms, formula, *search, term_first(terms, low, high, index, body));
    }
    return formula;
}

Term *explain_coverage(Checker *checker, Spec *spec)
{
    Terms *terms = checker->terms;
    const Record *record = record_of(checker, spec);
    if (settle_claim(checker, spec, CLAIM_COVERS)->state == CLAIM_PROVED &&
        record->is_proved_otherwise)
        return NULL;
    Term *given =
        term_and(terms, spec_requires(terms, spec, spec->generator->parameters), spec->valid_value);
    Narrowing narrowing = narrowing_by(terms, given);
    Term *coverage = infer_coverage(checker, spec, &spec->generator->body);
    coverage = narrowed(terms, term_assuming(terms, coverage, given), narrowing);
    coverage = widened(terms, with_ranges_assumed(checker, coverage), narrowing);
    return term_propagate(terms, coverage);
}

Strings explain_loops(Checker *checker, Spec *spec)
{
    return record_of(checker, spec)->invariants;
}
