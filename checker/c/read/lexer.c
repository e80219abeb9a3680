#include "c/read/lexer.h"

#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static bool looks_at(const Lexer *lexer, const char *text)
{
    size_t size = strlen(text);
    return (size_t)(lexer->end - lexer->at) >= size && *lexer->at == *text &&
           memcmp(lexer->at, text, size) == 0;
}

static bool skip(Lexer *lexer, const char *text)
{
    if (!looks_at(lexer, text))
        return false;
    lexer->at += strlen(text);
    return true;
}

size_t line_break_size(const char *at, const char *end)
{
    if (at == end || (*at != '\n' && *at != '\r'))
        return 0;
    return *at == '\r' && at + 1 < end && at[1] == '\n' ? 2 : 1;
}

static bool skip_line_break(Lexer *lexer)
{
    size_t size = line_break_size(lexer->at, lexer->end);
    lexer->at += size;
    return size > 0;
}

static bool skip_splice(Lexer *lexer)
{
    Lexer after = *lexer;
    if (!skip(&after, "\\") || !skip_line_break(&after))
        return false;
    *lexer = after;
    return true;
}

static bool is_one_of(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

/* Returns the number of line breaks skipped. */
static unsigned skip_space(Lexer *lexer)
{
    unsigned line_breaks = 0;
    while (lexer->at < lexer->end) {
        if (is_one_of(*lexer->at, " \t\f\v"))
            lexer->at++;
        else if (skip_line_break(lexer))
            line_breaks++;
        else if (!skip_splice(lexer) && !skip(lexer, NO_BREAK_SPACE) &&
                 !skip(lexer, BYTE_ORDER_MARK))
            break;
    }
    return line_breaks;
}

static bool is_at_line_end(const Lexer *lexer)
{
    return lexer->at == lexer->end || line_break_size(lexer->at, lexer->end);
}

static LexemeKind read_line_comment(Lexer *lexer)
{
    while (!is_at_line_end(lexer))
        if (!skip_splice(lexer))
            lexer->at++;
    return LEXEME_COMMENT;
}

static LexemeKind read_block_comment(Lexer *lexer)
{
    const char *close = memmem(lexer->at, (size_t)(lexer->end - lexer->at), "*/", 2);
    lexer->at = close ? close + 2 : lexer->end;
    return close ? LEXEME_COMMENT : LEXEME_UNCLOSED;
}

static LexemeKind read_quoted(Lexer *lexer)
{
    char quote = *lexer->at++;
    while (!is_at_line_end(lexer)) {
        if (skip_splice(lexer))
            continue;
        char byte = *lexer->at++;
        if (byte == quote)
            return LEXEME_LITERAL;
        if (byte == '\\' && lexer->at < lexer->end)
            lexer->at++;
    }
    return LEXEME_UNCLOSED;
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static char folded(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static bool is_in_word(const Lexer *lexer)
{
    if (lexer->at == lexer->end)
        return false;
    char byte = folded(*lexer->at);
    return (byte >= 'a' && byte <= 'z') || is_digit(byte) || byte == '_' || byte == '$' ||
           ((unsigned char)byte >= 0x80 && !looks_at(lexer, NO_BREAK_SPACE));
}

static LexemeKind read_word_or_number(Lexer *lexer)
{
    bool is_number = is_digit(*lexer->at);
    while (is_in_word(lexer) || (is_number && (looks_at(lexer, ".") || looks_at(lexer, "'"))))
        lexer->at++;
    return is_number ? LEXEME_LITERAL : LEXEME_WORD;
}

static LexemeKind read_punctuation(Lexer *lexer)
{
    static const char *const marks[] = {"<<=", ">>=", "...", "->", "++", "--", "<<", ">>",
                                        "<=",  ">=",  "==",  "!=", "&&", "||", "+=", "-=",
                                        "*=",  "/=",  "%=",  "&=", "|=", "^="};
    if (lexer->end - lexer->at > 1 && is_one_of(lexer->at[1], "<>.+-=&|"))
        for (size_t i = 0; i < COUNT_OF(marks); i++)
            if (skip(lexer, marks[i]))
                return LEXEME_PUNCTUATION;
    lexer->at++;
    return LEXEME_PUNCTUATION;
}

static LexemeKind read_lexeme(Lexer *lexer)
{
    if (lexer->at == lexer->end)
        return LEXEME_END;
    if (is_in_word(lexer))
        return read_word_or_number(lexer);
    if (skip(lexer, "//"))
        return read_line_comment(lexer);
    if (skip(lexer, "/*"))
        return read_block_comment(lexer);
    return is_one_of(*lexer->at, "\"'") ? read_quoted(lexer) : read_punctuation(lexer);
}

Lexeme lexer_next(Lexer *lexer)
{
    Lexeme lexeme = {.line_breaks = skip_space(lexer)};
    lexeme.start = lexer->at;
    lexeme.kind = read_lexeme(lexer);
    lexeme.end = lexer->at;
    return lexeme;
}

Lexeme lexer_next_code(Lexer *lexer)
{
    Lexeme lexeme = lexer_next(lexer);
    unsigned line_breaks = lexeme.line_breaks;
    while (lexeme.kind == LEXEME_COMMENT) {
        lexeme = lexer_next(lexer);
        if (lexeme.line_breaks > line_breaks)
            line_breaks = lexeme.line_breaks;
    }
    lexeme.line_breaks = line_breaks;
    return lexeme;
}

bool lexeme_is(Lexeme lexeme, const char *spelling)
{
    size_t size = (size_t)(lexeme.end - lexeme.start);
    return size == strlen(spelling) && memcmp(lexeme.start, spelling, size) == 0;
}

bool lexeme_is_one_of(Lexeme lexeme, const char *punctuation_marks)
{
    return lexeme.end - lexeme.start == 1 && is_one_of(*lexeme.start, punctuation_marks);
}

const char *lexeme_spelling(Arena *arena, Lexeme lexeme)
{
    return string_slice(arena, lexeme.start, (size_t)(lexeme.end - lexeme.start));
}

Place place_within(Place place, const char *bytes, size_t skip, size_t size)
{
    for (Lexer lexer = {bytes, bytes + skip}; lexer.at < lexer.end;) {
        if (skip_line_break(&lexer)) {
            place.line++;
            place.column = 1;
        } else {
            lexer.at++;
            place.column++;
        }
    }
    place.start += skip;
    place.end = place.start + size;
    return place;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t lexeme_distance(Lexeme word, const char *known)
{
    enum { LONGEST = 16 };
    size_t size = (size_t)(word.end - word.start);
    if (size >= LONGEST)
        return LONGEST;

    size_t row[LONGEST] = {0};
    for (size_t j = 0; j <= size; j++)
        row[j] = j;
    for (size_t i = 0; known[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= size; j++) {
            size_t replaced = diagonal + (folded(word.start[j - 1]) != known[i]);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[size];
}
