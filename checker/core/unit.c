#include "core/unit.h"

#include <stdlib.h>

#include "base/text.h"

Unit *unit_new(const Request *request, const Language *language)
{
    Arena *arena = arena_new();
    Unit *unit = NEW(arena, Unit);
    *unit = (Unit){
        .arena = arena, .terms = terms_new(arena), .language = language, .request = *request};
    return unit;
}

void unit_free(Unit *unit)
{
    if (unit)
        arena_free(unit->arena);
}

static const SourceFile *input_at(const Unit *unit, const char *path)
{
    EACH(input, unit->inputs)
        if (string_equal(input->path, path))
            return input;
    return NULL;
}

const SourceFile *unit_input(const Unit *unit, const char *file)
{
    if (!file || !unit->inputs.count)
        return NULL;
    if (string_equal(file, unit->request.path))
        return &unit->inputs.items[0];
    const SourceFile *input = input_at(unit, file);
    char *canonical = input ? NULL : realpath(file, NULL);
    if (canonical)
        input = input_at(unit, canonical);
    free(canonical);
    return input;
}
