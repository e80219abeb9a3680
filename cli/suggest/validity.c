#include "suggest/validity.h"

#include <ctype.h>
#include <string.h>

#include "c/read/lexer.h"
#include "suggest/names.h"

/* An assertion's text with `name` replaced, or NULL unless it mentions only `allowed` names, their
 * members, and constants in capitals. The lexer stands after its opening parenthesis. */
static const char *read_assertion(Arena *arena, Lexer *lexer, Strings allowed,
                                  const char *replacement)
{
    Text text = {.arena = arena};
    bool is_plain = true, mentions = false;
    Lexeme previous = {.end = lexer->at};
    for (int depth = 0;;) {
        Lexeme next = lexer_next_code(lexer);
        depth += lexeme_is(next, "(") - lexeme_is(next, ")");
        if (next.kind == LEXEME_END || depth < 0)
            return is_plain && mentions && depth < 0 ? text_string(&text) : NULL;
        const char *word = lexeme_spelling(arena, next);
        bool is_member = next.start[-1] == '.' || (next.start[-1] == '>' && next.start[-2] == '-');
        bool is_name = next.kind == LEXEME_WORD && !isdigit((unsigned char)*word) && !is_member;
        bool is_allowed = is_name && strings_contain(allowed, word);
        is_plain &= *word != '"' &&
                    (!is_name || is_allowed || !strpbrk(word, "abcdefghijklmnopqrstuvwxyz"));
        mentions |= is_allowed;
        text_format(&text, "%s%s", text.size && previous.end != next.start ? " " : "",
                    is_allowed && replacement ? replacement : word);
        previous = next;
    }
}

/* Those at the start of the body, before any statement that could make them conditional. */
static Strings assertions(Arena *arena, CXCursor function, Strings allowed, const char *replacement)
{
    const char *body = strchr(cursor_text(arena, function), '{');
    Strings found = {0};
    Lexer lexer = {body, body ? body + strlen(body) : NULL};
    for (Lexeme next; body && (next = lexer_next_code(&lexer)).kind != LEXEME_END;) {
        if (word_is_among(lexeme_spelling(arena, next), "if for while do switch return"))
            break;
        if (!lexeme_is(next, "assert") || !lexeme_is(lexer_next_code(&lexer), "("))
            continue;
        const char *text = read_assertion(arena, &lexer, allowed, replacement);
        if (text)
            PUSH(arena, found,
                 strstr(text, "||") || strchr(text, '?') ? string_format(arena, "(%s)", text)
                                                         : text);
    }
    return found;
}

Strings assertions_on_arguments(Arena *arena, CXCursor function)
{
    Strings numbers = {0};
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++) {
        CXCursor parameter = clang_Cursor_getArgument(function, (unsigned)i);
        if (type_is_integer(clang_getCursorType(parameter)))
            PUSH(arena, numbers, cursor_name(arena, parameter));
    }
    return assertions(arena, function, numbers, NULL);
}

typedef struct Search {
    Arena *arena;
    FileSurveys *surveys;
    const Sketch *sketch;
    const Value *value;
    const char *size; /* the generator's only integer parameter, or NULL */
    Validity found;
} Search;

/* The whole as the function's first parameter takes it, or NULL if that is of another type. */
static const char *as_argument(Arena *arena, const Whole *whole, CXCursor function)
{
    if (clang_Cursor_getNumArguments(function) < 1)
        return NULL;
    CXType taken =
        clang_getCanonicalType(clang_getCursorType(clang_Cursor_getArgument(function, 0)));
    bool takes_pointer = taken.kind == CXType_Pointer;
    taken = clang_getUnqualifiedType(takes_pointer ? clang_getPointeeType(taken) : taken);
    if (!clang_equalTypes(taken, clang_getUnqualifiedType(clang_getCanonicalType(whole->type))) ||
        (taken.kind != CXType_Record && !takes_pointer))
        return NULL;
    return takes_pointer == whole->is_pointer
               ? whole->text
               : string_format(arena, takes_pointer ? "&%s" : "*%s", whole->text);
}

static bool shares_a_word(Arena *arena, const char *name, const char *other)
{
    Strings words = name_words(arena, name);
    EACH(word, words)
        if (!word_is_among(*word, "is valid t struct s string str char random") &&
            name_has(arena, other, *word))
            return true;
    return false;
}

/* `date_is_valid` and `is_date` are, and `list_is_empty` is not. A string's must be named for it.
 */
static bool is_validity_function(const Search *search, const Whole *whole, CXCursor function)
{
    Arena *arena = search->arena;
    const char *name = cursor_name(arena, function),
               *generator = cursor_name(arena, search->sketch->function);
    CXType result = clang_getCanonicalType(clang_getCursorResultType(function));
    int count = clang_Cursor_getNumArguments(function);
    bool takes_size = count == 2 && search->size &&
                      type_is_integer(clang_getCursorType(clang_Cursor_getArgument(function, 1)));
    if ((count != 1 && !takes_size) || (result.kind != CXType_Bool && result.kind != CXType_Int))
        return false;
    Strings words = name_words(arena, name);
    const char *last = words.count ? words.items[words.count - 1] : "";
    bool says_valid = name_has(arena, name, "valid formed sane legal fits ok");
    if (clang_getCanonicalType(whole->type).kind != CXType_Record)
        return (says_valid || name_has(arena, name, "is")) && shares_a_word(arena, name, generator);
    const char *type = take_string(arena, clang_getTypeSpelling(whole->type));
    return says_valid ||
           (string_equal(words.items[0], "is") &&
            (shares_a_word(arena, last, generator) || shares_a_word(arena, last, type)));
}

typedef struct Tally {
    Arena *arena;
    const char *field;
    unsigned comparisons;
} Tally;

static enum CXChildVisitResult count_comparison(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Tally *tally = data;
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(cursor);
    Cursors sides = op >= CXBinaryOperator_LT && op <= CXBinaryOperator_NE
                        ? cursor_operands(tally->arena, cursor)
                        : (Cursors){0};
    EACH(side, sides) {
        CXCursor place = cursor_bare(tally->arena, *side);
        if (place.kind == CXCursor_ArraySubscriptExpr)
            place = cursor_bare(tally->arena, cursor_operands(tally->arena, place).items[0]);
        tally->comparisons += place.kind == CXCursor_MemberRefExpr &&
                              string_equal(cursor_name(tally->arena, place), tally->field);
    }
    return CXChildVisit_Recurse;
}

/* A field that is compared twice is taken to be bounded. An enum and a flag are so by their type,
 * and a string's characters by any function of it. */
static void note_bounds(Search *search, const Whole *whole, CXCursor definition)
{
    for (size_t i = whole->first_part; i < whole->end_part; i++) {
        const Part *part = &search->value->parts.items[i];
        const char *name = strrchr(part->text, strchr(part->text, '.') ? '.' : '>');
        Tally tally = {search->arena,
                       name ? string_slice(search->arena, name + 1, strcspn(name + 1, "[")) : "",
                       0};
        clang_visitChildren(definition, count_comparison, &tally);
        search->found.bounds_part[i] |=
            tally.comparisons >= 2 || part->all.high == 1 ||
            clang_getCanonicalType(part->type).kind == CXType_Enum ||
            (part->is_character && clang_getCanonicalType(whole->type).kind != CXType_Record);
    }
}

static bool add_validity_function(Search *search, const Whole *whole)
{
    Arena *arena = search->arena;
    EACH(function, search->surveys->items[0]->functions) {
        const char *argument = as_argument(arena, whole, *function);
        const Definition *definition = argument && is_validity_function(search, whole, *function)
                                           ? surveys_find(arena, search->surveys, *function)
                                           : NULL;
        if (!definition || definition->reaches_draw)
            continue;
        bool takes_size = clang_Cursor_getNumArguments(*function) == 2;
        PUSH(arena, search->found.conditions,
             (Condition){string_format(arena, "%s(%s%s%s)", definition->name, argument,
                                       takes_size ? ", " : "", takes_size ? search->size : ""),
                         whole->scope});
        search->found.witness = definition->name;
        search->found.takes_size |= takes_size;
        note_bounds(search, whole, definition->cursor);
        return true;
    }
    return false;
}

/* `assert(packet->size <= MAX_SIZE)`, in a function that takes such a packet */
static void add_assertions(Search *search, const Whole *whole)
{
    Arena *arena = search->arena;
    EACH(each, search->surveys->items[0]->definitions) {
        CXCursor function = (*each)->cursor;
        const char *argument = (*each)->reaches_draw ? NULL : as_argument(arena, whole, function);
        if (!argument || clang_getCanonicalType(whole->type).kind != CXType_Record)
            continue;
        const char *name = cursor_name(arena, clang_Cursor_getArgument(function, 0));
        Strings found =
            assertions(arena, function, (Strings){&name, 1, 1},
                       argument == whole->text ? argument : string_format(arena, "(%s)", argument));
        EACH(text, found) {
            bool is_new = strstr(*text, "->") || strchr(*text, '.');
            EACH(known, search->found.conditions)
                is_new &= !string_equal(known->text, *text);
            /* One that asks for a single state, as `pop` does, is no rule for all values. */
            if (is_new && !strstr(*text, "==") &&
                strpbrk(strstr(*text, "->") ? strstr(*text, "->") + 2 : *text, "<"))
                PUSH(arena, search->found.conditions, (Condition){*text, whole->scope});
        }
    }
}

Validity validity_of(Arena *arena, FileSurveys *surveys, const Sketch *sketch, const Value *value)
{
    Search search = {arena, surveys, sketch, value,
                     .found.bounds_part = NEW_ARRAY(arena, bool, value->parts.count + 1)};
    unsigned numbers = 0;
    for (unsigned i = 0; i < sketch->parameters.count; i++) {
        CXCursor parameter = clang_Cursor_getArgument(sketch->function, i);
        if (type_is_integer(clang_getCursorType(parameter)) &&
            !sketch->parameters.items[i]->is_state)
            search.size = numbers++ ? NULL : cursor_name(arena, parameter);
    }
    size_t spoken_for = 0;
    EACH(whole, value->wholes) {
        if (whole->first_part < spoken_for)
            continue;
        if (add_validity_function(&search, whole))
            spoken_for = whole->end_part;
        else
            add_assertions(&search, whole);
    }
    return search.found;
}
