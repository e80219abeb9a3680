/* A spec's verdict, put together from its claims. */
#include "coverage/checker.h"

#include "base/text.h"
#include "coverage/diagnose.h"
#include "coverage/lemmas/lemmas.h"

static const double usual_allowance = 12e6, largest_allowance = 1e18;

Checker *checker_new(Unit *unit, double effort)
{
    Checker *checker = NEW(unit->arena, Checker);
    checker->unit = unit;
    checker->terms = unit->terms;
    checker->arena = unit->arena;
    double allowance = effort * usual_allowance;
    checker->allowance = (int64_t)(allowance < largest_allowance ? allowance : largest_allowance);
    checker->solver = solver_new(unit->terms, &checker->budget);
    checker->records = checker->conjectures = checker->calls.nodes = checker->studied =
        checker->hazards = checker->loop_shapes = (Map){.arena = unit->arena};
    return checker;
}

void checker_set_options(Checker *checker, ProverOptions options)
{
    checker->options = options;
}

bool checker_expects_loops(Checker *checker, const Spec *spec)
{
    return spec->state == SPEC_READY && spec->generator &&
           reaches(checker, spec->generator, TRAIT_DRAWING_LOOP);
}

void checker_hurry(Checker *checker, const Spec *spec)
{
    checker->hurried = spec;
}

size_t checker_queries(const Checker *checker)
{
    return solver_queries(checker->solver);
}

Solver *checker_solver(Checker *checker, Spec *spec)
{
    checker->budget.steps = checker->allowance;
    if (spec->state == SPEC_READY)
        study_spec(checker, spec, STUDY_BASIC);
    return checker->solver;
}

Solver *checker_brief_solver(Checker *checker, Spec *spec, double share)
{
    if (spec->state == SPEC_READY)
        study_spec(checker, spec, STUDY_DEEP);
    checker->budget.steps = (int64_t)(share * (double)checker->allowance);
    return checker->solver;
}

Record *record_of(Checker *checker, Spec *spec)
{
    Record *record = map_get(&checker->records, spec);
    if (!record) {
        record = NEW(checker->arena, Record);
        record->spec = spec;
        map_put(&checker->records, spec, record);
    }
    return record;
}

void add_assumed(Checker *checker, Specs *assumed, Specs more)
{
    EACH(spec, more) {
        bool is_known = false;
        EACH(known, *assumed)
            is_known |= *known == *spec;
        if (!is_known)
            PUSH(checker->arena, *assumed, *spec);
    }
}

static Verdict unsupported(const Hazard *hazard)
{
    return (Verdict){.status = STATUS_UNSUPPORTED, .reason = {hazard->place, hazard->construct}};
}

static Verdict invalid(Place place, const char *message)
{
    return (Verdict){.status = STATUS_INVALID, .reason = {place, message}};
}

/* Whether the clauses can be read exactly, and name some arguments and some values. */
static bool is_meaningful(Checker *checker, Spec *spec, Verdict *verdict)
{
    Terms *terms = checker->terms;
    Term *required = spec_requires(terms, spec, spec->generator->parameters);
    Term *given = term_and(terms, required, spec->valid_value);
    const Hazard *hazard = hazard_in_clauses(checker, spec->requires, spec->valid_arguments);
    hazard = hazard ? hazard : hazard_in_clauses(checker, spec->covers, given);
    hazard = hazard ? hazard : hazard_in_clauses(checker, spec->only, required);
    if (hazard) {
        *verdict = unsupported(hazard);
        return false;
    }

    const Clause *empty = NULL;
    EACH(clause, spec->covers)
        if (!empty &&
            solver_proves(checker->solver, term_not(terms, term_and(terms, given, clause->holds))))
            empty = clause;
    if ((empty || !spec->covers.count) && spec->requires.count &&
        solver_proves(checker->solver, term_not(terms, required)))
        *verdict = invalid(spec->requires.items[0].place, "no arguments satisfy `requires`");
    else if (empty)
        *verdict = invalid(empty->place,
                           string_format(checker->arena, "no value satisfies `%s`", empty->text));
    else if (!spec->covers.count && !spec->only.count && !spec->has_odds)
        *verdict = invalid(spec->comment, "the spec has no `covers`, `only` or `exactly` clause");
    return verdict->status != STATUS_INVALID;
}

/* A gap comes before a forbidden value, and either before a doubt. */
static Verdict judge_claims(Checker *checker, Spec *spec)
{
    const Claim *covers = settle_claim(checker, spec, CLAIM_COVERS);
    if (covers->state == CLAIM_REFUTED)
        return covers->finding;
    const Claim *only = settle_claim(checker, spec, CLAIM_ONLY);
    if (only->state == CLAIM_REFUTED)
        return only->finding;
    if (covers->state == CLAIM_PROVED && only->state == CLAIM_PROVED) {
        Verdict verdict = {.status = STATUS_COMPLETE};
        add_assumed(checker, &verdict.assumed, covers->finding.assumed);
        add_assumed(checker, &verdict.assumed, only->finding.assumed);
        add_assumed(checker, &verdict.assumed, spec->sources);
        return verdict;
    }

    checker->budget.steps = checker->allowance / 4;
    const Hazard *hazard = hazard_to_report(checker, spec);
    if (hazard)
        return unsupported(hazard);
    Verdict verdict = (covers->state == CLAIM_PROVED ? only : covers)->finding;
    verdict.assumed = (Specs){0};
    if (covers->state != CLAIM_PROVED)
        advise(checker, record_of(checker, spec), &verdict);
    return verdict;
}

static Verdict judge(Checker *checker, Spec *spec)
{
    if (spec->state != SPEC_READY)
        return (Verdict){.status =
                             spec->state == SPEC_INVALID ? STATUS_INVALID : STATUS_UNSUPPORTED,
                         .reason = spec->fault};
    dump_core(checker, spec);

    Verdict verdict = {.status = STATUS_COMPLETE};
    checker_solver(checker, spec);
    if (!is_meaningful(checker, spec, &verdict))
        return verdict;
    if (function_has_body(spec->generator))
        return judge_claims(checker, spec);
    PUSH(checker->arena, verdict.assumed, spec);
    return verdict;
}

const Verdict *check_spec(Checker *checker, Spec *spec)
{
    Record *record = record_of(checker, spec);
    if (!record->verdict) {
        Verdict verdict = judge(checker, spec);
        record->verdict = arena_copy(checker->arena, &verdict, 1, sizeof verdict);
    }
    return record->verdict;
}
