/* The unit's files, as the executor compiles and links them. */
#include "harness/harness.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "c/load.h"
#include "c/read/lexer.h"
#include "core/source.h"
#include "harness/builder.h"

typedef struct Harness {
    Syntax *syntax;
    Subjects subjects; /* by the index of their specs in `syntax` */
    Linker linker;
    Companions found; /* by the finder so far */
    Executor *executor;
    Strings weak_sources; /* that the lowering has been told of */
} Harness;

static size_t draft_index(Arena *arena, const SpecSyntax *spec)
{
    return strtoul(cursor_name(arena, spec->scope) + strlen(SCOPE_PREFIX), NULL, 10);
}

/* The drafts come in the appendix's order, on which their prologues count. */
static const char *write_functions(Harness *harness)
{
    Syntax *syntax = harness->syntax;
    Arena *arena = syntax->unit->arena;
    Drafts drafts = syntax->parse->appendix.drafts;
    VECTOR(size_t) *specs_of = NEW_ARRAY(arena, __typeof__(*specs_of), drafts.count);
    for (size_t i = 0; i < syntax->specs.count; i++) {
        PUSH(arena, harness->subjects, NEW(arena, Subject));
        PUSH(arena, specs_of[draft_index(arena, &syntax->specs.items[i])], i);
    }
    Text text = {.arena = arena};
    text_add(&text, harness_opening);
    for (size_t d = drafts.count; d-- > 0;) {
        const Draft *draft = &drafts.items[d];
        text_add(&text, draft->prologue ? draft->prologue : "");
        appendix_define_words(&text, draft->written);
        EACH(index, specs_of[d])
            build_subject(&(Builder){arena, syntax, &syntax->specs.items[*index], draft->written,
                                     harness->subjects.items[*index], harness->subjects, &text,
                                     .records = {.arena = arena}, .uses = {.arena = arena}});
        appendix_undefine_words(&text, draft->written);
    }
    text_add(&text, harness_closing);
    return text_string(&text);
}

/* Clang compiles just what libclang has parsed. */
static Translation translation_of(Syntax *syntax, const char *path, const char *appendix)
{
    Arena *arena = syntax->unit->arena;
    if (syntax->fault.message)
        return (Translation){path, .failure = syntax->fault.message};
    const Flags *flags = &syntax->parse->flags;
    Translation translation = {path, .arguments = VECTOR_COPY(arena, flags->processor),
                               .unsaved = parse_unsaved_files(syntax->parse, appendix),
                               .wraps_signed = flags->signed_overflow_wraps};
    EACH(argument, flags->arguments)
        PUSH(arena, translation.arguments, *argument);
    if (flags->zeroes_locals)
        PUSH(arena, translation.arguments, "-ftrivial-auto-var-init=zero");
    return translation;
}

static Strings find_files(void *context, const char *name, bool wants_uses)
{
    Harness *harness = context;
    Unit *unit = harness->syntax->unit;
    CompanionFinder finder = unit->request.finder;
    Companions companions =
        finder.find ? finder.find(finder.context, name, wants_uses) : (Companions){0};
    Strings paths = {0};
    EACH(companion, companions) {
        PUSH(unit->arena, harness->found, *companion);
        PUSH(unit->arena, paths, companion->path);
    }
    return paths;
}

/* The file is one that the executor has found, or one that the lowering has read. */
static Translation translate_file(void *context, const char *path)
{
    Harness *harness = context;
    Companion companion = {.path = path};
    EACH(found, harness->found)
        if (string_equal(found->path, path))
            companion = *found;
    return translation_of(syntax_companion(harness->syntax, &companion), path, "");
}

static Harness *harness_of(Unit *unit)
{
    if (unit->harness)
        return unit->harness;
    Harness *harness = unit->harness = NEW(unit->arena, Harness);
    Syntax *syntax = harness->syntax = unit->origin;
    assert(!syntax->fault.message);
    const char *path = syntax->parse->inputs.items[0]->source.path;
    harness->linker = (Linker){translation_of(syntax, path, write_functions(harness)), harness,
                               find_files, translate_file};
    harness->executor = executor_new(unit->arena, &harness->linker, harness->subjects);
    return harness;
}

/* The lowering takes even weak bits for draws. See rests_on_weak_source in engine/review.c. */
static const RandomSource *find_source(void *context, Unit *unit, const char *path,
                                       const char *function)
{
    Unit *known = context ? context : unit;
    const OwnSource *own = executor_source(harness_of(known)->executor, path, function);
    if (!own || !own->is_tight || own->is_split)
        return NULL;
    if (own->weak_bits && known == unit)
        PUSH(unit->arena, harness_of(unit)->weak_sources, own->name);
    RandomSource source = {own->lowest, own->highest, own->state_parameters, own->state_variables};
    return arena_copy(unit->arena, &source, 1, sizeof source);
}

Unit *harness_load(const Request *request)
{
    Request own = *request;
    own.sources = (SourceFinder){.find = find_source};
    Unit *unit = c_read(&own);
    const Syntax *syntax = unit->origin;
    if (!syntax->fault.message && unit->specs.count)
        (void)harness_of(unit);
    c_lower(unit);
    return unit;
}

const Subject *harness_subject(Unit *unit, const Spec *spec)
{
    const Syntax *syntax = unit->origin;
    for (size_t i = 0; i < syntax->specs.count; i++)
        if (syntax->specs.items[i].spec == spec)
            return harness_of(unit)->subjects.items[i];
    return NULL;
}

Study *harness_study(Arena *arena, Unit *unit, const Spec *spec, double effort)
{
    const Subject *subject = harness_subject(unit, spec);
    return subject ? study_new(arena, harness_of(unit)->executor, subject, effort) : NULL;
}

bool harness_is_weak_source(Unit *unit, const char *name)
{
    return strings_contain(harness_of(unit)->weak_sources, name);
}

const Spec *harness_spec(Unit *unit, const Subject *subject)
{
    const Harness *harness = unit->harness;
    size_t index = 0;
    while (harness->subjects.items[index] != subject)
        index++;
    return harness->syntax->specs.items[index].spec;
}

Place harness_place(Unit *unit, Place place)
{
    if (!place.file || place.end)
        return place;
    place.file = source_absolute_path(unit->arena, NULL, place.file);
    const SourceFile *source = unit_input(unit, place.file);
    if (!source)
        return place;
    const char *at = source->bytes, *end = at + source->size;
    for (unsigned line = 1; line < place.line && at < end;) {
        size_t size = line_break_size(at, end);
        line += size > 0;
        at += size ? size : 1;
    }
    place.column += !place.column;
    place.start = place.end = (size_t)(at - source->bytes) + place.column - 1;
    place.file = source == unit->inputs.items ? unit->request.path : place.file;
    return place.start < source->size ? place : (Place){.file = place.file};
}
