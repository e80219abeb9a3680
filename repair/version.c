#include "repair/version.h"

#include "base/text.h"
#include "repair/import.h"

SourceFile version_text(const Version *version)
{
    return *unit_input(version->unit, version->spec->place.file);
}

static bool comes_before(const Edit *a, const Edit *b)
{
    return a->start != b->start ? a->start < b->start : a->end < b->end;
}

/* Insertions at one place keep their order. */
bool change_apply(Arena *arena, Change change, SourceFile *file)
{
    Change sorted = VECTOR_COPY(arena, change);
    for (size_t i = 1; i < sorted.count; i++)
        for (size_t at = i; at > 0 && comes_before(&sorted.items[at], &sorted.items[at - 1]);
             at--) {
            Edit held = sorted.items[at];
            sorted.items[at] = sorted.items[at - 1];
            sorted.items[at - 1] = held;
        }
    Text text = {.arena = arena};
    size_t copied = 0;
    EACH(edit, sorted) {
        if (edit->start < copied || edit->end < edit->start || edit->end > file->size)
            return false;
        text_add_bytes(&text, file->bytes + copied, edit->start - copied);
        text_add(&text, edit->text);
        copied = edit->end;
    }
    text_add_bytes(&text, file->bytes + copied, file->size - copied);
    file->bytes = text_string(&text);
    file->size = text.size;
    return true;
}

static SourceFile copy_file(Arena *arena, SourceFile file)
{
    return (SourceFile){string_copy(arena, file.path), string_slice(arena, file.bytes, file.size),
                        file.size};
}

Spec *version_spec(const Version *version, const char *name)
{
    EACH(spec, version->unit->specs)
        if ((*spec)->state == SPEC_READY && string_equal((*spec)->name, name))
            return *spec;
    return NULL;
}

Version version_load(const Version *base, SourceFile text, bool wants_sites)
{
    Version version = {.options = base->options, .stats = base->stats, .arena = arena_new()};
    Request request = base->unit->request;
    request.wants_sites = wants_sites;
    request.overlays = (SourceFiles){0};
    PUSH(version.arena, request.overlays, copy_file(version.arena, text));
    EACH(overlay, base->unit->request.overlays)
        if (!string_equal(overlay->path, text.path))
            PUSH(version.arena, request.overlays, copy_file(version.arena, *overlay));
    version.unit = base->options->dialect->load(&request);
    version.checker = checker_new(version.unit, base->options->effort);
    version.spec = version_spec(&version, base->spec->name);
    return version;
}

void version_renew_checker(Version *version)
{
    version->stats->solver_queries += checker_queries(version->checker);
    version->checker = checker_new(version->unit, version->options->effort);
}

void version_close(Version *version)
{
    if (!version->arena)
        return;
    version->stats->solver_queries += checker_queries(version->checker);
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

Answer version_produces(const Version *version, TermList arguments, const Term *value)
{
    Function *generator = version->spec->generator;
    TermList own;
    Term *wanted = import_value(version->unit, value, generator->result_type);
    if (!wanted || !version_arguments(version, arguments, &own))
        return ANSWER_UNKNOWN;
    return can_produce(version->checker, generator, own, wanted);
}
