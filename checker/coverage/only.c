/* Deciding `only`, by induction on runs: the calls inside a run may be taken to keep their specs.
 */
#include "base/text.h"
#include "coverage/checker.h"
#include "coverage/lemmas/lemmas.h"
#include "coverage/runs/census.h"
#include "coverage/undefined.h"
#include "solver/shrink.h"

static const Clause *broken_clause(Checker *checker, const Spec *spec, const Witness *witness)
{
    Terms *terms = checker->terms;
    EACH(clause, spec->only) {
        Term *holds =
            spec_instantiate(terms, spec, clause->holds, witness->arguments, witness->value);
        if (holds_in(terms, term_not(terms, holds), NULL))
            return clause;
    }
    return NULL;
}

/* Each run that is defined keeps the clauses. One that is not may return anything. */
static ClaimState decide_undefined(Checker *checker, const Spec *spec, Verdict *finding)
{
    const Undefined *undefined = find_undefined(checker, spec);
    if (!undefined)
        return CLAIM_PROVED;
    const Clause *clause = &spec->only.items[0];
    const char *message = string_format(
        checker->arena, "some run meets %s, which is undefined, and may then break `%s`",
        undefined->behaviour, clause->text);
    *finding = (Verdict){STATUS_UNKNOWN, .reason = {undefined->place, message}, .clause = clause};
    PUSH(checker->arena, finding->notes,
         (Remark){spec->place, "mend the code, or rule out the arguments with `requires`"});
    return CLAIM_UNDECIDED;
}

ClaimState decide_only(Checker *checker, Record *record, Verdict *finding)
{
    Terms *terms = checker->terms;
    Spec *spec = record->spec;
    if (!spec->only.count)
        return CLAIM_PROVED;

    TermList parameters = spec->generator->parameters;
    Term *required = spec_requires(terms, spec, parameters);
    Witness witness = {0};
    study_spec(checker, spec, STUDY_DEEP);
    Budget kept = budget_set_aside(&checker->budget, 0.5);
    Answer answer = search_for_breach(checker, spec, &witness, &finding->assumed);
    if (answer == ANSWER_NO && hazard_in_runs(checker, spec->generator, parameters, required))
        answer = ANSWER_UNKNOWN;
    budget_take_back(&checker->budget, kept);
    if (answer == ANSWER_UNKNOWN)
        answer = census_of_forbidden(checker, spec, &witness);
    if (answer == ANSWER_NO)
        return decide_undefined(checker, spec, finding);
    const Clause *clause = answer == ANSWER_YES ? broken_clause(checker, spec, &witness) : NULL;
    if (clause) {
        *finding = (Verdict){
            STATUS_UNSOUND,         .clause = clause,       .arguments = witness.arguments,
            .value = witness.value, .draws = witness.draws, .assumed = finding->assumed};
        return CLAIM_REFUTED;
    }

    clause = &spec->only.items[0];
    const char *message = string_format(
        checker->arena, "no proof that it produces only `%s`, and no other value, was found",
        clause->text);
    *finding = (Verdict){STATUS_UNKNOWN, .reason = {clause->place, message}, .clause = clause};
    PUSH(checker->arena, finding->notes,
         (Remark){spec->place, "a spec with `only` on each helper that it calls, a stronger `only` "
                               "that recursive calls can pass on, or a larger --budget may help"});
    return CLAIM_UNDECIDED;
}
