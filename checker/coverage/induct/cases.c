/* A number that is built digit by digit has no linear invariant:
 *
 *     for (i = 0; i < width; i++)
 *         bits = bits << 1 | gamut_bool(src);
 *
 * But it has few digits. For each value of `width` the loop is unrolled, and the kernel then needs
 * no annotation but the guide that the result is the target.
 */
#include "core/rewrite.h"
#include "coverage/diagnose.h"
#include "coverage/induct/induct.h"
#include "solver/tighten.h"

enum { MOST_CASES = 130 };

static Schedule schedule_unrolled(Terms *terms, Arena *arena, const Function *loop)
{
    (void)terms;
    (void)arena;
    (void)loop;
    return (Schedule){.unrolled = MOST_CASES};
}

static bool prove_case(Checker *checker, const Spec *spec, Term *named, Specs *assumed)
{
    Terms *terms = checker->terms;
    Arena *arena = arena_new();
    Cut *cut = cut_generator(checker, arena, spec, named, schedule_unrolled, assumed);
    bool holds = false;
    if (cut) {
        Term *guide = term_and(terms, term_all(terms, edges_from(cut, NULL).items[0].required),
                               term_equal(terms, cut->result, cut->target));
        Failure failure;
        holds =
            induction_holds(&(Induction){cut, &(Annotation){.guides = TERM_LIST(guide)}}, &failure);
        if (!holds)
            trace_failure(cut, &failure);
    }
    arena_free(arena);
    return holds;
}

static bool prove_for_each(Checker *checker, const Spec *spec, Term *named, Term *parameter,
                           const Term *range, Specs *assumed)
{
    Terms *terms = checker->terms;
    for (Wide value = range->max; value >= range->min; value--) {
        Term *is_case = term_equal(terms, parameter, term_integer(terms, value));
        if (!prove_case(checker, spec, term_and(terms, named, is_case), assumed))
            return false;
    }
    return true;
}

bool prove_by_cases(Checker *checker, const Spec *spec, Term *named, Specs *assumed)
{
    Narrowing narrowing = narrowing_by(checker->terms, named);
    bool has_cases = false;
    if (type_has_sequence(spec->value->type) || type_is_recursive(spec->value->type))
        return false;
    EACH(parameter, spec->generator->parameters) {
        const Term *range = narrowed(checker->terms, *parameter, narrowing);
        if (range->type->kind != TYPE_INTEGER || wide_add(range->max, -range->min) >= MOST_CASES)
            continue;
        has_cases = true;
        if (prove_for_each(checker, spec, named, *parameter, range, assumed))
            return true;
    }
    return !has_cases && prove_case(checker, spec, named, assumed);
}
