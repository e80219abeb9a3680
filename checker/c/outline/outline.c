#include "c/outline/outline.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "c/outline/pieces.h"
#include "c/read/lexer.h"

typedef struct Gathering {
    Arena *arena;
    Cursors found;
    const Syntax *syntax; /* whose companions may define a function */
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

static enum CXChildVisitResult note_top_level(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Gathering *gathering = data;
    PUSH(gathering->arena, gathering->found, cursor);
    return CXChildVisit_Continue;
}

/* The declarations, and the definitions and uses of macros. */
static Cursors top_level_of(Arena *arena, const Syntax *syntax)
{
    Gathering gathering = {.arena = arena};
    if (syntax->tree)
        clang_visitChildren(clang_getTranslationUnitCursor(syntax->tree), note_top_level,
                            &gathering);
    return gathering.found;
}

static Cursors top_level(const Outliner *outliner)
{
    return top_level_of(outliner->arena, outliner->syntax);
}

/* The definition of what an expression names: in its own file, or else in a companion. */
static CXCursor definition_of(const Gathering *gathering, CXCursor use)
{
    CXCursor own = clang_getCursorDefinition(use), declared = clang_getCursorReferenced(use);
    if (!clang_Cursor_isNull(own) || declared.kind != CXCursor_FunctionDecl ||
        clang_Location_isInSystemHeader(clang_getCursorLocation(declared)))
        return own;
    const char *name = cursor_name(gathering->arena, declared);
    EACH(companion, gathering->syntax->companions) {
        Cursors all = top_level_of(gathering->arena, *companion);
        EACH(cursor, all)
            if (cursor->kind == CXCursor_FunctionDecl && clang_isCursorDefinition(*cursor) &&
                clang_getCursorLinkage(*cursor) == CXLinkage_External &&
                string_equal(cursor_name(gathering->arena, *cursor), name))
                return *cursor;
    }
    return own;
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
    CXCursor used = cursor.kind == CXCursor_DeclRefExpr ? definition_of(gathering, cursor)
                                                        : clang_getNullCursor();
    if (is_global(used) && !clang_Location_isInSystemHeader(clang_getCursorLocation(used)) &&
        !cursors_contain(gathering->found, used))
        PUSH(gathering->arena, gathering->found, used);
    return CXChildVisit_Recurse;
}

/* The roots, and then the user's functions, tables and enumerators that they reach. */
static Cursors reached_from(const Outliner *outliner, Cursors roots)
{
    Gathering gathering = {outliner->arena, VECTOR_COPY(outliner->arena, roots), outliner->syntax};
    for (size_t i = 0; i < gathering.found.count; i++)
        clang_visitChildren(gathering.found.items[i], note_use, &gathering);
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

static bool is_in_file(const Outliner *outliner, CXCursor cursor, const SourceFile *file)
{
    return !clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)) &&
           unit_input(outliner->syntax->unit, syntax_place(outliner->syntax, cursor).file) == file;
}

/* The macros of the spec language are seen through, so that the clauses inside them are pieces. The
 * text around the clauses has macros too, which stand nowhere in the file. */
static bool is_written_use(const Outliner *outliner, CXCursor use, Place place)
{
    const char *name = cursor_name(outliner->arena, use);
    return place.end <= outliner->file->size &&
           string_starts_with(outliner->file->bytes + place.start, name) &&
           !string_equal(name, "forall") && !string_equal(name, "exists") &&
           !string_equal(name, "implies");
}

static void turn_to_file(Outliner *outliner, const SourceFile *file)
{
    if (outliner->file == file)
        return;
    outliner->file = file;
    outliner->macros = (Places){0};
    Cursors all = top_level(outliner);
    EACH(cursor, all) {
        if (cursor->kind != CXCursor_MacroExpansion || !is_in_file(outliner, *cursor, file))
            continue;
        Place place = syntax_place(outliner->syntax, *cursor);
        if (is_written_use(outliner, *cursor, place))
            PUSH(outliner->arena, outliner->macros, place);
    }
}

/* The piece of a definition whose text is in `file`, or NULL. */
static Piece *read_in(Outliner *outliner, CXCursor cursor, const char *file)
{
    const SourceFile *text = unit_input(outliner->syntax->unit, file);
    if (!text || string_ends_with(text->path, "/gamut.h"))
        return NULL;
    turn_to_file(outliner, text);
    return piece_of(outliner, cursor);
}

static Piece *read_definition(Outliner *outliner, CXCursor cursor)
{
    Syntax *syntax = syntax_of_cursor(outliner->syntax, cursor);
    Outliner companion = {.arena = outliner->arena, .syntax = syntax};
    return read_in(syntax == outliner->syntax ? outliner : &companion, cursor,
                   syntax_place(syntax, cursor).file);
}

/* `enum { LONGEST = 8, WIDTH = 3 }` only names numbers, and no enumerator follows from another. */
static bool is_lone_constant(Arena *arena, CXCursor enumerator)
{
    CXCursor enumeration = clang_getCursorSemanticParent(enumerator);
    Cursors siblings = cursor_children(arena, enumeration);
    EACH(sibling, siblings)
        if (cursor_children(arena, *sibling).count == 0)
            return false;
    return clang_Cursor_isAnonymous(enumeration);
}

static Pieces helpers_of(Outliner *outliner, const SpecSyntax *own)
{
    Cursors scopes = {0}, generators = {0}, root = {0};
    EACH(spec, outliner->syntax->specs) {
        PUSH(outliner->arena, scopes, spec->scope);
        PUSH(outliner->arena, generators, clang_getCursorDefinition(spec->function));
    }
    PUSH(outliner->arena, root, own->function);
    Cursors fixed = reached_from(outliner, scopes);
    Cursors used = reached_from(outliner, root);
    Pieces helpers = {0};
    EACH(cursor, used) {
        if (cursors_contain(fixed, *cursor) || cursors_contain(generators, *cursor) ||
            (cursor->kind == CXCursor_EnumConstantDecl &&
             !is_lone_constant(outliner->arena, *cursor)))
            continue;
        Piece *helper = read_definition(outliner, *cursor);
        if (helper)
            PUSH(outliner->arena, helpers, helper);
    }
    return helpers;
}

static bool has_word(const Piece *piece, const char *word)
{
    Lexer lexer = {piece->file->bytes + piece->start, piece->file->bytes + piece->end};
    for (Lexeme token; (token = lexer_next_code(&lexer)).kind != LEXEME_END;)
        if (lexeme_is(token, word))
            return true;
    return false;
}

/* A macro is defined before the macros that use it, as a rule, so the last one is looked at first.
 */
static void add_macro_definitions(Outliner *outliner, Outline *outline)
{
    Cursors all = top_level(outliner);
    for (size_t i = all.count; i-- > 0;) {
        CXCursor cursor = all.items[i];
        if (cursor.kind != CXCursor_MacroDefinition ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)))
            continue;
        const char *name = cursor_name(outliner->arena, cursor);
        bool is_used = has_word(outline->generator, name);
        EACH(helper, outline->helpers)
            is_used = is_used || has_word(*helper, name);
        Piece *macro = is_used ? piece_of_macro(outliner, cursor) : NULL;
        if (macro && !string_ends_with(macro->file->path, "/gamut.h"))
            PUSH(outliner->arena, outline->helpers, macro);
    }
    EACH(cursor, all)
        if (cursor->kind == CXCursor_MacroDefinition &&
            is_in_file(outliner, *cursor, outline->generator->file))
            add_number_macro(outliner, *cursor, syntax_place(outliner->syntax, *cursor),
                             &outline->macros);
}

/* Adds each use of a macro that stands for an integer. */
static void add_macros(Outliner *outliner, const Piece *piece, NamedNumbers *constants)
{
    const SourceFile *file = piece->file;
    if (piece->kind == PIECE_MACRO && piece->is_constant && file && piece->end <= file->size &&
        isupper((unsigned char)file->bytes[piece->start]) && file->bytes[piece->end - 1] != ')')
        PUSH(outliner->arena, *constants,
             (NamedNumber){string_slice(outliner->arena, file->bytes + piece->start,
                                        piece->end - piece->start),
                           piece->value});
    EACH(child, piece->children)
        add_macros(outliner, *child, constants);
}

static void add_spec_vocabulary(Outliner *outliner, const SpecSyntax *own, Outline *outline)
{
    Cursors root = {0};
    PUSH(outliner->arena, root, own->scope);
    Cursors used = reached_from(outliner, root);
    EACH(cursor, used) {
        if (cursor->kind == CXCursor_EnumConstantDecl)
            PUSH(outliner->arena, outline->constants,
                 (NamedNumber){cursor_name(outliner->arena, *cursor),
                               clang_getEnumConstantDeclValue(*cursor)});
        if (cursor->kind != CXCursor_FunctionDecl)
            continue;
        if (cursor != used.items)
            PUSH(outliner->arena, outline->predicates, piece_of_signature(outliner, *cursor));
        Piece *piece = cursor == used.items ? read_in(outliner, *cursor, own->spec->comment.file)
                                            : read_definition(outliner, *cursor);
        if (!piece)
            continue;
        add_macros(outliner, piece, &outline->constants);
        PUSH(outliner->arena, outline->definitions, piece);
    }
}

Outline outline_of(Unit *unit, const Spec *spec)
{
    Outliner outliner = outliner_new(unit);
    Outline outline = {0};
    EACH(own, outliner.syntax->specs) {
        if (own->spec != spec ||
            !(outline.generator = read_in(&outliner, own->function, spec->place.file)))
            continue;
        outline.helpers = helpers_of(&outliner, own);
        add_macro_definitions(&outliner, &outline);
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

Strings outline_functions_like(Unit *unit, const char *name)
{
    Outliner outliner = outliner_new(unit);
    Cursors all = top_level(&outliner), own = {0};
    CXType type = {0};
    EACH(cursor, all)
        if (cursor->kind == CXCursor_FunctionDecl &&
            clang_Location_isFromMainFile(clang_getCursorLocation(*cursor))) {
            if (is_named(*cursor, name))
                type = clang_getCanonicalType(clang_getCursorType(*cursor));
            else
                PUSH(unit->arena, own, *cursor);
        }
    Strings names = {0};
    EACH(cursor, own)
        if (type.kind &&
            clang_equalTypes(type, clang_getCanonicalType(clang_getCursorType(*cursor))))
            PUSH(unit->arena, names, cursor_name(unit->arena, *cursor));
    return names;
}

/* The declaration of the struct or enum that is spelt `type`, or a null cursor. */
static CXCursor declaration_of(const Outliner *outliner, const char *type)
{
    Cursors all = top_level(outliner);
    EACH(cursor, all) {
        CXType declared = clang_getCursorType(*cursor);
        if ((cursor->kind == CXCursor_EnumDecl || cursor->kind == CXCursor_StructDecl ||
             cursor->kind == CXCursor_TypedefDecl) &&
            string_equal(take_string(outliner->arena, clang_getTypeSpelling(declared)), type))
            return clang_getTypeDeclaration(clang_getCanonicalType(declared));
    }
    return clang_getNullCursor();
}

NamedNumbers outline_enumerators(Unit *unit, const char *type)
{
    Outliner outliner = outliner_new(unit);
    CXCursor declared =
        string_equal(type, "int") ? clang_getNullCursor() : declaration_of(&outliner, type);
    return declared.kind == CXCursor_EnumDecl ? enumerators_of(&outliner, declared)
                                              : (NamedNumbers){0};
}

TypedNames outline_members(Unit *unit, const char *type)
{
    Outliner outliner = outliner_new(unit);
    CXCursor declared = declaration_of(&outliner, type);
    return declared.kind == CXCursor_StructDecl ? members_of(&outliner, declared) : (TypedNames){0};
}

NamedNumbers outline_counts_of(Unit *unit, Wide value)
{
    Outliner outliner = outliner_new(unit);
    Cursors all = top_level(&outliner);
    NamedNumbers counts = {0};
    EACH(cursor, all) {
        if (cursor->kind != CXCursor_EnumDecl ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor)))
            continue;
        NamedNumbers names = enumerators_of(&outliner, *cursor);
        if (names.count == (size_t)value + 1 && names.items[names.count - 1].value == value)
            PUSH(unit->arena, counts, names.items[names.count - 1]);
    }
    return counts;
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
