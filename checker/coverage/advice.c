/* What is known when coverage is undecided, and what would help. */
#include "base/text.h"
#include "core/nodes.h"
#include "coverage/checker.h"
#include "coverage/runs/production.h"
#include "coverage/witness/eliminate.h"

static const int sizes[] = {0, 1, 2, 3, 4, 6, 8};

static void note(Checker *checker, Verdict *finding, Place place, const char *message)
{
    PUSH(checker->arena, finding->notes, (Remark){place, message});
}

/* By induction on nodes, a proof for the values up to some size needs the spec only up to there. */
static void note_size(Checker *checker, Record *record, Verdict *finding)
{
    Terms *terms = checker->terms;
    Spec *spec = record->spec;
    TermList parameters = spec->generator->parameters;
    Term *size =
        (is_recursive(checker, spec->generator) ? term_nodes : term_extent)(terms, spec->value);
    if (size->op == TERM_CONSTANT)
        return;
    Term *named = term_and(terms, spec_requires(terms, spec, parameters),
                           spec_names(terms, spec, parameters, spec->value));
    record->order.by_value = true;
    Specs assumed = {0};
    Production production =
        produce(checker, spec, &spec->generator->body, (Plan){.depth = 9}, &assumed);
    Term *covered = eliminate(checker, production.formula, production.unknowns);
    covered = term_implies(terms, named, covered);

    size_t proved = 0;
    while (proved < COUNT_OF(sizes) &&
           solver_proves(
               checker->solver,
               term_or(terms, term_less(terms, term_integer(terms, sizes[proved]), size), covered)))
        proved++;
    note(checker, finding, spec->place,
         proved ? string_format(checker->arena,
                                "no value with at most %d nodes or elements is missing",
                                sizes[proved - 1])
                : "not even the smallest values were proved to be covered");
}

static const char *advice_on_callee(Checker *checker, const Spec *spec, const Function *callee)
{
    Arena *arena = checker->arena;
    if (callee->is_pure)
        return NULL;
    if (callee->loop)
        return "no invariant was found for this loop; one that counts up or down and writes each "
               "element once is the easiest to prove, and a small bound in `requires` also does";
    if (callee == spec->generator)
        return "each recursive call must be within `requires`, be asked for a value that `covers` "
               "names, and descend; a wider `covers` or a `decreases` clause may help";
    if (!function_has_body(callee) && callee->spec && !callee->spec->only.count)
        return string_format(arena,
                             "`%s` may return more than its spec covers; with `exactly` there, a "
                             "missing value could be confirmed",
                             callee->name);
    if (!callee->spec && is_recursive(checker, callee))
        return string_format(arena, "`%s` is recursive and has no spec; give it one", callee->name);
    return NULL;
}

void advise(Checker *checker, Record *record, Verdict *finding)
{
    const Spec *spec = record->spec;
    note_size(checker, record, finding);
    Functions callees = reached_with(checker, checker->arena, spec->generator, TRAIT_ANY);
    EACH(callee, callees) {
        const char *advice = advice_on_callee(checker, spec, *callee);
        if (advice)
            note(checker, finding, (*callee)->place.file ? (*callee)->place : spec->place, advice);
    }
    note(checker, finding, spec->place, "a larger --budget lets the search go further");
}
