#include "repair/version.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "repair/import.h"
#include "repair/runs.h"

SourceFile version_text(const Version *version)
{
    return *unit_input(version->unit, version->spec->place.file);
}

Spec *version_spec(const Version *version, const char *name)
{
    EACH(spec, version->unit->specs)
        if ((*spec)->state != SPEC_INVALID && string_equal((*spec)->name, name))
            return *spec;
    return NULL;
}

static Checker *checker_for(const Version *version, Diligence diligence)
{
    const double brief_share = 0.1;
    return checker_new(version->unit,
                       version->options->effort * (diligence == DILIGENCE_BRIEF ? brief_share : 1));
}

Version version_of(Unit *unit, Checker *checker, const RepairOptions *options)
{
    Version version = {.options = options, .unit = unit, .checker = checker};
    version.asker = checker_for(&version, DILIGENCE_BRIEF);
    return version;
}

SourceFiles version_texts(const Version *version)
{
    return version->unit->request.overlays;
}

/* A draft takes the random sources of its base to be its own. */
static Version load(const Version *base, SourceFiles texts, Diligence diligence, bool is_draft)
{
    Version version = {.options = base->options,
                       .stats = base->stats,
                       .arena = arena_new(),
                       .diligence = diligence,
                       .is_run = base->is_run};
    Request request = base->unit->request;
    request.sources.context = is_draft ? base->unit : NULL;
    request.overlays = files_copy(version.arena, texts);
    EACH(overlay, base->unit->request.overlays)
        if (!files_find(texts, overlay->path))
            PUSH(version.arena, request.overlays, file_copy(version.arena, *overlay));
    version.unit = base->options->dialect->load(&request);
    version.checker = checker_for(&version, diligence);
    version.asker = checker_for(&version, DILIGENCE_BRIEF);
    version.spec = version_spec(&version, base->spec->name);
    if (version.spec && version.spec->state != SPEC_READY && !version.is_run)
        version.spec = NULL;
    return version;
}

Version version_load(const Version *base, SourceFiles texts, Diligence diligence)
{
    return load(base, texts, diligence, false);
}

static Version load_change(const Version *base, Proposal proposal, const Change *draft,
                           Diligence diligence)
{
    Change hiding = draft ? *draft : (Change){0};
    Arena *scratch = arena_new();
    SourceFile texts[] = {*unit_input(base->unit, proposal.file), version_text(base)};
    bool is_one_file = string_equal(texts[0].path, texts[1].path);
    Change change = VECTOR_COPY(scratch, proposal.change);
    for (size_t i = 0; is_one_file && i < hiding.count; i++)
        PUSH(scratch, change, hiding.items[i]);
    Version version = {0};
    if (change_apply(scratch, change, &texts[0]) && change_apply(scratch, hiding, &texts[1]))
        version = load(base, (SourceFiles){texts, is_one_file ? 1 : 2, 0}, diligence, draft);
    arena_free(scratch);
    return version;
}

Version version_change(const Version *base, Proposal proposal, Diligence diligence)
{
    return load_change(base, proposal, NULL, diligence);
}

Version version_draft(const Version *base, Proposal proposal, Change hiding)
{
    return load_change(base, proposal, &hiding, DILIGENCE_BRIEF);
}

Change version_hiding(const Version *version)
{
    Unit *unit = version->unit;
    const Dialect *dialect = version->options->dialect;
    Change change = {0};
    if (version->is_run)
        return change;
    Functions reached = function_reachable(unit->arena, version->spec->generator);
    EACH(spec, unit->specs)
        if (dialect->hide_spec && *spec != version->spec && (*spec)->state == SPEC_READY &&
            string_equal((*spec)->comment.file, version->spec->place.file) &&
            !functions_contain(reached, (*spec)->generator))
            dialect->hide_spec(unit, *spec, &change);
    return change;
}

static void print_on_one_line(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!isspace((unsigned char)text[i]))
            (void)fputc(text[i], stderr);
        else if (i > 0 && !isspace((unsigned char)text[i - 1]))
            (void)fputc(' ', stderr);
}

void version_trace(const Version *base, Proposal proposal, const char *format, ...)
{
    if (!base->options->traces)
        return;
    (void)fputs("repair: ", stderr);
    EACH(edit, proposal.change) {
        (void)fprintf(stderr, "at byte %zu, `", edit->start);
        print_on_one_line(unit_input(base->unit, proposal.file)->bytes + edit->start,
                          edit->end - edit->start);
        (void)fputs("` to `", stderr);
        print_on_one_line(edit->text, strlen(edit->text));
        (void)fputs("`: ", stderr);
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}

void version_renew_checker(Version *version)
{
    version->stats->solver_queries += checker_queries(version->checker);
    version->checker = checker_for(version, version->diligence);
}

void version_close(Version *version)
{
    if (!version->arena)
        return;
    version->stats->solver_queries +=
        checker_queries(version->checker) + checker_queries(version->asker);
    unit_free(version->unit);
    arena_free(version->arena);
    *version = (Version){0};
}

bool version_arguments(const Version *version, TermList foreign, TermList *own)
{
    TermList parameters = version->spec->generator->parameters;
    *own = (TermList){0};
    for (size_t i = 0; i < foreign.count && i < parameters.count; i++) {
        Term *argument = import_value(version->unit, foreign.items[i], parameters.items[i]->type);
        if (argument)
            PUSH(version->unit->arena, *own, argument);
    }
    return own->count == parameters.count;
}

bool version_is_recursive(const Version *version)
{
    Function *generator = version->spec->generator;
    return functions_contain(function_reachable(version->unit->arena, generator), generator);
}

bool version_is_undecided(const Version *version)
{
    Status status = check_spec(version->checker, version->spec)->status;
    return status == STATUS_UNKNOWN || status == STATUS_UNSUPPORTED;
}

Gap version_gap(const Version *version)
{
    if (version->is_run) {
        Evaluation evaluation = runs_evaluate(version, false);
        return (Gap){evaluation.status, evaluation.missing};
    }
    const Verdict *verdict = check_spec(version->checker, version->spec);
    return (Gap){verdict->status, {verdict->arguments, verdict->value, NULL}};
}

bool version_import(const Version *version, Example foreign, Example *own)
{
    if (foreign.witness || version->is_run) {
        *own = foreign.witness ? runs_import(version, foreign) : foreign;
        return foreign.witness && version->is_run;
    }
    *own = (Example){
        .value = import_value(version->unit, foreign.value, version->spec->generator->result_type)};
    return own->value && version_arguments(version, foreign.arguments, &own->arguments);
}

Answer version_produces(const Version *version, Example example)
{
    if (!version_import(version, example, &example))
        return ANSWER_UNKNOWN;
    return version->is_run ? runs_produce(version, example)
                           : can_produce(version->asker, version->spec->generator,
                                         example.arguments, example.value);
}

bool version_surely_produces(const Version *version, Example example)
{
    const double run_effort = 10;
    RepairOptions options = *version->options;
    options.effort *= run_effort;
    Version patient = *version;
    patient.options = &options;
    patient.asker = checker_for(version, DILIGENCE_FULL);
    return version_produces(&patient, example) == ANSWER_YES;
}
