#include "suggest/survey.h"

#include <string.h>

#include "suggest/names.h"
#include "suggest/sketch/spread.h"

enum { LARGE_MULTIPLIER = 16000, LONGEST_UNNAMED_SOURCE = 600 };

CXCursor cursor_bare(Arena *arena, CXCursor expression)
{
    while (expression.kind == CXCursor_ParenExpr || expression.kind == CXCursor_UnexposedExpr) {
        Cursors operands = cursor_operands(arena, expression);
        if (operands.count != 1)
            break;
        expression = operands.items[0];
    }
    return expression;
}

const char *cursor_text(Arena *arena, CXCursor cursor)
{
    CXSourceRange extent = clang_getCursorExtent(cursor);
    CXFile file = NULL, end_file = NULL;
    unsigned start = 0, end = 0;
    size_t size = 0;
    clang_getFileLocation(clang_getRangeStart(extent), &file, NULL, NULL, &start);
    clang_getFileLocation(clang_getRangeEnd(extent), &end_file, NULL, NULL, &end);
    const char *bytes =
        file && clang_File_isEqual(file, end_file)
            ? clang_getFileContents(clang_Cursor_getTranslationUnit(cursor), file, &size)
            : NULL;
    return bytes && start < end && end <= size ? string_slice(arena, bytes + start, end - start)
                                               : "";
}

static bool is_global(CXCursor declaration)
{
    return declaration.kind == CXCursor_VarDecl &&
           clang_Cursor_hasVarDeclGlobalStorage(declaration);
}

typedef struct Reader {
    Arena *arena;
    Definition *definition;
    bool changes_state, shifts, has_xor, multiplies, has_product; /* what makes a source */
} Reader;

static enum CXChildVisitResult add_reference(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Reader *reader = data;
    if (cursor.kind != CXCursor_DeclRefExpr)
        return CXChildVisit_Recurse;
    CXCursor target = clang_getCursorReferenced(cursor);
    if (target.kind == CXCursor_FunctionDecl || is_global(target))
        PUSH(reader->arena, reader->definition->references, target);
    return CXChildVisit_Continue;
}

static bool outlives_call(Arena *arena, CXCursor place)
{
    place = cursor_bare(arena, place);
    return place.kind != CXCursor_DeclRefExpr || is_global(clang_getCursorReferenced(place));
}

static enum CXChildVisitResult note_mixing(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Reader *reader = data;
    Wide value = 0;
    if (cursor.kind != CXCursor_BinaryOperator && cursor.kind != CXCursor_CompoundAssignOperator)
        return CXChildVisit_Recurse;
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(cursor);
    Cursors operands = cursor_operands(reader->arena, cursor);
    if (op >= CXBinaryOperator_Assign && op < CXBinaryOperator_Comma && operands.count)
        reader->changes_state |= outlives_call(reader->arena, operands.items[0]);
    reader->shifts |= op == CXBinaryOperator_Shl || op == CXBinaryOperator_Shr;
    reader->has_xor |= op == CXBinaryOperator_Xor || op == CXBinaryOperator_XorAssign;
    reader->has_product |= op == CXBinaryOperator_Mul || op == CXBinaryOperator_MulAssign;
    EACH(operand, operands)
        if (op == CXBinaryOperator_Mul || op == CXBinaryOperator_MulAssign)
            reader->multiplies |= cursor_integer(*operand, &value) && value > LARGE_MULTIPLIER;
    return CXChildVisit_Recurse;
}

static bool takes_only_state(CXCursor function)
{
    int count = clang_Cursor_getNumArguments(function);
    CXType first =
        clang_getCanonicalType(clang_getCursorType(clang_Cursor_getArgument(function, 0)));
    return count == 0 || (count == 1 && !type_is_integer(first) && !type_is_real(first) &&
                          !clang_isConstQualifiedType(clang_getPointeeType(first)));
}

/* A source stirs some state and gives a number, as in `return state = state * 69069 + 1`. Its
 * outline is enough here: whether it really is one is for the check of a draft to say. */
static bool stirs_state(Arena *arena, const Definition *function)
{
    CXType result = clang_getCursorResultType(function->cursor);
    bool is_named = name_tells_of_chance(arena, function->name);
    if ((!type_is_integer(result) && !type_is_real(result)) ||
        (!is_named && (!takes_only_state(function->cursor) ||
                       strlen(cursor_text(arena, function->cursor)) > LONGEST_UNNAMED_SOURCE)) ||
        (!is_named &&
         name_has(arena, function->name, "hash crc checksum digest sum decode read get")))
        return false;
    Reader reader = {.arena = arena};
    clang_visitChildren(function->cursor, note_mixing, &reader);
    return reader.changes_state && (reader.multiplies || (reader.has_xor && reader.shifts));
}

bool is_seed(Arena *arena, CXCursor parameter)
{
    return name_has(arena, cursor_name(arena, parameter), "seed");
}

/* `fill_random(out, n, seed)`, with `seed = seed * 69069 + 1` in its loop. */
static bool has_inline_source(Arena *arena, const Definition *function)
{
    bool has_seed = false;
    for (int i = 0; i < clang_Cursor_getNumArguments(function->cursor); i++)
        has_seed |= is_seed(arena, clang_Cursor_getArgument(function->cursor, (unsigned)i));
    bool is_scalar = type_is_integer(clang_getCursorResultType(function->cursor));
    if (has_seed ? !name_tells_of_making(arena, function->name)
                 : is_scalar || !name_tells_of_chance(arena, function->name))
        return false;
    Reader reader = {.arena = arena};
    clang_visitChildren(function->cursor, note_mixing, &reader);
    return reader.multiplies || (reader.has_xor && reader.shifts) ||
           (has_seed && reader.has_product);
}

static enum CXChildVisitResult find_indirect_call(CXCursor cursor, CXCursor parent,
                                                  CXClientData data)
{
    (void)parent;
    (void)data;
    return cursor.kind == CXCursor_CallExpr &&
                   clang_getCursorReferenced(cursor).kind != CXCursor_FunctionDecl
               ? CXChildVisit_Break
               : CXChildVisit_Recurse;
}

/* `random_bytes`, which reads a device or runs a cipher, and `rng_uniform`, which only calls
 * `rng->get(rng->state)`. */
static bool is_named_source(const FileSurvey *survey, const Definition *function)
{
    if (!name_tells_of_chance(survey->arena, function->name) ||
        name_has(survey->arena, function->name, "test check bench"))
        return false;
    EACH(reference, function->references)
        if (word_is_among(cursor_name(survey->arena, *reference), "read fread syscall"))
            return true;
    CXType result = clang_getCursorResultType(function->cursor);
    if (!function->references.count && (type_is_integer(result) || type_is_real(result)))
        return clang_visitChildren(function->cursor, find_indirect_call, NULL) != 0;
    return takes_only_state(function->cursor) && function->references.count &&
           type_is_integer(result);
}

bool survey_is_foreign_draw(const FileSurvey *survey, CXCursor function)
{
    const char *name = cursor_name(survey->arena, function);
    const LibraryDraw *draw = library_draw(name);
    if (draw)
        return draw->form < DRAW_SEED;
    return strings_contain(survey->foreign, name) || name_tells_of_chance(survey->arena, name);
}

static bool refers_to_draw(const FileSurvey *survey, const Definition *definition)
{
    EACH(reference, definition->references) {
        const Definition *other =
            table_get(&survey->by_name, cursor_name(survey->arena, *reference));
        if (other ? other->reaches_draw && other != definition
                  : reference->kind == CXCursor_FunctionDecl &&
                        survey_is_foreign_draw(survey, *reference))
            return true;
    }
    return false;
}

static void propagate(FileSurvey *survey)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        EACH(each, survey->definitions)
            if (!(*each)->reaches_draw && refers_to_draw(survey, *each))
                has_changed = (*each)->reaches_draw = true;
    }
}

static enum CXChildVisitResult add_definition(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    FileSurvey *survey = data;
    if ((cursor.kind != CXCursor_FunctionDecl && cursor.kind != CXCursor_VarDecl) ||
        clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)))
        return CXChildVisit_Continue;
    if (cursor.kind == CXCursor_FunctionDecl)
        PUSH(survey->arena, survey->functions, cursor);
    const char *name = clang_isCursorDefinition(cursor) ? cursor_name(survey->arena, cursor) : NULL;
    if (!name || string_starts_with(name, "__gamut"))
        return CXChildVisit_Continue;
    Definition *definition = NEW(survey->arena, Definition);
    *definition = (Definition){.cursor = cursor, .name = name};
    clang_visitChildren(cursor, add_reference, &(Reader){survey->arena, .definition = definition});
    PUSH(survey->arena, survey->definitions, definition);
    table_put(&survey->by_name, name, definition);
    return CXChildVisit_Continue;
}

FileSurvey *survey_file(Arena *arena, Syntax *syntax, Strings foreign)
{
    FileSurvey *survey = NEW(arena, FileSurvey);
    *survey = (FileSurvey){arena, syntax, foreign, .by_name = table_new(arena)};
    clang_visitChildren(clang_getTranslationUnitCursor(syntax->tree), add_definition, survey);
    propagate(survey);
    for (int by_name = 0; by_name <= 1; by_name++) {
        EACH(each, survey->definitions) {
            Definition *function = *each;
            if (function->cursor.kind == CXCursor_FunctionDecl && !function->reaches_draw &&
                !refers_to_draw(survey, function) &&
                (by_name ? is_named_source(survey, function) : stirs_state(arena, function)))
                function->is_source = function->reaches_draw = true;
        }
        propagate(survey);
    }
    EACH(each, survey->definitions) {
        Definition *function = *each;
        if (function->cursor.kind != CXCursor_FunctionDecl || function->reaches_draw)
            continue;
        function->reaches_draw = function->has_inline_source = has_inline_source(arena, function);
        /* `next_rand(seed)` is one step of the PRNG itself. */
        function->is_source = function->reaches_draw &&
                              clang_Cursor_getNumArguments(function->cursor) == 1 &&
                              name_tells_of_chance(arena, function->name) &&
                              name_has(arena, function->name, "next step advance");
    }
    propagate(survey);
    return survey;
}
