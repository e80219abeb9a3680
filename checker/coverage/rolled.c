/* The front end writes out a loop of few passes. That is best for finding gaps, but sixteen passes
 * that each write a record are far harder to prove than one pass of any number:
 *
 *     for (i = gamut_range(src, 0, 16); i > 0; i--)
 *         size += put_record(src, out + size);
 *
 * So the file is lowered once more with such loops kept, and the same clause is proved of that.
 */
#include <assert.h>

#include "base/text.h"
#include "coverage/checker.h"
#include "coverage/induct/induct.h"

static void free_unit(void *unit)
{
    unit_free(unit);
}

static Checker *rolled_checker(Checker *checker)
{
    const Unit *unit = checker->unit;
    if (!checker->rolled) {
        assert(!unit->request.keeps_loops);
        Request request = unit->request;
        request.keeps_loops = true;
        request.wants_sites = false;
        Unit *rolled = unit->language->load(&request);
        arena_defer(checker->arena, free_unit, rolled);
        checker->rolled = checker_new(rolled, 1);
        checker->rolled->allowance = checker->allowance;
        checker->rolled->options = checker->options;
    }
    return checker->rolled;
}

static Spec *same_spec_in(const Unit *unit, const Spec *spec)
{
    EACH(other, unit->specs)
        if ((*other)->state == SPEC_READY && string_equal((*other)->name, spec->name) &&
            (*other)->comment.start == spec->comment.start &&
            (*other)->covers.count == spec->covers.count)
            return *other;
    return NULL;
}

bool has_unrolled_loop(Checker *checker, const Function *function)
{
    return function->has_unrolled_loop || reaches(checker, function, TRAIT_UNROLLED_LOOP);
}

bool prove_rolled(Checker *checker, const Spec *spec, size_t clause, Specs *assumed)
{
    if (spec != spec->generator->spec || !has_unrolled_loop(checker, spec->generator))
        return false;
    Checker *rolled = rolled_checker(checker);
    const Spec *twin = same_spec_in(rolled->unit, spec);
    if (!twin || !reaches(rolled, twin->generator, TRAIT_DRAWING_LOOP))
        return false;
    rolled->budget = checker->budget;
    bool holds = prove_by_induction(rolled, twin, named_by(rolled, twin, clause), assumed);
    checker->budget = rolled->budget;
    if (holds)
        record_of(checker, (Spec *)spec)->invariants = record_of(rolled, (Spec *)twin)->invariants;
    return holds;
}
