#include "sample/survey.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "sample/chance.h"

enum {
    STEPS_PER_RUN = 1000000,
    MAX_UNFINISHED_RUNS = 10,
    MAX_TERMS = 4000000, /* values are hash-consed, so the runs' memory is freed only at the end */
    EXAMPLES = 5,
    RARE_ONE_IN = 100,
};

typedef struct Surveyor {
    Source source; /* first, so that a Source is its Surveyor */
    Survey *survey;
    Chance *chance;
    Shapes *shapes;
    Branches branches;
    Map branch_of_site;
    Map ending_of_value; /* to the value's counter in `endings` */
} Surveyor;

const char *ending_name(Ending ending)
{
#define X(constant, name) name,
    static const char *const names[] = {ENDINGS(X)};
#undef X
    return names[ending];
}

static int compare_branches(const void *a, const void *b)
{
    Place first = (*(Branch *const *)a)->place, second = (*(Branch *const *)b)->place;
    int order = strcmp(first.file, second.file);
    return order ? order : (first.start > second.start) - (first.start < second.start);
}

/* The sites that start at one place, such as the copies in an unrolled loop, are one branch. */
static Branch *branch_at(Surveyor *surveyor, Place place)
{
    Arena *arena = surveyor->survey->unit->arena;
    Branch *branch = NEW(arena, Branch);
    branch->place = place;
    EACH(known, surveyor->branches)
        if (compare_branches((const void *)known, (const void *)&branch) == 0)
            return *known;
    PUSH(arena, surveyor->branches, branch);
    return branch;
}

static void list_branches(Surveyor *surveyor, const Function *function)
{
    EACH(site, function->sites)
        if (site->kind == SITE_BRANCH && site->place.file)
            map_put(&surveyor->branch_of_site, site, branch_at(surveyor, site->place));
}

static void reach(Source *source, const Site *site)
{
    Surveyor *surveyor = (Surveyor *)source;
    Branch *branch = map_get(&surveyor->branch_of_site, site);
    if (branch && branch->last_run != surveyor->survey->runs) {
        branch->last_run = surveyor->survey->runs;
        branch->runs++;
    }
}

static Term *draw(Source *source, const Step *step, TermList operands)
{
    return chance_draw(((Surveyor *)source)->chance, step, operands);
}

static Ending judge(const Survey *survey, Term *value)
{
    Terms *terms = survey->unit->terms;
    Term *valid = spec_permits(terms, survey->spec, survey->arguments, value);
    if (survey->spec->covers.count)
        valid = term_and(terms, valid, spec_names(terms, survey->spec, survey->arguments, value));
    return holds(terms, valid) ? ENDING_VALID : ENDING_INVALID;
}

/* The examples are the first distinct values, and then the first invalid one if none of them is. */
static void offer_example(Survey *survey, Example example)
{
    if (survey->examples.count < EXAMPLES ||
        (!example.is_valid && !survey->endings[ENDING_INVALID]))
        PUSH(survey->unit->arena, survey->examples, example);
}

static void count_value(Surveyor *surveyor, Term *value)
{
    Survey *survey = surveyor->survey;
    size_t *counter = map_get(&surveyor->ending_of_value, value);
    if (!counter) {
        Ending ending = judge(survey, value);
        counter = &survey->endings[ending];
        map_put(&surveyor->ending_of_value, value, counter);
        offer_example(survey, (Example){value, ending == ENDING_VALID});
        survey->distinct++;
    }
    ++*counter;
    shapes_add(surveyor->shapes, value);
}

static void run_once(Surveyor *surveyor)
{
    static const Ending endings[] = {[RUN_FAILED] = ENDING_DISCARDED,
                                     [RUN_MET_HAZARD] = ENDING_UNSUPPORTED,
                                     [RUN_EXHAUSTED] = ENDING_UNFINISHED};
    Survey *survey = surveyor->survey;
    Term *value = NULL;
    survey->runs++;
    Outcome outcome = run_function(survey->unit->terms, survey->spec->generator, survey->arguments,
                                   &surveyor->source, &(Budget){STEPS_PER_RUN}, &value);
    if (outcome == RUN_PRODUCED)
        count_value(surveyor, value);
    else
        survey->endings[endings[outcome]]++;
}

static PRINTF_LIKE(2) void warn(Survey *survey, const char *format, ...)
{
    Text text = {.arena = survey->unit->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    PUSH(text.arena, survey->warnings, text_string(&text));
}

static void add_warnings(Survey *survey, const Chance *chance, size_t count)
{
    const size_t *endings = survey->endings;
    if (endings[ENDING_DISCARDED] > survey->runs / 2)
        warn(survey, "most runs discard: %zu of %zu", endings[ENDING_DISCARDED], survey->runs);
    if (endings[ENDING_UNFINISHED])
        warn(survey, "%zu of %zu runs did not return within the step limit",
             endings[ENDING_UNFINISHED], survey->runs);
    if (endings[ENDING_UNSUPPORTED])
        warn(survey, "%zu of %zu runs met code that Gamut does not model",
             endings[ENDING_UNSUPPORTED], survey->runs);
    if (survey->runs < count)
        warn(survey, "stopped after %zu of %zu runs, at the limit on work", survey->runs, count);
    Strings guessed = chance_guessed(chance);
    EACH(name, guessed)
        warn(survey, "`%s` is known only by its spec, so the odds of its values are a guess",
             *name);
}

static Branches rare_branches(const Surveyor *surveyor)
{
    Branches rare = {0};
    EACH(branch, surveyor->branches)
        if ((*branch)->runs * RARE_ONE_IN < surveyor->survey->runs)
            PUSH(surveyor->survey->unit->arena, rare, *branch);
    if (rare.count)
        qsort((void *)rare.items, rare.count, ITEM_SIZE(rare), compare_branches);
    return rare;
}

Survey survey_run(Unit *unit, const Spec *spec, TermList arguments, uint64_t seed, size_t count)
{
    Survey survey = {.unit = unit, .spec = spec, .arguments = arguments, .seed = seed};
    Surveyor surveyor = {.source = {draw, reach},
                         .survey = &survey,
                         .chance = chance_new(unit->terms, seed),
                         .shapes = shapes_new(unit, spec),
                         .branch_of_site = {.arena = unit->arena},
                         .ending_of_value = {.arena = unit->arena}};
    list_branches(&surveyor, spec->generator);
    Functions called = function_reachable(unit->arena, spec->generator);
    EACH(function, called)
        if (!(*function)->is_pure)
            list_branches(&surveyor, *function);

    while (survey.runs < count && survey.endings[ENDING_UNFINISHED] < MAX_UNFINISHED_RUNS &&
           terms_count(unit->terms) < MAX_TERMS)
        run_once(&surveyor);

    survey.histograms = shapes_histograms(surveyor.shapes);
    survey.rare_branches = rare_branches(&surveyor);
    add_warnings(&survey, surveyor.chance, count);
    return survey;
}
