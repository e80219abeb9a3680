/* Abduction (paper 4.1): a short disjunction of conjunctions that holds of missing values only.
 *
 * Each conjunction starts from one missing value. It is the cheapest that excludes every covered
 * value seen so far; the solver then either confirms it or shows one more covered value.
 */
#include "core/rewrite.h"
#include "coverage/abduce/features.h"
#include "coverage/abduce/spelling.h"
#include "coverage/runs/explore.h"
#include "solver/shrink.h"

enum {
    SHARE_OF_QUESTION = 36,
    STEPS_PER_TERM = 200,
    MOST_CASES = 3,
    MOST_COVERED = 40,
    LONGEST_CASE = 4,
    FEATURES_IN_LONG_CASES = 40
};

typedef struct Abducer {
    Checker *checker;
    Terms *terms;
    Record *record;
    TermList variables;
    Term *named;
    Term *covers; /* holds of each named value that is produced, for some values of the draws */
    VECTOR(Map) covered;
} Abducer;

/* A search for the cheapest features whose masks together have every covered value. */
typedef struct Cover {
    Features features;
    uint64_t *excluded;
    size_t chosen[LONGEST_CASE], best[LONGEST_CASE];
    size_t best_count, best_cost;
} Cover;

static void extend(Cover *cover, uint64_t open, size_t count, size_t cost)
{
    if (!open) {
        for (size_t i = 0; i < count; i++)
            cover->best[i] = cover->chosen[i];
        cover->best_count = count;
        cover->best_cost = cost;
        return;
    }
    size_t limit =
        count >= 2 && cover->features.count > FEATURES_IN_LONG_CASES && count + 1 == LONGEST_CASE
            ? FEATURES_IN_LONG_CASES
            : cover->features.count;
    for (size_t i = 0; count < LONGEST_CASE && i < limit; i++) {
        size_t more = cost + cover->features.items[i].cost + 1;
        if (more >= cover->best_cost)
            break;
        cover->chosen[count] = i;
        if (cover->excluded[i] & open & -open)
            extend(cover, open & ~cover->excluded[i], count + 1, more);
    }
}

/* The features in their order of discovery, which puts the arguments first. */
static Term *conjoin(Terms *terms, Cover *cover)
{
    Term *all = term_bool(terms, true);
    for (size_t after = 0;;) {
        const Feature *next = NULL;
        for (size_t i = 0; i < cover->best_count; i++) {
            const Feature *feature = &cover->features.items[cover->best[i]];
            if (feature->position >= after && (!next || feature->position < next->position))
                next = feature;
        }
        if (!next)
            return all;
        all = term_and(terms, all, next->test);
        after = next->position + 1;
    }
}

/* A weaker formula if `is_positive`, and otherwise a stronger one, with no call in it. */
static Term *without_calls(Checker *checker, Term *formula, bool is_positive)
{
    Terms *terms = checker->terms;
    if (!formula->has_call)
        return formula;
    if (formula->op == TERM_NOT)
        return term_not(terms, without_calls(checker, formula->operands[0], !is_positive));
    bool is_choice = formula->op == TERM_IF && !formula->operands[0]->has_call;
    if ((formula->op != TERM_AND && formula->op != TERM_OR && !is_choice) ||
        !budget_spend(&checker->budget, 20))
        return term_bool(terms, is_positive);
    TermList operands = VECTOR_COPY(checker->arena, term_operands(formula));
    EACH(operand, operands)
        *operand = without_calls(checker, *operand, is_positive);
    return term_rebuild(terms, formula, operands);
}

/* A question gets a small share of the work limit, and enough to be read. */
static void allow_question(Checker *checker, Term *formula)
{
    checker->budget.steps =
        checker->allowance / SHARE_OF_QUESTION + STEPS_PER_TERM * (int64_t)term_size(formula);
}

/* Once the predicates have proved too hard, any value that may be produced counts as covered. */
static Answer find_covered(Abducer *abducer, Term *test, Map *model)
{
    Checker *checker = abducer->checker;
    Terms *terms = abducer->terms;
    allow_question(checker, abducer->covers);
    Answer answer = solver_try(checker->solver, term_and(terms, test, abducer->covers), model);
    if (answer != ANSWER_UNKNOWN || !abducer->covers->has_call)
        return answer;
    allow_question(checker, abducer->covers);
    abducer->covers = without_calls(checker, abducer->covers, true);
    return solver_try(checker->solver, term_and(terms, test, abducer->covers), model);
}

static Term *describe_around(Abducer *abducer, const Map *example)
{
    Checker *checker = abducer->checker;
    Terms *terms = abducer->terms;
    Cover cover = {.features = features_of(checker, abducer->record, example)};
    cover.excluded = NEW_ARRAY(checker->arena, uint64_t, cover.features.count);
    for (size_t tested = 0; abducer->covered.count <= MOST_COVERED;) {
        for (; tested < abducer->covered.count; tested++)
            for (size_t i = 0; i < cover.features.count; i++)
                if (!holds_in(terms, cover.features.items[i].test, &abducer->covered.items[tested]))
                    cover.excluded[i] |= (uint64_t)1 << tested;
        cover.best_cost = SIZE_MAX;
        extend(&cover, ((uint64_t)1 << tested) - 1, 0, 0);
        if (cover.best_cost == SIZE_MAX)
            return NULL;

        Term *test = conjoin(terms, &cover);
        Map model = {.arena = checker->arena};
        Answer answer = find_covered(abducer, test, &model);
        if (answer != ANSWER_YES)
            return answer == ANSWER_NO ? test : NULL;
        PUSH(checker->arena, abducer->covered, model);
    }
    return NULL;
}

/* So the length of an array goes without saying. */
static bool follows_from_validity(Abducer *abducer, Term *given, Term *test)
{
    Terms *terms = abducer->terms;
    Term *follows =
        term_implies(terms, term_and(terms, abducer->record->spec->valid_value, given), test);
    allow_question(abducer->checker, follows);
    return solver_proves(abducer->checker->solver, follows);
}

/* The example itself, without the parts that make no difference. */
static Term *just_the_example(Abducer *abducer, const Map *example)
{
    Terms *terms = abducer->terms;
    TermList parts = {0};
    EACH(variable, abducer->variables)
        spell_out(terms, *variable, map_get(example, *variable), &parts);
    for (size_t i = 0, doubts = 0; i < parts.count && parts.count <= MOST_COVERED; i++) {
        Term *part = parts.items[i];
        const Term *test = part->op == TERM_NOT ? part->operands[0] : part;
        if (test->op == TERM_IS)
            continue;
        parts.items[i] = term_bool(terms, true);
        Term *rest = term_all(terms, parts);
        if (follows_from_validity(abducer, rest, part))
            continue;
        Answer answer = doubts < 2 ? find_covered(abducer, rest, NULL) : ANSWER_UNKNOWN;
        parts.items[i] = answer == ANSWER_NO ? parts.items[i] : part;
        doubts += answer == ANSWER_UNKNOWN;
    }
    return term_all(terms, parts);
}

/* One more value that is named, is not described yet, and has no run. */
static bool find_missing(Abducer *abducer, Term *described, Map *example)
{
    Terms *terms = abducer->terms;
    Solver *solver = abducer->checker->solver;
    Term *inferred = abducer->record->inferred;
    Term *explained = inferred ? term_or(terms, described, inferred) : described;
    *example = (Map){.arena = abducer->checker->arena};
    Term *rest = term_and(terms, abducer->named, term_not(terms, explained));
    allow_question(abducer->checker, rest);
    Answer answer = solver_solve_small(solver, rest, abducer->variables, example);
    abducer->record->describes_all = answer == ANSWER_NO;
    return answer == ANSWER_YES;
}

static Term *abduce(Abducer *abducer, Map example)
{
    Terms *terms = abducer->terms;
    Term *cases[MOST_CASES] = {describe_around(abducer, &example)};
    if (!cases[0])
        return just_the_example(abducer, &example);
    TermList found = {cases, 1, 0};
    size_t rounds = 0;
    while (find_missing(abducer, term_any(terms, found), &example) && found.count < MOST_CASES &&
           ++rounds < 2 * MOST_CASES) {
        Term *next = describe_around(abducer, &example);
        if (!next)
            break;
        size_t kept = 0;
        EACH(earlier, found)
            if (!solver_proves(
                    abducer->checker->solver,
                    term_implies(terms, term_and(terms, abducer->named, *earlier), next)))
                cases[kept++] = *earlier;
        cases[kept] = next;
        found.count = kept + 1;
    }
    return term_any(terms, found);
}

Term *abduce_missing(Checker *checker, Spec *spec)
{
    Terms *terms = checker->terms;
    const Verdict *verdict = check_spec(checker, spec);
    Record *record = record_of(checker, spec);
    if (verdict->status != STATUS_INCOMPLETE)
        return term_bool(terms, false);
    if (record->description)
        return record->description;

    checker->budget.steps = checker->allowance / 4;
    TermList parameters = spec->generator->parameters;
    Term *named = term_all(terms, TERM_LIST(spec_requires(terms, spec, parameters),
                                            spec->valid_value, verdict->clause->holds));
    Abducer abducer = {checker, terms,
                       record,  VECTOR_COPY(checker->arena, parameters),
                       named,   term_and(terms, named, production_at_most(checker, spec)),
                       {0}};
    PUSH(checker->arena, abducer.variables, spec->value);
    Map example = {.arena = checker->arena};
    for (size_t i = 0; i < parameters.count; i++)
        map_put(&example, parameters.items[i], verdict->arguments.items[i]);
    map_put(&example, spec->value, verdict->value);
    return record->description = abduce(&abducer, example);
}

bool describes_whole_gap(Checker *checker, Spec *spec)
{
    abduce_missing(checker, spec);
    return record_of(checker, spec)->describes_all;
}
