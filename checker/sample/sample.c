#include "sample/sample.h"

#include <time.h>

#include "sample/show.h"

/* A spec with no name is a fault of the whole file, which may be why the wanted one is missing. */
static bool find_spec(Survey *survey)
{
    Unit *unit = survey->unit;
    const char *wanted = survey->request->generator;
    Strings names = {0};
    EACH(spec, unit->specs) {
        if (wanted ? string_equal((*spec)->name, wanted) : unit->specs.count == 1) {
            survey->spec = *spec;
            return true;
        }
        if (!*(*spec)->name && !survey->spec)
            survey->spec = *spec;
        PUSH(unit->arena, names, (*spec)->name);
    }
    if (survey->spec)
        return true;
    const char *known = string_join(unit->arena, names, ", ");
    if (!names.count)
        return survey_refuse(survey, (Place){0}, "no generator here has a spec");
    if (!wanted)
        return survey_refuse(survey, (Place){0}, "choose one with --generator: %s", known);
    return survey_refuse(survey, (Place){0}, "no generator is named `%s`; there are: %s", wanted,
                         known);
}

/* The evaluator can make up the values of such a function, to fit its spec. */
static bool calls_by_spec(Arena *arena, const Spec *spec)
{
    Functions called = function_reachable(arena, spec->generator);
    EACH(function, called)
        if (!function_has_body(*function) && (*function)->spec)
            return true;
    return false;
}

static Status make_runs(Survey *survey, bool is_c)
{
    const Spec *spec = survey->spec;
    bool is_ready = spec->state == SPEC_READY;
    if (spec->state == SPEC_INVALID || (!is_ready && !is_c)) {
        Status status = spec->state == SPEC_INVALID ? STATUS_INVALID : STATUS_UNSUPPORTED;
        (void)survey_refuse(survey, spec->fault.place, "%s [%s]", spec->fault.message,
                            status_name(status));
        return status;
    }
    if (spec->is_trusted || (is_ready && !function_has_body(spec->generator))) {
        (void)survey_refuse(survey, spec->place, "%s is trusted, so there is no body to run",
                            spec->name);
        return STATUS_UNSUPPORTED;
    }
    return is_c && !(is_ready && calls_by_spec(survey->unit->arena, spec))
               ? survey_on_executor(survey)
               : survey_on_evaluator(survey);
}

int sample_unit(Unit *unit, bool is_c, const SampleRequest *request, Text *out, Text *errors)
{
    Survey survey = {unit,
                     NULL,
                     request,
                     out,
                     errors,
                     .started = time(NULL),
                     .distinct = {.arena = unit->arena}};
    Status status = find_spec(&survey) ? make_runs(&survey, is_c) : STATUS_INVALID;
    if (status != STATUS_COMPLETE) {
        *out = (Text){.arena = out->arena};
        return status_exit_code(status);
    }
    survey_finish(&survey);
    if (request->format == SAMPLE_AS_JSON)
        return show_as_json(&survey) ? 0 : status_exit_code(STATUS_INVALID);
    (request->format == SAMPLE_AS_TEXT ? show_as_text : show_warnings)(&survey);
    return 0;
}
