#include "suggest/generator.h"

#include "c/read/parse.h"
#include "suggest/names.h"
#include "system/path.h"

static bool has_spec(const Unit *unit, const char *name)
{
    EACH(spec, unit->specs)
        if (string_equal((*spec)->name, name))
            return true;
    return false;
}

/* False for a function that a macro writes, since no comment can stand above that alone. */
static bool find_place(Arena *arena, Syntax *syntax, CXCursor function, Generator *generator)
{
    CXSourceRange name = clang_Cursor_getSpellingNameRange(function, 0, 0);
    generator->place =
        parse_place(syntax->parse, clang_getRangeStart(name), clang_getRangeEnd(name));
    unsigned start = 0, written = 0;
    clang_getExpansionLocation(clang_getRangeStart(clang_getCursorExtent(function)), NULL, NULL,
                               NULL, &start);
    Cursors parts = cursor_children(arena, function);
    CXSourceLocation body = clang_getCursorLocation(parts.items[parts.count - 1]);
    clang_getExpansionLocation(body, NULL, NULL, NULL, &written);
    generator->start = start;
    return generator->place.line && written > start;
}

/* A header that is included twice, as a template, has one place for a comment. */
static bool is_same_text(Generators found, const Generator *generator)
{
    EACH(other, found)
        if ((*other)->start >= generator->start &&
            string_equal((*other)->place.file, generator->place.file))
            return true;
    return false;
}

Generators find_generators(Arena *arena, FileSurvey *survey, Strings headers)
{
    const Unit *unit = survey->syntax->unit;
    FileSurveys surveys = {0};
    PUSH(arena, surveys, survey);
    Generators found = {0};
    EACH(each, survey->definitions) {
        const Definition *function = *each;
        Generator generator = {.name = function->name};
        if (function->cursor.kind != CXCursor_FunctionDecl || !function->reaches_draw ||
            function->is_source ||
            clang_Cursor_isVariadic(function->cursor) >
                (clang_getCursorType(function->cursor).kind == CXType_FunctionNoProto) ||
            has_spec(unit, function->name) ||
            !find_place(arena, survey->syntax, function->cursor, &generator) ||
            !(string_equal(generator.place.file, unit->request.path) ||
              strings_contain(headers, path_canonical(arena, generator.place.file))))
            continue;
        if (is_same_text(found, &generator))
            continue;
        generator.is_named_shuffle = name_has(arena, function->name, "shuffle permute");
        generator.sketch = sketch_function(arena, &surveys, function->cursor);
        if (!value_of(arena, survey, &generator.sketch, &generator.value))
            continue;
        generator.validity = validity_of(arena, &surveys, &generator.sketch, &generator.value);
        EACH(part, generator.value.parts) {
            Hunch hunch = hunch_about(arena, &generator.sketch, part);
            if (hunch.reason)
                PUSH(arena, generator.hunches, hunch);
        }
        Hunch twins = hunch_about_twins(arena, &generator.value);
        if (twins.reason)
            PUSH(arena, generator.hunches, twins);
        PUSH(arena, found, arena_copy(arena, &generator, 1, sizeof generator));
    }
    return found;
}
