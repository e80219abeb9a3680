#include "c/outline/outline.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "c/lower/shapes/shape.h"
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

static const char *spelling(const Outliner *outliner, CXCursor cursor)
{
    return parse_string(outliner->syntax->parse, clang_getCursorSpelling(cursor));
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

static Places macro_uses(const Outliner *outliner, const char *file)
{
    Places places = {0};
    Cursors all = top_level(outliner);
    EACH(cursor, all) {
        if (cursor->kind != CXCursor_MacroExpansion ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor)))
            continue;
        Place place = syntax_place(outliner->syntax, *cursor);
        if (string_equal(place.file, file))
            PUSH(outliner->arena, places, place);
    }
    return places;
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
                 (NamedNumber){spelling(outliner, *cursor),
                               clang_getEnumConstantDeclValue(*cursor)});
        if (cursor->kind != CXCursor_FunctionDecl)
            continue;
        if (cursor != used.items)
            PUSH(outliner->arena, outline->predicates, piece_of_signature(outliner, *cursor));
        Piece *piece = cursor == used.items || is_in_file(outliner, *cursor, file)
                           ? piece_of(outliner, *cursor)
                           : NULL;
        if (piece)
            add_macros(outliner, unit_input(outliner->syntax->unit, file), piece,
                       &outline->constants);
    }
}

Outline outline_of(Unit *unit, const Spec *spec)
{
    Outliner outliner = outliner_new(unit);
    Outline outline = {0};
    EACH(own, outliner.syntax->specs) {
        if (own->spec != spec)
            continue;
        outliner.macros = macro_uses(&outliner, spec->place.file);
        outline.generator = piece_of(&outliner, own->function);
        outline.helpers = helpers_of(&outliner, own);
        add_spec_vocabulary(&outliner, own, &outline);
    }
    return outline;
}

static bool is_named(CXCursor cursor, const char *name)
{
    CXString spelt = clang_getCursorSpelling(cursor);
    bool is_same = string_equal(clang_getCString(spelt), name);
    clang_disposeString(spelt);
    return is_same;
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
            string_equal(parse_string(outliner.syntax->parse, clang_getTypeSpelling(declared)),
                         type))
            return enumerators_of(&outliner, clang_getTypeDeclaration(real));
    }
    return (NamedNumbers){0};
}

static bool is_named_after(const char *tag, const char *member)
{
    size_t size = strlen(member), start = strlen(tag) - size;
    return size > 0 && size <= strlen(tag) && strcasecmp(tag + start, member) == 0 &&
           (start == 0 || tag[start - 1] == '_');
}

SpareMember outline_spare_member(Unit *unit, const Constructor *constructor)
{
    const Shape *shape = constructor->type->origin;
    const Variant *variant = constructor->origin;
    if (!shape || !variant || !shape->alternatives || !variant->has_tag || variant->choice)
        return (SpareMember){0};
    const char *prefix = shape->alternatives->name;
    EACH(member, shape->alternatives->type->members) {
        const CType *type = (*member)->type;
        bool is_spare =
            ctype_is_integer(type) && is_named_after(constructor->name, (*member)->name);
        EACH(other, shape->variants)
            is_spare &= (*other)->choice != *member;
        if (is_spare)
            return (SpareMember){
                string_format(unit->arena, "%s%s%s", prefix, prefix[0] ? "." : "", (*member)->name),
                {(*member)->type_name, true, type->min, type->max}};
    }
    return (SpareMember){0};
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
