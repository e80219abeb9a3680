#include "repair/shares.h"

#include "base/text.h"
#include "repair/dice.h"
#include "repair/import.h"
#include "repair/runs.h"

enum {
    FEWEST_RUNS = 200,
    MOST_RUNS = 4000,
    ENOUGH_HITS = 12,
    MOST_QUESTIONS = 40,
    RUNS_PER_LOSS = 20, /* if the evaluator cannot follow more of them, the executor counts */
    STEPS = 1000000
};

typedef enum Class { CLASS_OLD, CLASS_NEW, CLASS_UNNAMED, CLASS_UNKNOWN, CLASS_COUNT } Class;

/* Tells the values of one list of arguments apart, in the terms of the original. */
typedef struct Classifier {
    const Version *original;
    TermList arguments;
    Term *covered; /* the inferred coverage, if it is just what the original produces; else NULL */
    Map known;     /* value -> its Class */
    int questions; /* that the solver may still be asked */
    Budget budget;
} Classifier;

static bool holds(Classifier *classifier, Term *formula)
{
    Term *value = evaluate(classifier->original->unit->terms, formula, NULL, &classifier->budget);
    return value && term_is_true(value);
}

static bool is_covered(Classifier *classifier, Term *value)
{
    const Version *original = classifier->original;
    return holds(classifier, spec_instantiate(original->unit->terms, original->spec,
                                              classifier->covered, classifier->arguments, value));
}

static bool is_named(Classifier *classifier, Term *value)
{
    const Version *original = classifier->original;
    return holds(classifier,
                 spec_names(original->unit->terms, original->spec, classifier->arguments, value));
}

/* The inferred coverage may be too small, which runs would show. That of a recursive generator is
 * too large, since it takes the recursive calls to be complete. */
static void calibrate(Classifier *classifier)
{
    enum { RUNS = 32 };
    const Version *original = classifier->original;
    Function *generator = original->spec->generator;
    Dice dice = {.is_fair = true};
    if (!version_is_recursive(original))
        classifier->covered = infer_coverage(original->checker, original->spec, &generator->body);
    for (int i = 0; i < RUNS && classifier->covered; i++) {
        Run run = dice_run(&dice, original->unit->terms, generator, classifier->arguments,
                           &classifier->budget);
        if (run.outcome == RUN_PRODUCED && is_named(classifier, run.value) &&
            !is_covered(classifier, run.value))
            classifier->covered = NULL;
    }
}

static Class class_of(Classifier *classifier, Term *value)
{
    if (!is_named(classifier, value))
        return budget_is_spent(&classifier->budget) ? CLASS_UNKNOWN : CLASS_UNNAMED;
    if (classifier->covered)
        return is_covered(classifier, value) ? CLASS_OLD : CLASS_NEW;
    classifier->questions--;
    Answer answer =
        version_produces(classifier->original, (Example){classifier->arguments, value, NULL});
    classifier->questions = answer == ANSWER_UNKNOWN ? 0 : classifier->questions;
    return answer == ANSWER_YES ? CLASS_OLD : answer == ANSWER_NO ? CLASS_NEW : CLASS_UNKNOWN;
}

static Class classify(Classifier *classifier, const Term *foreign)
{
    const Version *original = classifier->original;
    Term *value = import_value(original->unit, foreign, original->spec->value->type);
    Class *class = value ? map_get(&classifier->known, value) : NULL;
    if (value && !class) {
        class = NEW(original->unit->arena, Class);
        *class = class_of(classifier, value);
        map_put(&classifier->known, value, class);
    }
    return class ? *class : CLASS_UNKNOWN;
}

static NamedValues shown_arguments(Arena *arena, const Version *version, TermList arguments)
{
    Unit *unit = version->unit;
    const Spec *spec = version->spec;
    NamedValues shown = {0};
    EACH(binding, spec->arguments) {
        Term *value = spec_instantiate(unit->terms, spec, binding->value, arguments, spec->value);
        const char *text = unit->language->print_value(unit, spec, binding, value);
        if (text)
            PUSH(arena, shown,
                 (NamedValue){string_copy(arena, binding->name), string_copy(arena, text)});
    }
    return shown;
}

/* For a call that only a spec describes, the evaluator guesses a value and most often discards. */
static bool calls_stand_in(const Version *version)
{
    Functions reached = function_reachable(version->unit->arena, version->spec->generator);
    EACH(function, reached)
        if (!function_has_body(*function))
            return true;
    return false;
}

static bool has_enough(const uint64_t *counts, uint64_t runs)
{
    return runs >= FEWEST_RUNS && counts[CLASS_OLD] >= ENOUGH_HITS &&
           counts[CLASS_NEW] >= ENOUGH_HITS;
}

Shares shares_of(Arena *arena, const Version *original, const Version *patched, Example missing)
{
    if (original->is_run)
        return runs_shares(arena, original, patched, missing);
    Classifier classifier = {original, missing.arguments, .known = {.arena = original->unit->arena},
                             .questions = MOST_QUESTIONS, .budget = {STEPS}};
    TermList arguments;
    if (!version_arguments(patched, classifier.arguments, &arguments))
        return (Shares){0};
    calibrate(&classifier);
    bool has_stand_in = calls_stand_in(patched);
    Dice dice = {.is_fair = true};
    uint64_t counts[CLASS_COUNT] = {0}, runs = 0;
    for (int i = 0; i < MOST_RUNS && classifier.questions > 0 && !has_enough(counts, runs); i++) {
        Run run = dice_run(&dice, patched->unit->terms, patched->spec->generator, arguments,
                           &classifier.budget);
        Class class =
            run.outcome == RUN_PRODUCED ? classify(&classifier, run.value) : CLASS_UNKNOWN;
        if (run.outcome == RUN_EXHAUSTED || budget_is_spent(&classifier.budget))
            break;
        if (run.outcome == RUN_FAILED && run.has_discarded && !has_stand_in)
            continue;
        counts[class]++;
        runs += class != CLASS_UNKNOWN;
    }
    NamedValues shown = shown_arguments(arena, original, classifier.arguments);
    if (runs < ENOUGH_HITS || counts[CLASS_UNKNOWN] > runs / RUNS_PER_LOSS)
        return runs_read_arguments(patched, shown, &missing)
                   ? runs_shares(arena, original, patched, missing)
                   : (Shares){0};
    return (Shares){runs, (double)counts[CLASS_NEW] / (double)runs,
                    (double)counts[CLASS_OLD] / (double)runs,
                    (double)counts[CLASS_UNNAMED] / (double)runs, shown};
}

/* The least shares leave room for the error of the estimate. */
Starved shares_starve(Shares shares)
{
    const double least_old = 0.06, least_new = 0.002;
    if (shares.runs < FEWEST_RUNS)
        return STARVED_NONE;
    return shares.new_values < least_new   ? STARVED_NEW
           : shares.old_values < least_old ? STARVED_OLD
                                           : STARVED_NONE;
}

bool shares_are_sound(Shares shares)
{
    return shares.runs >= FEWEST_RUNS && shares_starve(shares) == STARVED_NONE;
}
