#include "c/outline/outline.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "c/outline/pieces.h"

typedef struct Gathering {
    Arena *arena;
    Cursors found;
} Gathering;

static bool cursors_contain(Cursors cursors, CXCursor cursor)
{
    EACH(known, cursors)
        if (clang_equalCursors(*known, cursor))
            return true;
    return false;
}

static Outliner outliner_new(Unit *unit)
{
    return (Outliner){.arena = unit->arena, .syntax = unit->origin};
}

static bool is_global(CXCursor definition)
{
    return definition.kind == CXCursor_FunctionDecl ||
           definition.kind == CXCursor_EnumConstantDecl ||
           (definition.kind == CXCursor_VarDecl &&
            clang_getCursorSemanticParent(definition).kind == CXCursor_TranslationUnit);
}

static enum CXChildVisitResult note_use(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Gathering *gathering = data;
    CXCursor used = cursor.kind == CXCursor_DeclRefExpr ? clang_getCursorDefinition(cursor)
                                                        : clang_getNullCursor();
    if (is_global(used) && !clang_Location_isInSystemHeader(clang_getCursorLocation(used)) &&
        !cursors_contain(gathering->found, used))
        PUSH(gathering->arena, gathering->found, used);
    return CXChildVisit_Recurse;
}

/* The roots, and then the user's functions, tables and enumerators that they reach. */
static Cursors reached_from(Arena *arena, Cursors roots)
{
    Gathering gathering = {arena, VECTOR_COPY(arena, roots)};
    for (size_t i = 0; i < gathering.found.count; i++)
        clang_visitChildren(gathering.found.items[i], note_use, &gathering);
    return gathering.found;
}

static enum CXChildVisitResult note_top_level(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Gathering *gathering = data;
    PUSH(gathering->arena, gathering->found, cursor);
    return CXChildVisit_Continue;
}

/* The declarations, and the definitions and uses of macros. */
static Cursors top_level(const Outliner *outliner)
{
    Gathering gathering = {.arena = outliner->arena};
    clang_visitChildren(clang_getTranslationUnitCursor(outliner->syntax->tree), note_top_level,
                        &gathering);
    return gathering.found;
}

static bool is_named(CXCursor cursor, const char *name)
{
    CXString spelt = clang_getCursorSpelling(cursor);
    bool is_same = string_equal(clang_getCString(spelt), name);
    clang_disposeString(spelt);
    return is_same;
}

/* A `#define` whose text is one number. */
static void add_number_macro(const Outliner *outliner, CXCursor cursor, Place place,
                             NamedNumbers *macros)
{
    const SourceFile *file = unit_input(outliner->syntax->unit, place.file);
    const char *name = cursor_name(outliner->arena, cursor);
    size_t start = place.start + strlen(name);
    if (start >= place.end || place.end > file->size)
        return;
    char *rest = NULL;
    const char *text = string_slice(outliner->arena, file->bytes + start, place.end - start);
    long long value = strtoll(text, &rest, 0);
    if (rest != text && rest[strspn(rest, "uUlL")] == '\0')
        PUSH(outliner->arena, *macros, (NamedNumber){name, value});
}

/* The macros of the spec language are seen through, so that the clauses inside them are pieces. */
static void read_macros(Outliner *outliner, const char *file, NamedNumbers *macros)
{
    Cursors all = top_level(outliner);
    EACH(cursor, all) {
        if (!clang_isPreprocessing(cursor->kind) ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor)))
            continue;
        Place place = syntax_place(outliner->syntax, *cursor);
        if (!place.file || !string_equal(place.file, file))
            continue;
        if (cursor->kind == CXCursor_MacroDefinition)
            add_number_macro(outliner, *cursor, place, macros);
        if (cursor->kind == CXCursor_MacroExpansion && !is_named(*cursor, "forall") &&
            !is_named(*cursor, "exists") && !is_named(*cursor, "implies"))
            PUSH(outliner->arena, outliner->macros, place);
    }
}

static bool is_in_file(const Outliner *outliner, CXCursor cursor, const char *file)
{
    return string_equal(syntax_place(outliner->syntax, cursor).file, file);
}

static Pieces helpers_of(Outliner *outliner, const SpecSyntax *own)
{
    Cursors scopes = {0}, generators = {0}, root = {0};
    EACH(spec, outliner->syntax->specs) {
        PUSH(outliner->arena, scopes, spec->scope);
        PUSH(outliner->arena, generators, clang_getCursorDefinition(spec->function));
    }
    PUSH(outliner->arena, root, own->function);
    Cursors fixed = reached_from(outliner->arena, scopes);
    Cursors used = reached_from(outliner->arena, root);
    Pieces helpers = {0};
    EACH(cursor, used) {
        if (cursor->kind == CXCursor_EnumConstantDecl || cursors_contain(fixed, *cursor) ||
            cursors_contain(generators, *cursor) ||
            !is_in_file(outliner, *cursor, own->spec->place.file))
            continue;
        Piece *helper = piece_of(outliner, *cursor);
        if (helper)
            PUSH(outliner->arena, helpers, helper);
    }
    return helpers;
}

/* Adds each use of a macro that stands for an integer. */
static void add_macros(Outliner *outliner, const SourceFile *file, const Piece *piece,
                       NamedNumbers *constants)
{
    if (piece->kind == PIECE_MACRO && piece->is_constant && piece->end <= file->size &&
        isupper((unsigned char)file->bytes[piece->start]) && file->bytes[piece->end - 1] != ')')
        PUSH(outliner->arena, *constants,
             (NamedNumber){string_slice(outliner->arena, file->bytes + piece->start,
                                        piece->end - piece->start),
                           piece->value});
    EACH(child, piece->children)
        add_macros(outliner, file, *child, constants);
}

static void add_spec_vocabulary(Outliner *outliner, const SpecSyntax *own, Outline *outline)
{
    const char *file = own->spec->place.file;
    Cursors root = {0};
    PUSH(outliner->arena, root, own->scope);
    Cursors used = reached_from(outliner->arena, root);
    EACH(cursor, used) {
        if (cursor->kind == CXCursor_EnumConstantDecl)
            PUSH(outliner->arena, outline->constants,
                 (NamedNumber){cursor_name(outliner->arena, *cursor),
                               clang_getEnumConstantDeclValue(*cursor)});
        if (cursor->kind != CXCursor_FunctionDecl)
            continue;
        if (cursor != used.items)
            PUSH(outliner->arena, outline->predicates, piece_of_signature(outliner, *cursor));
        Piece *piece = cursor == used.items || is_in_file(outliner, *cursor, file)
                           ? piece_of(outliner, *cursor)
                           : NULL;
        if (!piece)
            continue;
        add_macros(outliner, unit_input(outliner->syntax->unit, file), piece, &outline->constants);
        PUSH(outliner->arena, outline->definitions, piece);
    }
}

Outline outline_of(Unit *unit, const Spec *spec)
{
    Outliner outliner = outliner_new(unit);
    Outline outline = {0};
    EACH(own, outliner.syntax->specs) {
        if (own->spec != spec)
            continue;
        read_macros(&outliner, spec->place.file, &outline.macros);
        outline.generator = piece_of(&outliner, own->function);
        outline.helpers = helpers_of(&outliner, own);
        add_spec_vocabulary(&outliner, own, &outline);
    }
    return outline;
}

Piece *outline_signature(Unit *unit, const char *name)
{
    Outliner outliner = outliner_new(unit);
    Cursors all = top_level(&outliner);
    EACH(cursor, all)
        if (cursor->kind == CXCursor_FunctionDecl && is_named(*cursor, name)) {
            CXCursor definition = clang_getCursorDefinition(*cursor);
            return piece_of_signature(&outliner,
                                      clang_Cursor_isNull(definition) ? *cursor : definition);
        }
    return NULL;
}

NamedNumbers outline_enumerators(Unit *unit, const char *type)
{
    Outliner outliner = outliner_new(unit);
    Cursors all = top_level(&outliner);
    EACH(cursor, all) {
        if (cursor->kind != CXCursor_EnumDecl && cursor->kind != CXCursor_TypedefDecl)
            continue;
        CXType declared = clang_getCursorType(*cursor), real = clang_getCanonicalType(declared);
        if (real.kind == CXType_Enum &&
            string_equal(take_string(outliner.arena, clang_getTypeSpelling(declared)), type))
            return enumerators_of(&outliner, clang_getTypeDeclaration(real));
    }
    return (NamedNumbers){0};
}

bool outline_declares(Unit *unit, const char *name)
{
    Outliner outliner = outliner_new(unit);
    Cursors all = top_level(&outliner);
    EACH(cursor, all)
        if ((cursor->kind == CXCursor_MacroDefinition || cursor->kind == CXCursor_FunctionDecl ||
             cursor->kind == CXCursor_VarDecl || cursor->kind == CXCursor_TypedefDecl) &&
            is_named(*cursor, name))
            return true;
    return false;
}
