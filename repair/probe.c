#include "repair/probe.h"

#include "base/text.h"
#include "core/rewrite.h"
#include "repair/dice.h"

enum {
    RUNS = 24,
    STEPS = 40000,
    STEPS_WITH_SEQUENCES = 200000,
    MOST_EXCUSED = 12,
    MOST_EXCUSED_IN_LIST = 4
};

/* What some runs of one version on one list of arguments gave. */
typedef struct Runs {
    TermList arguments;
    TermList unnamed;
    bool has_failed, has_hazard;
} Runs;

static Runs run_some(const Version *version, TermList arguments)
{
    Terms *terms = version->unit->terms;
    const Spec *spec = version->spec;
    Runs runs = {0};
    Dice dice = {0};
    Budget budget = {type_has_sequence(spec->value->type) ? STEPS_WITH_SEQUENCES : STEPS};
    if (!version_arguments(version, arguments, &runs.arguments))
        return runs;
    for (int i = 0; i < RUNS && !budget_is_spent(&budget) && !runs.has_hazard; i++) {
        Run run = dice_run(&dice, terms, spec->generator, runs.arguments, &budget);
        runs.has_failed |= run.outcome == RUN_FAILED && !run.has_discarded;
        runs.has_hazard |= run.outcome == RUN_MET_HAZARD;
        if (run.outcome != RUN_PRODUCED)
            continue;
        Term *is_named =
            evaluate(terms, spec_names(terms, spec, runs.arguments, run.value), NULL, &budget);
        if (is_named && term_is_false(is_named))
            term_list_add(version->unit->arena, &runs.unnamed, run.value);
    }
    return runs;
}

/* What the front end does not model counts as a failure, and as worse than any other. */
static Glance glance_at(const Probe *probe, const Version *version, bool *has_hazard)
{
    if (version->is_run)
        return runs_glance(version);
    Glance glance = {0};
    EACH(list, probe->arguments) {
        Runs runs = run_some(version, *list);
        *has_hazard |= runs.has_hazard;
        glance.has_failed |= runs.has_failed || runs.has_hazard;
        glance.has_unnamed |= runs.unnamed.count > 0;
        if (version != probe->original && glance.has_failed && !probe->glance.has_failed)
            break;
    }
    return glance;
}

Probe probe_new(const Version *original, ArgumentLists arguments)
{
    Probe probe = {.original = original, .arguments = arguments};
    probe.glance = glance_at(&probe, original, &(bool){false});
    return probe;
}

Symptom probe_change(const Probe *probe, const Version *patched)
{
    bool has_hazard = false;
    Glance glance = glance_at(probe, patched, &has_hazard);
    if (has_hazard || (glance.has_failed && !probe->glance.has_failed))
        return SYMPTOM_FAULT;
    if (glance.has_unnamed && !probe->glance.has_unnamed)
        return SYMPTOM_EXCESS;
    return glance.has_unnamed || glance.has_failed ? SYMPTOM_OLD : SYMPTOM_NONE;
}

bool probe_finds_new_value(const Probe *probe, const Version *patched)
{
    int questions = MOST_EXCUSED;
    EACH(list, probe->arguments) {
        Runs runs = run_some(patched, *list);
        for (size_t i = 0; i < runs.unnamed.count && i < MOST_EXCUSED_IN_LIST; i++) {
            Answer answer = version_produces(
                probe->original, (Example){runs.arguments, runs.unnamed.items[i], NULL});
            if (answer != ANSWER_YES || --questions == 0)
                return answer == ANSWER_NO;
        }
    }
    return false;
}

/* The most elements that one part of the values has. */
static Wide longest_in(const Version *version, TermList values, size_t part)
{
    Terms *terms = version->unit->terms;
    const Spec *spec = version->spec;
    Term *length = term_length(terms, spec->parts.items[part].value);
    Wide longest = 0;
    EACH(value, values)
        longest = wide_max(longest, term_replace(terms, length, spec->value, *value)->min);
    return longest;
}

static bool has_room(const Version *original, TermList arguments, size_t part, Wide length)
{
    Terms *terms = original->unit->terms;
    Spec *spec = original->spec;
    Term *is_as_long = term_at_most(terms, term_integer(terms, length),
                                    term_length(terms, spec->parts.items[part].value));
    Term *is_named = spec_names(terms, spec, arguments, spec->value);
    return length <= longest_in(original, run_some(original, arguments).unnamed, part) ||
           !solver_proves(checker_solver(original->checker, spec),
                          term_not(terms, term_and(terms, is_named, is_as_long)));
}

bool values_overrun(const Version *original, const Version *patched, TermList arguments,
                    TermList values)
{
    Bindings parts = original->spec->parts;
    TermList own;
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i].type->kind == TYPE_SEQUENCE &&
            !string_equal(parts.items[i].name, "result") &&
            version_arguments(original, arguments, &own) &&
            !has_room(original, own, i, longest_in(patched, values, i)))
            return true;
    return false;
}

bool probe_overruns(const Probe *probe, const Version *patched)
{
    EACH(list, probe->arguments)
        if (values_overrun(probe->original, patched, *list, run_some(patched, *list).unnamed))
            return true;
    return false;
}
