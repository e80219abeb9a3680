#include "c/read/clauses.h"

#include <stdlib.h>
#include <string.h>

#include "c/read/phrase.h"

typedef struct Parser {
    Arena *arena;
    Snippet rest; /* the comment from the start of the current clause */
    WrittenSpec *spec;
    size_t names;    /* how many clauses declare a name */
    unsigned givens; /* how many `given` clauses have been read */
} Parser;

typedef struct Keyword {
    const char *spelling;
    void (*read)(Parser *parser, ClauseKind kind, Phrase phrase);
    ClauseKind kind;
    bool takes_list;
    bool may_be_name; /* so inside a clause it is no sign of a missing semicolon */
} Keyword;

static Snippet snippet_between(const Parser *parser, const char *start, const char *end)
{
    Snippet rest = parser->rest;
    size_t skip = (size_t)(start - rest.bytes);
    return (Snippet){place_within(rest.place, rest.bytes, skip, (size_t)(end - start)), start};
}

static Snippet snippet_of(const Parser *parser, const Lexeme *first, const Lexeme *end)
{
    return snippet_between(parser, first->start, end[-1].end);
}

PRINTF_LIKE(3) static bool fail(Parser *parser, Lexeme at, const char *format, ...)
{
    Text message = {.arena = parser->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    if (!parser->spec->fault.message)
        parser->spec->fault =
            (Remark){snippet_between(parser, at.start, at.end).place, text_string(&message)};
    return false;
}

static void check_no_assignment(Parser *parser, Phrase phrase)
{
    static const char *const marks[] = {
        "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "="};
    for (const Lexeme *at = phrase.first; at < phrase.end;
         at = lexeme_is(*at, "{") ? skip_group(at) : at + 1)
        for (size_t i = 0; i < COUNT_OF(marks); i++)
            if (lexeme_is(*at, marks[i]))
                fail(parser, *at, "a clause cannot change anything, and `%s` does%s", marks[i],
                     lexeme_is(*at, "=") ? "; did you mean `==`?" : "");
}

static void note_foreign_names(Parser *parser, Phrase phrase)
{
    static const struct {
        const char *name;
        size_t arguments;
    } forms[] = {{"implies", 2}, {"forall", 4}, {"exists", 4}};
    for (const Lexeme *at = phrase.first; at + 1 < phrase.end; at++)
        for (size_t i = 0; i < COUNT_OF(forms); i++)
            if (lexeme_is(*at, forms[i].name) && lexeme_is(at[1], "(") &&
                count_arguments(at + 1) < forms[i].arguments)
                PUSH(parser->arena, parser->spec->foreign_names, forms[i].name);
}

static WrittenClause *add_clause(Parser *parser, ClauseKind kind, Phrase whole, Phrase expression)
{
    WrittenSpec *spec = parser->spec;
    WrittenClause clause = {.kind = kind,
                            .place = snippet_of(parser, whole.first, whole.end).place,
                            .text = one_line(parser->arena, whole),
                            .expression = snippet_of(parser, expression.first, expression.end)};
    PUSH(parser->arena, spec->clauses, clause);
    note_foreign_names(parser, whole);

    size_t last = spec->clauses.count - 1;
    size_t position = kind == CLAUSE_YIELDS_NAMED ? parser->names++ : last;
    WrittenClause *slot = &spec->clauses.items[position];
    memmove(slot + 1, slot, (last - position) * sizeof *slot);
    *slot = clause;
    return slot;
}

static void read_expression(Parser *parser, ClauseKind kind, Phrase phrase)
{
    const Lexeme *comma = find_outside_brackets(phrase, ",");
    if (comma < phrase.end)
        fail(parser, *comma, "a comma would drop the condition before it; did you mean `&&`?");
    check_no_assignment(parser, phrase);
    add_clause(parser, kind, phrase, phrase);
}

/* yield = declaration "=" E | "*" E | "string" "(" E ")" | E "[" E "]" */
static void read_yield(Parser *parser, ClauseKind kind, Phrase phrase)
{
    const Lexeme *first = phrase.first;
    const Lexeme *equals = find_outside_brackets(phrase, "=");
    const Lexeme *last = last_group(phrase);
    Phrase inside = {last + 1, phrase.end - 1};
    bool has_suffix = last > first && inside.first < inside.end;

    check_no_assignment(parser, (Phrase){equals < phrase.end ? equals + 1 : first, phrase.end});
    if (equals < phrase.end && equals - first >= 2)
        add_clause(parser, CLAUSE_YIELDS_NAMED, phrase, phrase);
    else if (lexeme_is(*first, "*") && has_suffix && lexeme_is(*last, "["))
        fail(parser, *first, "write `(*pointer)[n]` for the elements behind an out-parameter");
    else if (lexeme_is(*first, "*") && last > first)
        add_clause(parser, kind, phrase, (Phrase){first + 1, phrase.end});
    else if (has_suffix && lexeme_is(*first, "string") && last == first + 1 &&
             lexeme_is(*last, "("))
        add_clause(parser, CLAUSE_YIELDS_STRING, phrase, inside);
    else if (has_suffix && lexeme_is(*last, "["))
        add_clause(parser, CLAUSE_YIELDS_ARRAY, phrase, (Phrase){first, last})->extent =
            snippet_of(parser, inside.first, inside.end);
    else
        fail(parser, *first,
             "`yields` takes `*out`, `buffer[n]`, `string(text)` or `type name = *out`");
}

/* randomness = "*" E | E "[" E "]" | E */
static void read_random(Parser *parser, ClauseKind kind, Phrase phrase)
{
    const Lexeme *first = phrase.first;
    const Lexeme *last = last_group(phrase);
    check_no_assignment(parser, phrase);
    if (lexeme_is(*first, "*") && last > first)
        add_clause(parser, CLAUSE_RANDOM_OBJECT, phrase, (Phrase){first + 1, phrase.end});
    else if (last > first && lexeme_is(*last, "[") && last + 2 < phrase.end)
        add_clause(parser, CLAUSE_RANDOM_ARRAY, phrase, (Phrase){first, last})->extent =
            snippet_of(parser, last + 1, phrase.end - 1);
    else
        add_clause(parser, kind, phrase, phrase);
}

static double read_share(Parser *parser, Phrase phrase)
{
    const char *number = one_line(parser->arena, phrase);
    char *end = NULL;
    double percent = strtod(number, &end);
    if (*end || number[strspn(number, "0123456789.")] || percent <= 0 || percent > 100)
        fail(parser, *phrase.first, "a share is above 0%% and at most 100%%, as in `at 2.5%%`");
    return percent / 100;
}

/* often = E ["at" number "%"] */
static void read_often(Parser *parser, ClauseKind kind, Phrase phrase)
{
    const Lexeme *at = phrase.end - 1;
    while (at > phrase.first && !lexeme_is(*at, "at"))
        at--;
    bool has_sign = lexeme_is(phrase.end[-1], "%");
    bool has_share = at > phrase.first && at + 2 < phrase.end && has_sign;
    if (!has_share && (has_sign || (at > phrase.first && at[1].kind == LEXEME_LITERAL)))
        fail(parser, phrase.end[-1], "a share is written as in `often E at 20%%;`");
    double share = has_share ? read_share(parser, (Phrase){at + 1, phrase.end - 1}) : 0.01;
    read_expression(parser, kind, (Phrase){phrase.first, has_share ? at : phrase.end});
    parser->spec->clauses.items[parser->spec->clauses.count - 1].share = share;
}

/* setting = name "=" E */
static void read_given(Parser *parser, ClauseKind kind, Phrase phrase)
{
    const Lexeme *name = phrase.first;
    if (name->kind != LEXEME_WORD || name + 2 >= phrase.end || !lexeme_is(name[1], "=")) {
        fail(parser, *name, "`given` takes arguments and their values, as in `given size = 10;`");
        return;
    }
    check_no_assignment(parser, (Phrase){name + 2, phrase.end});
    WrittenClause *clause = add_clause(parser, kind, phrase, (Phrase){name, name + 1});
    clause->extent = snippet_of(parser, name + 2, phrase.end);
    clause->group = parser->givens;
    parser->givens += lexeme_is(*phrase.end, ";");
}

/* field = "result" | ["struct" | "union"] name "." name {"." name} */
static void read_field(Parser *parser, ClauseKind kind, Phrase phrase)
{
    (void)kind;
    if (phrase.first + 1 == phrase.end && lexeme_is(*phrase.first, "result")) {
        parser->spec->ignores_result = true;
        return;
    }
    const Lexeme *dot = find_outside_brackets(phrase, ".");
    bool is_field = dot > phrase.first && dot - phrase.first <= 2 && dot < phrase.end &&
                    (phrase.end - dot) % 2 == 0;
    for (const Lexeme *at = phrase.first; is_field && at < phrase.end; at++)
        is_field = at >= dot && (at - dot) % 2 == 0 ? lexeme_is(*at, ".") : at->kind == LEXEME_WORD;
    if (!is_field) {
        fail(parser, *phrase.first,
             "`ignores` takes a field, as in `struct node.cache`, or `result`");
        return;
    }
    PUSH(parser->arena, parser->spec->ignored,
         (WrittenField){snippet_of(parser, phrase.first, dot),
                        snippet_of(parser, dot + 1, phrase.end)});
}

static void read_component(Parser *parser, ClauseKind kind, Phrase phrase)
{
    (void)kind;
    if (phrase.first->kind != LEXEME_WORD || phrase.first + 1 < phrase.end)
        fail(parser, *phrase.first, "`using` takes the names of functions, with commas between");
    PUSH(parser->arena, parser->spec->components, snippet_of(parser, phrase.first, phrase.end));
}

static const Keyword keywords[] = {
    {"requires", read_expression, CLAUSE_REQUIRES, false, false},
    {"covers", read_expression, CLAUSE_COVERS, false, false},
    {"only", read_expression, CLAUSE_ONLY, false, false},
    {"exactly", read_expression, CLAUSE_EXACTLY, false, false},
    {"yields", read_yield, CLAUSE_YIELDS_OBJECT, true, false},
    {"decreases", read_expression, CLAUSE_DECREASES, true, false},
    {.spelling = "ignores", .read = read_field, .takes_list = true},
    {.spelling = "using", .read = read_component, .takes_list = true},
    {.spelling = "trusted"},
    {"random", read_random, CLAUSE_RANDOM_VALUE, true, true},
    {"sometimes", read_expression, CLAUSE_SOMETIMES, false, true},
    {"often", read_often, CLAUSE_OFTEN, false, true},
    {"given", read_given, CLAUSE_GIVEN, true, true},
};

static const Keyword *find_keyword(Lexeme word)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (lexeme_is(word, keywords[i].spelling))
            return &keywords[i];
    return NULL;
}

bool clauses_is_keyword(Lexeme word)
{
    return find_keyword(word) != NULL;
}

static bool fail_unknown_clause(Parser *parser, Lexeme word)
{
    const char *spelling = lexeme_spelling(parser->arena, word);
    Strings known = {0};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (lexeme_distance(word, keywords[i].spelling) <= 2)
            return fail(parser, word, "unknown clause `%s`; did you mean `%s`?", spelling,
                        keywords[i].spelling);
        PUSH(parser->arena, known, keywords[i].spelling);
    }
    return fail(parser, word,
                "unknown clause `%.40s`; a clause starts with one of %s, and a blank line ends "
                "the spec",
                spelling, string_join(parser->arena, known, ", "));
}

/* Whether `next` starts another clause: no operand can follow the operand before it. */
static bool starts_next_clause(Lexeme previous, Lexeme next, Lexer rest)
{
    bool after_operand = previous.kind != LEXEME_PUNCTUATION || lexeme_is_one_of(previous, ")]}");
    const Keyword *keyword = find_keyword(next);
    return after_operand && keyword && !keyword->may_be_name &&
           (next.line_breaks > 0 || lexer_next_code(&rest).kind == LEXEME_WORD);
}

static bool track_bracket(Parser *parser, Lexemes *open, Lexeme next)
{
    static const char pairs[] = "()[]{}";
    if (lexeme_is_one_of(next, "([{")) {
        PUSH(parser->arena, *open, next);
        return open->count <= CLAUSE_NESTING_LIMIT ||
               fail(parser, next, "brackets in a clause nest at most %d deep",
                    CLAUSE_NESTING_LIMIT);
    }
    if (!lexeme_is_one_of(next, ")]}"))
        return true;
    if (!open->count || *open->items[open->count - 1].start != strchr(pairs, *next.start)[-1])
        return fail(parser, next, "this `%c` has no partner", *next.start);
    open->count--;
    return true;
}

/* Reads from the keyword, which is in `lexemes` already, to the semicolon. */
static bool read_lexemes(Parser *parser, Lexer *lexer, Lexemes *lexemes)
{
    Lexemes open = {0};
    for (;;) {
        Lexeme previous = lexemes->items[lexemes->count - 1];
        Lexeme next = lexer_next_code(lexer);
        const Lexeme *bracket = open.count ? &open.items[open.count - 1] : NULL;
        bool is_cut_off = next.kind == LEXEME_END || lexeme_is_one_of(next, "@\\");
        if (bracket && (is_cut_off || (lexeme_is(next, ";") && !lexeme_is(*bracket, "{"))))
            return fail(parser, *bracket, "this `%c` has no partner", *bracket->start);
        if (is_cut_off || (!bracket && starts_next_clause(previous, next, *lexer)))
            return fail(parser, (Lexeme){.start = previous.end, .end = previous.end},
                        "expected `;` at the end of the clause");
        if (next.kind == LEXEME_UNCLOSED)
            return fail(parser, next, "this quote or comment is not closed");
        if (lexeme_is(next, "#"))
            return fail(parser, next, "a clause cannot hold a preprocessor directive");
        if (lexemes->count > CLAUSE_TOKEN_LIMIT)
            return fail(parser, next, "a clause has at most %d tokens", CLAUSE_TOKEN_LIMIT);
        if (!track_bracket(parser, &open, next))
            return false;
        PUSH(parser->arena, *lexemes, next);
        if (!bracket && lexeme_is(next, ";"))
            return true;
    }
}

/* clause = "trusted" ";" | keyword item {"," item} ";" */
static bool read_clause(Parser *parser, Lexeme word, Lexer *lexer)
{
    const Keyword *keyword = find_keyword(word);
    if (!keyword)
        return fail_unknown_clause(parser, word);
    Lexemes lexemes = {0};
    PUSH(parser->arena, lexemes, word);
    if (!read_lexemes(parser, lexer, &lexemes))
        return false;

    Phrase rest = {lexemes.items + 1, lexemes.items + lexemes.count - 1};
    if (!keyword->read) {
        parser->spec->is_trusted = true;
        return rest.first == rest.end || fail(parser, *rest.first, "expected `;` after `trusted`");
    }
    while (rest.first <= rest.end && !parser->spec->fault.message) {
        Phrase item = {rest.first,
                       keyword->takes_list ? find_outside_brackets(rest, ",") : rest.end};
        if (item.first == item.end)
            return fail(parser, *item.end, "`%s` needs something before this `%c`",
                        keyword->spelling, *item.end->start);
        keyword->read(parser, keyword->kind, item);
        rest.first = item.end + 1;
    }
    return !parser->spec->fault.message;
}

Lexeme clauses_next_in_frame(Lexer *lexer)
{
    Lexeme next = lexer_next_code(lexer);
    unsigned line_breaks = next.line_breaks;
    while (lexeme_is(next, "*")) {
        next = lexer_next_code(lexer);
        line_breaks += next.line_breaks;
    }
    next.line_breaks = line_breaks;
    return next;
}

bool clauses_skip_tag(Lexeme first, Lexer *lexer)
{
    Lexer rest = *lexer;
    Lexeme word = lexer_next(&rest);
    if (!lexeme_is_one_of(first, "@\\") || word.start != first.end ||
        lexeme_distance(word, "coverage") != 0)
        return false;
    *lexer = rest;
    if (lexeme_is(lexer_next(&rest), ":"))
        *lexer = rest;
    return true;
}

/* After a finished clause, a blank line, another tag or a ruler ends the spec. */
static bool ends_spec(Lexeme next)
{
    return next.line_breaks > 1 || lexeme_is_one_of(next, "@\\/") || lexeme_is(next, "--") ||
           lexeme_is(next, "==");
}

static bool makes_a_claim(const WrittenSpec *spec)
{
    EACH(clause, spec->clauses)
        if (clause->kind == CLAUSE_COVERS || clause->kind == CLAUSE_ONLY ||
            clause->kind == CLAUSE_EXACTLY || clause->kind == CLAUSE_SOMETIMES ||
            clause->kind == CLAUSE_OFTEN)
            return true;
    return false;
}

/* spec = tag clause {clause} */
WrittenSpec *clauses_parse(Arena *arena, Snippet comment, Lexer *lexer)
{
    WrittenSpec *spec = NEW(arena, WrittenSpec);
    Parser parser = {.arena = arena, .rest = comment, .spec = spec};
    Lexeme tag = clauses_next_in_frame(lexer);
    clauses_skip_tag(tag, lexer);
    Snippet heading = parser.rest = snippet_between(&parser, tag.start, lexer->at);

    for (size_t count = 0;; count++) {
        Lexer rest = *lexer;
        Lexeme next = clauses_next_in_frame(&rest);
        if (next.kind == LEXEME_END || (count > 0 && ends_spec(next)))
            break;
        parser.rest = snippet_between(&parser, next.start, next.end);
        *lexer = rest;
        if (count == SPEC_CLAUSE_LIMIT)
            fail(&parser, next, "a spec has at most %d clauses", SPEC_CLAUSE_LIMIT);
        if (spec->fault.message || !read_clause(&parser, next, lexer))
            break;
    }

    spec->place = heading.place;
    spec->place.end = spec->place.start + (size_t)(lexer->at - tag.start);
    if (!spec->fault.message && !makes_a_claim(spec))
        spec->fault =
            (Remark){heading.place,
                     "a spec needs a `covers`, `only`, `exactly`, `sometimes` or `often` clause"};
    return spec;
}
