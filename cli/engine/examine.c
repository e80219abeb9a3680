#include "engine/examine.h"

#include <string.h>
#include <time.h>

#include "c/read/identity.h"
#include "engine/decide.h"
#include "engine/describe.h"

static double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static Result examine_spec(Arena *arena, const Task *task, const Examination *file, Spec *spec)
{
    Result begun = {
        .name = spec->name, .place = spec->place, .message = "", .spec = name_spec(arena, spec)};
    begun.place.file = begun.place.file ? begun.place.file : task->request.path;
    task->progress.begin(task->progress.context, &begun);
    double started = seconds_now();
    size_t queries = checker_queries(file->checker);
    size_t terms = terms_count(file->unit->terms);
    Result result = decide_spec(arena, task, file->unit, file->checker, spec);
    EACH(clause, spec->covers)
        if (result.clause && string_equal(clause->text, result.clause))
            result.clause_place = clause->place;
    if (task->explains)
        explain_spec(arena, file->unit, file->checker, spec, &result);
    result.stats = (Stats){checker_queries(file->checker) - queries,
                           terms_count(file->unit->terms) - terms, seconds_now() - started};
    return result;
}

/* A header's generator is worked on once, for all the files in which it means the same. */
static Result examine_once(Arena *arena, const Task *task, const Examination *file, Spec *spec)
{
    const char *own = task->request.path;
    bool is_shared = task->known && spec->state != SPEC_INVALID && !is_ocaml_file(own) &&
                     !string_equal(spec->place.file, own);
    const char *text = is_shared ? c_spec_identity(arena, file->unit, spec) : NULL;
    const char *identity = text ? digest_text(arena, digest_of(text, strlen(text))) : NULL;
    const Result *known = identity ? table_get(task->known, identity) : NULL;
    Result result = known ? *known : examine_spec(arena, task, file, spec);
    result.identity = identity;
    return result;
}

/* A fault without a name may hide the generator that was asked for. */
static bool is_chosen(const Task *task, const Spec *spec)
{
    EACH(result, task->abandoned)
        if (string_equal(result->name, spec->name) && result->place.start == spec->place.start)
            return false;
    return !task->generator || !*spec->name || string_equal(spec->name, task->generator);
}

Examination examine(Arena *arena, const Task *task, bool wants_sites, Outcome *outcome)
{
    Request request = task->request;
    request.wants_sites = wants_sites;
    Unit *unit = load_unit(&request);
    Examination file = {unit, checker_new(unit, task->effort), {0}};
    checker_set_options(file.checker, task->prover);

    Report *report = &outcome->report;
    EACH(spec, unit->specs) {
        if (!is_chosen(task, *spec))
            continue;
        PUSH(arena, file.chosen, *spec);
        PUSH(arena, report->results, examine_once(arena, task, &file, *spec));
    }
    report->warnings = VECTOR_COPY(arena, unit->warnings);
    EACH(spec, unit->declared)
        if (is_chosen(task, *spec))
            PUSH(arena, report->declared, name_spec(arena, *spec));
    EACH(input, unit->inputs)
        PUSH(arena, outcome->inputs, (Input){input->path, digest_of(input->bytes, input->size)});
    outcome->absent = unit->absent;
    if (wants_sites)
        task->progress.publish(task->progress.context, outcome);
    return file;
}

void engine_check(Arena *arena, const Task *task, Outcome *outcome)
{
    (void)examine(arena, task, false, outcome);
}
