#include "sample/sample.h"

#include <string.h>

#include "base/status.h"
#include "core/rewrite.h"
#include "report/finding.h"
#include "sample/chance.h"
#include "sample/literal.h"
#include "sample/show.h"
#include "system/unicode.h"

enum { DEFAULT_RUNS = 1000 };

typedef struct Sampler {
    Unit *unit;
    const SampleRequest *request;
    const Spec *spec;
    Text *errors;
} Sampler;

/* Reports an error, and returns false. */
static PRINTF_LIKE(3) bool refuse(Sampler *sampler, Place place, const char *format, ...)
{
    Text line = {.arena = sampler->unit->arena};
    place.file = place.file ? place.file : sampler->unit->request.path;
    text_format(&line, "%s: error: ", place_text(line.arena, place));
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    text_format(sampler->errors, "%s\n", as_plain_line(line.arena, text_string(&line)));
    return false;
}

/* A spec with no name is a fault of the whole file, which may be why the wanted one is missing. */
static bool find_spec(Sampler *sampler)
{
    Unit *unit = sampler->unit;
    const char *wanted = sampler->request->generator;
    Strings names = {0};
    EACH(spec, unit->specs) {
        if (wanted ? string_equal((*spec)->name, wanted) : unit->specs.count == 1) {
            sampler->spec = *spec;
            return true;
        }
        if (!*(*spec)->name && !sampler->spec)
            sampler->spec = *spec;
        PUSH(unit->arena, names, (*spec)->name);
    }
    if (sampler->spec)
        return true;
    const char *known = string_join(unit->arena, names, ", ");
    if (!names.count)
        return refuse(sampler, (Place){0}, "no generator here has a spec");
    if (!wanted)
        return refuse(sampler, (Place){0}, "choose one with --generator: %s", known);
    return refuse(sampler, (Place){0}, "no generator is named `%s`; there are: %s", wanted, known);
}

/* The text after "NAME=" in the last --arg for `name`, or NULL. */
static const char *text_given_for(const Sampler *sampler, const char *name)
{
    const char *text = NULL;
    EACH(argument, sampler->request->arguments)
        if (string_starts_with(*argument, name) && (*argument)[strlen(name)] == '=')
            text = *argument + strlen(name) + 1;
    return text;
}

static bool check_argument_names(Sampler *sampler)
{
    Arena *arena = sampler->unit->arena;
    const Spec *spec = sampler->spec;
    Strings names = {0};
    EACH(binding, spec->arguments)
        PUSH(arena, names, binding->name);
    EACH(argument, sampler->request->arguments) {
        size_t length = strcspn(*argument, "=");
        if (!(*argument)[length])
            return refuse(sampler, spec->place, "--arg takes NAME=VALUE, not `%s`", *argument);
        const char *name = string_slice(arena, *argument, length);
        if (!strings_contain(names, name))
            return refuse(sampler, spec->place, "%s has no argument `%s`; it has: %s", spec->name,
                          name, names.count ? string_join(arena, names, ", ") : "none");
    }
    return true;
}

static bool read_argument(Sampler *sampler, const Binding *binding, Map *values)
{
    const Spec *spec = sampler->spec;
    const char *text = text_given_for(sampler, binding->name), *expected;
    if (!text)
        return refuse(sampler, spec->place, "%s needs --arg %s=VALUE", spec->name, binding->name);
    if (binding->value->op != TERM_VARIABLE)
        return refuse(sampler, spec->place, "--arg cannot set `%s`", binding->name);
    Term *value = literal_read(sampler->unit->terms, binding->value->type, text, &expected);
    if (!value)
        return refuse(sampler, spec->place, "in --arg %s: expected %s", binding->name, expected);
    map_put(values, binding->value, value);
    return true;
}

/* A parameter that no example shows has its type's default. */
static bool read_arguments(Sampler *sampler, TermList *arguments)
{
    Unit *unit = sampler->unit;
    Map values = {.arena = unit->arena};
    EACH(binding, sampler->spec->arguments)
        if (!read_argument(sampler, binding, &values))
            return false;
    EACH(parameter, sampler->spec->generator->parameters) {
        Term *value = map_get(&values, *parameter);
        PUSH(unit->arena, *arguments,
             value ? value : term_default(unit->terms, (*parameter)->type));
    }
    return true;
}

static bool check_requirements(Sampler *sampler, TermList arguments)
{
    Terms *terms = sampler->unit->terms;
    const Spec *spec = sampler->spec;
    EACH(clause, spec->requires)
        if (!holds(terms, spec_instantiate(terms, spec, clause->holds, arguments, spec->value)))
            return refuse(sampler, clause->place, "these arguments break `requires %s`",
                          clause->text);
    return holds(terms, spec_requires(terms, spec, arguments)) ||
           refuse(sampler, spec->place, "an argument is no valid value of its type");
}

int sample_unit(Unit *unit, const SampleRequest *request, Text *out, Text *errors)
{
    Sampler sampler = {unit, request, NULL, errors};
    const int invalid = status_exit_code(STATUS_INVALID);
    const int unsupported = status_exit_code(STATUS_UNSUPPORTED);
    if (!find_spec(&sampler))
        return invalid;
    const Spec *spec = sampler.spec;
    if (spec->state != SPEC_READY) {
        bool is_invalid = spec->state == SPEC_INVALID;
        refuse(&sampler, spec->fault.place, "%s [%s]", spec->fault.message,
               status_name(is_invalid ? STATUS_INVALID : STATUS_UNSUPPORTED));
        return is_invalid ? invalid : unsupported;
    }
    if (!function_has_body(spec->generator)) {
        refuse(&sampler, spec->place, "%s is trusted, so there is no body to run", spec->name);
        return unsupported;
    }

    TermList arguments = {0};
    if (!check_argument_names(&sampler) || !read_arguments(&sampler, &arguments) ||
        !check_requirements(&sampler, arguments))
        return invalid;
    Survey survey = survey_run(unit, spec, arguments, request->seed,
                               request->count ? request->count : DEFAULT_RUNS);
    if (request->as_json)
        return show_as_json(&survey, out) ? 0 : invalid;
    show_as_text(&survey, request->has_colour, out);
    return 0;
}
