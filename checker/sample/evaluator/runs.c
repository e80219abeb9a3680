/* Runs on the core's evaluator: for OCaml, and for C that calls a function known by its spec. */
#include "core/notation.h"
#include "core/rewrite.h"
#include "sample/evaluator/chance.h"
#include "sample/evaluator/literal.h"
#include "sample/survey.h"

/* Values are hash-consed, so the runs' memory is freed only at the end. */
enum { MAX_TERMS = 4000000 };

typedef struct Counter {
    Branch branch;
    size_t last_run; /* that took it, counted from 1 */
} Counter;

typedef struct Runner {
    Source source; /* first, so that a Source is its Runner */
    Survey *survey;
    Chance *chance;
    TermList arguments;
    Term *value; /* the latest */
    VECTOR(Counter *) counters;
    Map counter_of_site;
    VECTOR(const Term *) pending;
} Runner;

static bool read_argument(Survey *survey, const Binding *binding, Map *values)
{
    Place place = survey->spec->place;
    const char *text = survey_argument(survey, binding->name), *expected;
    if (!text)
        return false;
    if (binding->value->op != TERM_VARIABLE)
        return survey_refuse(survey, place, "--arg cannot set `%s`", binding->name);
    Term *value = literal_read(survey->unit->terms, binding->value->type, text, &expected);
    if (!value)
        return survey_refuse(survey, place, "in --arg %s: expected %s", binding->name, expected);
    map_put(values, binding->value, value);
    return true;
}

/* A parameter that no example shows has its type's default. */
static bool read_arguments(Survey *survey, TermList *arguments)
{
    Unit *unit = survey->unit;
    Strings names = {0};
    EACH(binding, survey->spec->arguments)
        PUSH(unit->arena, names, binding->name);
    if (!survey_check_names(survey, names))
        return false;
    Map values = {.arena = unit->arena};
    EACH(binding, survey->spec->arguments)
        if (!read_argument(survey, binding, &values))
            return false;
    EACH(parameter, survey->spec->generator->parameters) {
        Term *value = map_get(&values, *parameter);
        PUSH(unit->arena, *arguments,
             value ? value : term_default(unit->terms, (*parameter)->type));
    }
    return true;
}

static bool check_requirements(Survey *survey, TermList arguments)
{
    Terms *terms = survey->unit->terms;
    const Spec *spec = survey->spec;
    EACH(clause, spec->requires)
        if (!holds(terms, spec_instantiate(terms, spec, clause->holds, arguments, spec->value)))
            return survey_refuse(survey, clause->place, "these arguments break `requires %s`",
                                 clause->text);
    return holds(terms, spec_requires(terms, spec, arguments)) ||
           survey_refuse(survey, spec->place, "an argument is no valid value of its type");
}

/* The sites that start at one place, such as the copies in an unrolled loop, are one branch. */
static Counter *counter_at(Runner *runner, Place place)
{
    Arena *arena = runner->survey->unit->arena;
    EACH(known, runner->counters)
        if (string_equal((*known)->branch.place.file, place.file) &&
            (*known)->branch.place.start == place.start)
            return *known;
    Counter *counter = NEW(arena, Counter);
    counter->branch.place = place;
    PUSH(arena, runner->counters, counter);
    return counter;
}

static void list_branches(Runner *runner, const Function *function)
{
    EACH(site, function->sites)
        if (site->kind == SITE_BRANCH && site->place.file)
            map_put(&runner->counter_of_site, site, counter_at(runner, site->place));
}

static void reach(Source *source, const Site *site)
{
    Runner *runner = (Runner *)source;
    Counter *counter = map_get(&runner->counter_of_site, site);
    if (counter && counter->last_run <= runner->survey->runs) {
        counter->last_run = runner->survey->runs + 1;
        counter->branch.runs++;
    }
}

static Term *draw(Source *source, const Step *step, TermList operands)
{
    return chance_draw(((Runner *)source)->chance, step, operands);
}

static NamedValues show_bindings(const Runner *runner, Arena *arena, Bindings bindings, Term *value)
{
    Unit *unit = runner->survey->unit;
    const Spec *spec = runner->survey->spec;
    NamedValues list = {0};
    EACH(binding, bindings) {
        Term *term = spec_instantiate(unit->terms, spec, binding->value, runner->arguments, value);
        const char *text = unit->language->print_value(unit, spec, binding, term);
        PUSH(arena, list, (NamedValue){binding->name, text ? text : term_notation(arena, term)});
    }
    return list;
}

static NamedValues show_value(void *context, Arena *arena)
{
    const Runner *runner = context;
    return show_bindings(runner, arena, runner->survey->spec->parts, runner->value);
}

static const char *label(void *context, const void *of, Wide number)
{
    const Survey *survey = context;
    Unit *unit = survey->unit;
    Type *type = (Type *)of;
    if (type->kind == TYPE_BOOL)
        return number ? "true" : "false";
    Binding binding = {wide_decimal(unit->arena, number), type, term_integer(unit->terms, number)};
    const char *written =
        type->origin ? unit->language->print_value(unit, survey->spec, &binding, binding.value)
                     : NULL;
    return written ? written : binding.name;
}

static bool is_scalar(const Type *type)
{
    return type->kind == TYPE_INTEGER || type->kind == TYPE_BOOL;
}

static void count_field(Shapes *shapes, const Field *field, Wide number)
{
    const Constructor *owner = field->constructor;
    Series *series = shapes_series(shapes, field);
    if (!series->title)
        *series =
            (Series){SERIES_FIELD,
                     string_format(shapes->arena, "%s of %s", field->name,
                                   type_is_record(owner->type) ? owner->type->name : owner->name),
                     .type = field->type};
    shapes_count(shapes, series, number);
}

static void count_constructor(Shapes *shapes, const Term *part)
{
    Series *series = shapes_series(shapes, part->type);
    if (!series->title) {
        *series = (Series){SERIES_CHOICE, .title = part->type->name};
        EACH(constructor, part->type->constructors)
            PUSH(shapes->arena, series->choices, (*constructor)->name);
    }
    shapes_count(shapes, series, part->constructor->index);
}

/* Counts the part's constructor and its scalar fields, and returns what it adds to the size. */
static Wide count_part(Shapes *shapes, const Term *part)
{
    if (part->op != TERM_CONSTRUCT)
        return part->count;
    if (!type_is_record(part->type))
        count_constructor(shapes, part);
    EACH(field, part->constructor->fields)
        if (is_scalar((*field)->type))
            count_field(shapes, *field, part->operands[(*field)->index]->min);
    return part->constructor->is_node;
}

static void count_shape(Runner *runner)
{
    Shapes *shapes = &runner->survey->shapes;
    Wide size = 0;
    PUSH(shapes->arena, runner->pending, runner->value);
    while (runner->pending.count) {
        const Term *part = runner->pending.items[--runner->pending.count];
        size += count_part(shapes, part);
        for (size_t i = part->count; i > 0; i--)
            PUSH(shapes->arena, runner->pending, part->operands[i - 1]);
    }
    const Type *type = runner->survey->spec->generator->result_type;
    Series *whole = shapes_series(shapes, shapes);
    whole->title = is_scalar(type) ? "value" : "size";
    whole->type = is_scalar(type) ? type : NULL;
    shapes_count(shapes, whole, whole->type ? runner->value->min : size);
}

static Fate judge(const Runner *runner)
{
    Survey *survey = runner->survey;
    Terms *terms = survey->unit->terms;
    const Spec *spec = survey->spec;
    for (size_t i = 0; i < spec->covers.count; i++)
        survey->clauses.items[i].holds =
            holds(terms, spec_instantiate(terms, spec, spec->covers.items[i].holds,
                                          runner->arguments, runner->value));
    Term *valid = spec_permits(terms, spec, runner->arguments, runner->value);
    if (spec->covers.count)
        valid = term_and(terms, valid, spec_names(terms, spec, runner->arguments, runner->value));
    return holds(terms, valid) ? FATE_VALID : FATE_INVALID;
}

static void run_once(Runner *runner)
{
    static const Fate fates[] = {[RUN_FAILED] = FATE_DISCARDED,
                                 [RUN_MET_HAZARD] = FATE_UNSUPPORTED,
                                 [RUN_EXHAUSTED] = FATE_UNFINISHED};
    Survey *survey = runner->survey;
    Outcome outcome = run_function(survey->unit->terms, survey->spec->generator, runner->arguments,
                                   &runner->source, &(Budget){STEPS_PER_RUN}, &runner->value);
    if (outcome == RUN_PRODUCED)
        count_shape(runner);
    survey_add(survey, &(Sample){outcome == RUN_PRODUCED ? judge(runner) : fates[outcome],
                                 runner->value, show_value, .context = runner});
}

Status survey_on_evaluator(Survey *survey)
{
    Unit *unit = survey->unit;
    const Spec *spec = survey->spec;
    Runner runner = {{draw, reach},
                     survey,
                     chance_new(unit->terms, survey->request->seed),
                     .counter_of_site = {.arena = unit->arena}};
    if (!read_arguments(survey, &runner.arguments) || !check_requirements(survey, runner.arguments))
        return STATUS_INVALID;
    survey->arguments = show_bindings(&runner, unit->arena, spec->arguments, spec->value);
    survey->shapes = (Shapes){unit->arena, label, .context = survey};
    EACH(clause, spec->covers)
        PUSH(unit->arena, survey->clauses, (ClauseShare){"covers", .text = clause->text});
    list_branches(&runner, spec->generator);
    Functions called = function_reachable(unit->arena, spec->generator);
    EACH(function, called)
        if (!(*function)->is_pure)
            list_branches(&runner, *function);

    while (survey_wants_run(survey) && terms_count(unit->terms) < MAX_TERMS)
        run_once(&runner);

    EACH(counter, runner.counters)
        survey_offer_branch(survey, (*counter)->branch);
    Strings guessed = chance_guessed(runner.chance);
    EACH(name, guessed)
        survey_warn(survey, "`%s` is known only by its spec, so the odds of its values are a guess",
                    *name);
    return STATUS_COMPLETE;
}
