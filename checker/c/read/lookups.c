#include "c/read/lookups.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/source.h"

typedef struct Lookups {
    Parse *parse;
    Strings directories; /* of the flags and the environment */
    Strings names;       /* that have been sought in them */
} Lookups;

static void look_at(Unit *unit, const char *directory, const char *name)
{
    const char *path = source_absolute_path(unit->arena, directory, name);
    if (access(path, F_OK) == 0)
        return;
    EACH(overlay, unit->request.overlays)
        if (string_equal(overlay->path, path))
            return;
    PUSH(unit->arena, unit->absent, path);
}

static void add_directories(Lookups *lookups)
{
    static const char *const variables[] = {"CPATH", "C_INCLUDE_PATH"};
    Arena *arena = lookups->parse->unit->arena;
    lookups->directories = VECTOR_COPY(arena, lookups->parse->flags.directories);
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        for (char *rest = value && *value ? string_copy(arena, value) : NULL; rest;)
            PUSH(arena, lookups->directories,
                 source_absolute_path(arena, NULL, strsep(&rest, ":")));
    }
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Lookups *lookups = data;
    Unit *unit = lookups->parse->unit;
    if (clang_getCursorKind(cursor) != CXCursor_InclusionDirective)
        return CXChildVisit_Continue;
    CXFile file = NULL;
    clang_getFileLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, NULL);
    const Input *includer = parse_input(lookups->parse, file);
    const char *name = take_string(unit->arena, clang_getCursorSpelling(cursor));
    if (includer && !includer->is_system) {
        const char *path = includer->source.path;
        look_at(unit, string_slice(unit->arena, path, (size_t)(strrchr(path, '/') - path) + 1),
                name);
    }
    if (strings_contain(lookups->names, name))
        return CXChildVisit_Continue;
    PUSH(unit->arena, lookups->names, name);
    EACH(directory, lookups->directories)
        look_at(unit, *directory, name);
    return CXChildVisit_Continue;
}

void lookups_note_absent(Parse *parse)
{
    Lookups lookups = {.parse = parse};
    add_directories(&lookups);
    if (parse->tree)
        clang_visitChildren(clang_getTranslationUnitCursor(parse->tree), visit, &lookups);
}
