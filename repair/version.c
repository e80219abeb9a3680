#include "repair/version.h"

#include "base/text.h"
#include "repair/import.h"

SourceFile version_text(const Version *version)
{
    return *unit_input(version->unit, version->spec->place.file);
}

Spec *version_spec(const Version *version, const char *name)
{
    EACH(spec, version->unit->specs)
        if ((*spec)->state == SPEC_READY && string_equal((*spec)->name, name))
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

Version version_load(const Version *base, SourceFiles texts, Diligence diligence)
{
    Version version = {.options = base->options,
                       .stats = base->stats,
                       .arena = arena_new(),
                       .diligence = diligence};
    Request request = base->unit->request;
    request.overlays = files_copy(version.arena, texts);
    EACH(overlay, base->unit->request.overlays)
        if (!files_find(texts, overlay->path))
            PUSH(version.arena, request.overlays, file_copy(version.arena, *overlay));
    version.unit = base->options->dialect->load(&request);
    version.checker = checker_for(&version, diligence);
    version.asker = checker_for(&version, DILIGENCE_BRIEF);
    version.spec = version_spec(&version, base->spec->name);
    return version;
}

Version version_change(const Version *base, Proposal proposal, Change hiding, Diligence diligence)
{
    Arena *scratch = arena_new();
    SourceFile texts[] = {*unit_input(base->unit, proposal.file), version_text(base)};
    bool is_one_file = string_equal(texts[0].path, texts[1].path);
    Change change = VECTOR_COPY(scratch, proposal.change);
    for (size_t i = 0; is_one_file && i < hiding.count; i++)
        PUSH(scratch, change, hiding.items[i]);
    Version version = {0};
    if (change_apply(scratch, change, &texts[0]) && change_apply(scratch, hiding, &texts[1]))
        version = version_load(base, (SourceFiles){texts, is_one_file ? 1 : 2, 0}, diligence);
    arena_free(scratch);
    return version;
}

Change version_hiding(const Version *version)
{
    Unit *unit = version->unit;
    const Dialect *dialect = version->options->dialect;
    Functions reached = function_reachable(unit->arena, version->spec->generator);
    Change change = {0};
    EACH(spec, unit->specs)
        if (dialect->hide_spec && *spec != version->spec && (*spec)->state == SPEC_READY &&
            string_equal((*spec)->comment.file, version->spec->place.file) &&
            !functions_contain(reached, (*spec)->generator))
            dialect->hide_spec(unit, *spec, &change);
    return change;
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

Answer version_produces(const Version *version, TermList arguments, const Term *value)
{
    Function *generator = version->spec->generator;
    TermList own;
    Term *wanted = import_value(version->unit, value, generator->result_type);
    if (!wanted || !version_arguments(version, arguments, &own))
        return ANSWER_UNKNOWN;
    return can_produce(version->asker, generator, own, wanted);
}
