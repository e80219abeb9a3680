#include "repair/proof.h"

#include "base/text.h"
#include "repair/import.h"
#include "repair/probe.h"

/* Adds `only` with what the spec's `covers` clauses name. False if it says so already. */
static bool strengthen(Unit *unit, Spec *spec)
{
    Term *names = spec_names(unit->terms, spec, spec->generator->parameters, spec->value);
    bool is_exact = spec->covers.count == 1;
    if (is_exact) {
        is_exact = false;
        EACH(clause, spec->only)
            is_exact |= clause->holds == spec->covers.items[0].holds;
    }
    if (is_exact || spec->covers.count == 0 || term_is_true(names))
        return false;
    Clause clause = spec->covers.items[0];
    clause.holds = names;
    spec->only = VECTOR_COPY(unit->arena, spec->only);
    PUSH(unit->arena, spec->only, clause);
    return true;
}

/* The generator's spec and those of the generators that it calls, where they needed it. */
static Specs strengthen_all(Version *version)
{
    Unit *unit = version->unit;
    Functions reached = function_reachable(unit->arena, version->spec->generator);
    Specs changed = {0};
    EACH(function, reached) {
        Spec *spec = (*function)->spec;
        if (spec && spec != version->spec && spec->state == SPEC_READY &&
            function_has_body(*function) && strengthen(unit, spec))
            PUSH(unit->arena, changed, spec);
    }
    if (strengthen(unit, version->spec))
        PUSH(unit->arena, changed, version->spec);
    return changed;
}

static bool is_complete(const Version *version, Spec *spec)
{
    return check_spec(version->checker, spec)->status == STATUS_COMPLETE;
}

/* Takes the added clause from each callee that it is not proved of, or with `all` from everyone.
 * False if that changes nothing. */
static bool weaken(Version *version, Specs *strengthened, bool all)
{
    Specs kept = {0}, dropped = {0};
    EACH(spec, *strengthened) {
        bool stays = !all && (*spec == version->spec || is_complete(version, *spec));
        PUSH(version->unit->arena, *(stays ? &kept : &dropped), *spec);
    }
    EACH(spec, dropped)
        (*spec)->only.count--;
    *strengthened = kept;
    if (dropped.count > 0)
        version_renew_checker(version);
    return dropped.count > 0;
}

static bool changes_only_the_generator(const Version *original, const Version *patched)
{
    SourceFile before = version_text(original), after = version_text(patched);
    SourceFiles texts = version_texts(patched);
    EACH(text, texts) {
        const SourceFile *old = unit_input(original->unit, text->path);
        if (old && !string_equal(text->path, before.path) && !file_equal(*old, *text))
            return false;
    }
    size_t shorter = before.size < after.size ? before.size : after.size, head = 0, tail = 0;
    while (head < shorter && before.bytes[head] == after.bytes[head])
        head++;
    while (head + tail < shorter &&
           before.bytes[before.size - 1 - tail] == after.bytes[after.size - 1 - tail])
        tail++;
    if (original->spec->state != SPEC_READY)
        return false;
    EACH(site, original->spec->generator->sites)
        if (site->kind == SITE_ENTRY)
            return site->place.start <= head && before.size - tail <= site->place.end;
    return false;
}

static bool keeps_sometimes(const Version *original, const Version *patched)
{
    return runs_meet_sometimes(patched) || !runs_meet_sometimes(original);
}

/* Whether a spec that `original` meets, by either reading of it, is met in `patched` too. */
static bool keeps_verdict(Version original, Version patched)
{
    original.is_run = patched.is_run = version_is_undecided(&original);
    if (version_gap(&original).status == STATUS_COMPLETE &&
        (!patched.spec || version_gap(&patched).status != STATUS_COMPLETE))
        return false;
    if (patched.spec && !keeps_sometimes(&original, &patched))
        return false;
    bool did_hold = false, holds = false;
    if (!patched.spec || !runs_have_rates(&original))
        return true;
    runs_decide_rates(patched.unit->arena, &patched, &holds);
    if (!holds)
        runs_decide_rates(patched.unit->arena, &original, &did_hold);
    return !did_hold;
}

static bool keeps_other_verdicts(const Version *original, const Version *patched)
{
    bool is_local = changes_only_the_generator(original, patched);
    Version before = *original, after = *patched;
    EACH(spec, original->unit->specs) {
        if (*spec == original->spec || (*spec)->state == SPEC_INVALID ||
            (is_local && (*spec)->state == SPEC_READY &&
             !functions_contain(function_reachable(original->unit->arena, (*spec)->generator),
                                original->spec->generator)))
            continue;
        before.spec = *spec;
        after.spec = version_spec(patched, (*spec)->name);
        if (!keeps_verdict(before, after))
            return false;
    }
    return true;
}

/* With its `covers` clauses gone, a strengthened spec says only that the generator is safe. */
static bool is_safe(Version *version)
{
    version->spec->covers.count = 0;
    version_renew_checker(version);
    return is_complete(version, version->spec);
}

/* Lets the added clause pass what the generator produced before. The inferred coverage says that
 * only of a generator that does not lean on its own spec. False if it cannot be said. */
static bool excuse_old_values(const Version *original, Version *patched, Specs strengthened)
{
    Spec *spec = patched->spec;
    if (original->spec->state != SPEC_READY || version_is_recursive(original) ||
        strengthened.count == 0 || strengthened.items[strengthened.count - 1] != spec)
        return false;
    Term *old = infer_coverage(original->checker, original->spec, &original->spec->generator->body);
    old = import_formula(patched->unit, spec, original->unit, original->spec, old);
    if (!old)
        return false;
    Clause *added = &spec->only.items[spec->only.count - 1];
    added->holds = term_or(patched->unit->terms, added->holds, old);
    version_renew_checker(patched);
    return true;
}

/* Whether the added clauses may be all that keeps the verdict from being `complete`. */
static bool is_held_back(const Version *version, const Verdict *verdict)
{
    bool is_about_coverage = false;
    EACH(clause, version->spec->covers)
        is_about_coverage |= clause == verdict->clause;
    return verdict->status != STATUS_COMPLETE && !is_about_coverage;
}

static Proof ask_prover(const Version *original, Version *patched)
{
    Specs strengthened = strengthen_all(patched);
    version_renew_checker(patched);
    const Verdict *verdict = check_spec(patched->checker, patched->spec);
    if (is_held_back(patched, verdict) && weaken(patched, &strengthened, false))
        verdict = check_spec(patched->checker, patched->spec);
    if (verdict->status == STATUS_UNSOUND && excuse_old_values(original, patched, strengthened))
        verdict = check_spec(patched->checker, patched->spec);
    if (verdict->status == STATUS_UNSOUND && original->spec->state == SPEC_READY &&
        values_overrun(original, patched, verdict->arguments, TERM_LIST(verdict->value)))
        return (Proof){.gap.status = STATUS_UNSOUND};
    Proof proof = {.quality = QUALITY_EXACT, .is_in_doubt = verdict->status == STATUS_UNKNOWN};
    if (is_held_back(patched, verdict) && weaken(patched, &strengthened, true)) {
        proof.quality = QUALITY_APPROXIMATE;
        verdict = check_spec(patched->checker, patched->spec);
    }
    proof.gap = (Gap){verdict->status, {verdict->arguments, verdict->value, NULL}};
    proof.assumed = verdict->assumed;
    proof.holds = verdict->status == STATUS_COMPLETE;
    if (!proof.holds && proof.quality == QUALITY_EXACT &&
        patched->options->strategy == STRATEGY_SAFE) {
        proof.quality = QUALITY_SAFE;
        proof.holds = is_safe(patched);
    }
    return proof;
}

/* Unnamed values count against the patch only if the original is not seen to have any. */
static Proof ask_executor(const Version *original, const Version *patched)
{
    Glance old = runs_glance(original);
    Evaluation evaluation = runs_evaluate(patched, !old.has_failed && !old.has_unnamed);
    bool is_complete = evaluation.status == STATUS_COMPLETE;
    Proof proof = {is_complete || (evaluation.status == STATUS_UNKNOWN && evaluation.is_tested),
                   !is_complete           ? QUALITY_TESTED
                   : evaluation.is_strict ? QUALITY_EXACT
                                          : QUALITY_APPROXIMATE,
                   .gap = {evaluation.status, evaluation.missing}};
    proof.is_in_doubt = !proof.holds && evaluation.status == STATUS_UNKNOWN;
    EACH(spec, patched->unit->declared)
        if (strings_contain(evaluation.assumed, (*spec)->name))
            PUSH(patched->unit->arena, proof.assumed, *spec);
    return proof;
}

static bool is_open(Proof proof)
{
    return !proof.holds &&
           (proof.gap.status == STATUS_UNKNOWN || proof.gap.status == STATUS_UNSUPPORTED);
}

/* The executor checks the prover's `complete`, and takes on what a whole work limit leaves open. */
static Proof ask_prover_first(const Version *original, Version *patched)
{
    if (patched->diligence == DILIGENCE_FULL)
        runs_prepare(patched);
    Proof proof = ask_prover(original, patched);
    if (proof.holds && proof.quality != QUALITY_SAFE && runs_refute(patched))
        return (Proof){.gap.status = STATUS_UNKNOWN};
    if (!is_open(proof) || patched->diligence != DILIGENCE_FULL)
        return proof;
    Proof tested = ask_executor(original, patched);
    tested.is_in_doubt |= proof.is_in_doubt;
    return tested.holds ? tested : proof;
}

/* The prover has failed on the original, so it gets only what the executor cannot refute. */
static Proof ask_executor_first(const Version *original, Version *patched)
{
    Proof tested = ask_executor(original, patched);
    bool is_settled = tested.holds ? tested.quality != QUALITY_TESTED : !is_open(tested);
    if (is_settled || patched->spec->state != SPEC_READY)
        return tested;
    Proof proof = ask_prover(original, patched);
    if (proof.holds && proof.quality == QUALITY_EXACT)
        return proof;
    tested.holds &= proof.gap.status != STATUS_INCOMPLETE;
    return tested;
}

Proof prove_patch(const Version *original, Version *patched)
{
    Proof proof = (patched->is_run ? ask_executor_first : ask_prover_first)(original, patched);
    proof.holds = proof.holds && keeps_sometimes(original, patched) &&
                  keeps_other_verdicts(original, patched);
    return proof;
}
