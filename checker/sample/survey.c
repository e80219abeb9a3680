#include "sample/survey.h"

#include <stdlib.h>
#include <string.h>

#include "report/finding.h"
#include "sample/show.h"
#include "system/unicode.h"

enum { DEFAULT_RUNS = 1000, MAX_UNFINISHED_RUNS = 10, EXAMPLES = 5, RARE_ONE_IN = 100 };

const char *fate_name(Fate fate)
{
#define X(constant, name) name,
    static const char *const names[] = {FATES(X)};
#undef X
    return names[fate];
}

bool survey_refuse(Survey *survey, Place place, const char *format, ...)
{
    Text line = {.arena = survey->unit->arena};
    place.file = place.file ? place.file : survey->unit->request.path;
    text_format(&line, "%s: error: ", place_text(line.arena, place));
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    text_format(survey->errors, "%s\n", as_plain_line(line.arena, text_string(&line)));
    return false;
}

void survey_warn(Survey *survey, const char *format, ...)
{
    Text text = {.arena = survey->unit->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    PUSH(text.arena, survey->warnings, text_string(&text));
}

bool survey_check_names(Survey *survey, Strings names)
{
    Arena *arena = survey->unit->arena;
    const Spec *spec = survey->spec;
    EACH(argument, survey->request->arguments) {
        size_t length = strcspn(*argument, "=");
        if (!(*argument)[length])
            return survey_refuse(survey, spec->place, "--arg takes NAME=VALUE, not `%s`",
                                 *argument);
        const char *name = string_slice(arena, *argument, length);
        if (!strings_contain(names, name))
            return survey_refuse(survey, spec->place, "%s has no argument `%s`; it has: %s",
                                 spec->name, name,
                                 names.count ? string_join(arena, names, ", ") : "none");
    }
    return true;
}

static const char *text_given_for(const Survey *survey, const char *name)
{
    const char *text = NULL;
    EACH(argument, survey->request->arguments)
        if (string_starts_with(*argument, name) && (*argument)[strlen(name)] == '=')
            text = *argument + strlen(name) + 1;
    return text;
}

bool survey_sets(const Survey *survey, const char *name)
{
    return text_given_for(survey, name) != NULL;
}

const char *survey_argument(Survey *survey, const char *name)
{
    const char *text = text_given_for(survey, name);
    if (!text)
        (void)survey_refuse(survey, survey->spec->place, "%s needs --arg %s=VALUE",
                            survey->spec->name, name);
    return text;
}

static size_t runs_wanted(const Survey *survey)
{
    return survey->request->count ? survey->request->count : DEFAULT_RUNS;
}

bool survey_wants_run(const Survey *survey)
{
    return survey->runs < runs_wanted(survey) &&
           survey->fates[FATE_UNFINISHED] < MAX_UNFINISHED_RUNS;
}

/* The examples are the first distinct values, and then the first invalid one if none of them is. */
void survey_add(Survey *survey, const Sample *sample)
{
    Arena *arena = survey->unit->arena;
    bool is_valid = sample->fate == FATE_VALID;
    if (sample->fate <= FATE_INVALID && !map_get(&survey->distinct, sample->identity)) {
        map_put(&survey->distinct, sample->identity, survey);
        if (survey->examples.count < EXAMPLES || (!is_valid && !survey->fates[FATE_INVALID]))
            PUSH(arena, survey->examples,
                 (Example){sample->show(sample->context, arena), is_valid});
    }
    EACH(clause, survey->clauses)
        clause->hits += sample->fate <= FATE_INVALID && clause->holds;
    survey->runs++;
    survey->fates[sample->fate]++;
    if (survey->request->format == SAMPLE_AS_TYCHE)
        show_test_case(survey, sample);
    shapes_start_value(&survey->shapes);
}

void survey_offer_branch(Survey *survey, Branch branch)
{
    if (branch.runs * RARE_ONE_IN < survey->runs)
        PUSH(survey->unit->arena, survey->rare_branches, branch);
}

static int compare_branches(const void *a, const void *b)
{
    const Branch *first = a, *second = b;
    size_t here = first->place.start, there = second->place.start;
    int order = strcmp(first->place.file, second->place.file);
    order = order ? order : (here > there) - (here < there);
    order = order ? order
                  : strcmp(second->truth ? second->truth : "", first->truth ? first->truth : "");
    return order ? order : (first->runs > second->runs) - (first->runs < second->runs);
}

static void sort_branches(Branches branches)
{
    if (branches.count)
        qsort(branches.items, branches.count, sizeof(Branch), compare_branches);
}

void survey_finish(Survey *survey)
{
    const size_t *fates = survey->fates;
    Strings particular = survey->warnings;
    survey->warnings = (Strings){0};
    if (fates[FATE_DISCARDED] > survey->runs / 2)
        survey_warn(survey, "most runs discard: %zu of %zu", fates[FATE_DISCARDED], survey->runs);
    if (fates[FATE_UNFINISHED])
        survey_warn(survey, "%zu of %zu runs did not return within the step limit",
                    fates[FATE_UNFINISHED], survey->runs);
    if (fates[FATE_UNSUPPORTED])
        survey_warn(survey, "%zu of %zu runs met code that Gamut does not model",
                    fates[FATE_UNSUPPORTED], survey->runs);
    if (survey->runs < runs_wanted(survey))
        survey_warn(survey, "stopped after %zu of %zu runs, at the limit on work", survey->runs,
                    runs_wanted(survey));
    EACH(warning, particular)
        PUSH(survey->unit->arena, survey->warnings, *warning);
    sort_branches(survey->rare_branches);
    sort_branches(survey->spec_branches);
}
