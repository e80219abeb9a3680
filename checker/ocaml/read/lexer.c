#include "ocaml/read/token.h"

#include <string.h>
#include <strings.h>

#include "core/source.h"

#define KEYWORDS                                                                                   \
    "_ and as assert begin class constraint do done downto else end exception external false for " \
    "fun function functor if in include inherit initializer lazy let match method module mutable " \
    "new nonrec object of open private rec sig struct then to true try type val virtual when "     \
    "while with"
#define OPERATOR_WORDS "mod land lor lxor lsl lsr asr or"
#define OPERATOR_BYTES "!$%&*+-./:<=>?@^|~"

typedef struct Lexer {
    MlContext *context;
    const char *bytes;
    size_t size;
    Place here; /* empty, at the next byte */
} Lexer;

bool ml_is_keyword(const char *word)
{
    return ml_word_in(word, KEYWORDS " " OPERATOR_WORDS);
}

/* The byte `ahead` of the next one, or NUL past the end. */
static char peek(const Lexer *lexer, size_t ahead)
{
    size_t at = lexer->here.start + ahead;
    if (at >= lexer->size)
        return '\0';
    return lexer->bytes[at];
}

static bool at_end(const Lexer *lexer)
{
    return lexer->here.start >= lexer->size;
}

static bool looking_at(const Lexer *lexer, const char *text)
{
    for (size_t i = 0; text[i]; i++)
        if (peek(lexer, i) != text[i])
            return false;
    return true;
}

static void advance(Lexer *lexer, size_t count)
{
    for (; count > 0 && !at_end(lexer); count--) {
        bool ends_line = peek(lexer, 0) == '\n';
        lexer->here.line += ends_line;
        lexer->here.column = ends_line ? 1 : lexer->here.column + 1;
        lexer->here.end = ++lexer->here.start;
    }
}

static bool is_one_of(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_lower(char byte)
{
    return (byte >= 'a' && byte <= 'z') || byte == '_';
}

static bool is_upper(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static bool is_name_byte(char byte)
{
    return is_lower(byte) || is_upper(byte) || is_digit(byte) || byte == '\'';
}

static void skip_name(Lexer *lexer)
{
    while (is_name_byte(peek(lexer, 0)))
        advance(lexer, 1);
}

static Place next_bytes(const Lexer *lexer, size_t count)
{
    Place place = lexer->here;
    place.end += count;
    return place;
}

/* "..." */
static bool skip_plain_string(Lexer *lexer)
{
    if (peek(lexer, 0) != '"')
        return false;
    Place start = next_bytes(lexer, 1);
    for (advance(lexer, 1); peek(lexer, 0) != '"'; advance(lexer, peek(lexer, 0) == '\\' ? 2 : 1))
        if (at_end(lexer))
            ml_invalid(lexer->context, start, "this string is never closed");
    advance(lexer, 1);
    return true;
}

/* {tag|...|tag} */
static bool skip_quoted_string(Lexer *lexer)
{
    if (peek(lexer, 0) != '{')
        return false;
    size_t tag = 0;
    while (is_lower(peek(lexer, 1 + tag)))
        tag++;
    if (peek(lexer, 1 + tag) != '|')
        return false;
    Place start = next_bytes(lexer, tag + 2);
    const char *close =
        string_format(lexer->context->arena, "|%.*s}", (int)tag, lexer->bytes + start.start + 1);
    for (advance(lexer, tag + 2); !looking_at(lexer, close); advance(lexer, 1))
        if (at_end(lexer))
            ml_invalid(lexer->context, start, "this string is never closed");
    advance(lexer, tag + 2);
    return true;
}

static bool skip_string(Lexer *lexer)
{
    return skip_plain_string(lexer) || skip_quoted_string(lexer);
}

/* 'c', '\n', '\065', '\x41' or '\o101' */
static bool skip_character(Lexer *lexer)
{
    if (peek(lexer, 0) != '\'')
        return false;
    size_t close = 2;
    if (peek(lexer, 1) == '\\') {
        char first = peek(lexer, 2);
        close = first == 'o' ? 6 : 3;
        close += is_digit(first) || first == 'x' ? 2 : 0;
    }
    if (peek(lexer, close) != '\'')
        return false;
    advance(lexer, close + 1);
    return true;
}

static void warn_of_comment_spec(Lexer *lexer)
{
    static const char tag[] = "@coverage";
    size_t size = sizeof tag - 1;
    if (peek(lexer, 0) == '@' && lexer->size - lexer->here.start >= size &&
        strncasecmp(lexer->bytes + lexer->here.start, tag, size) == 0)
        ml_warn(lexer->context, next_bytes(lexer, size),
                "a comment is no spec in OCaml; write `let[@assert]` below the generator");
}

/* Comments nest, and a string inside one hides whatever it holds. */
static void skip_comment(Lexer *lexer)
{
    Place start = next_bytes(lexer, 2);
    size_t depth = 0;
    do {
        if (at_end(lexer))
            ml_invalid(lexer->context, start, "this comment is never closed");
        warn_of_comment_spec(lexer);
        if (looking_at(lexer, "(*") || looking_at(lexer, "*)")) {
            depth = peek(lexer, 0) == '(' ? depth + 1 : depth - 1;
            advance(lexer, 2);
        } else if (is_lower(peek(lexer, 0)) || is_upper(peek(lexer, 0))) {
            skip_name(lexer);
        } else if (!skip_string(lexer) && !skip_character(lexer)) {
            advance(lexer, 1);
        }
    } while (depth > 0);
}

static void skip_blanks(Lexer *lexer)
{
    for (;;) {
        if (looking_at(lexer, "(*"))
            skip_comment(lexer);
        else if (is_one_of(peek(lexer, 0), " \t\r\n\f"))
            advance(lexer, 1);
        else
            return;
    }
}

static MlTokenKind scan_attribute(Lexer *lexer, size_t *text_start)
{
    MlTokenKind kind = looking_at(lexer, "[@@") ? ML_TOKEN_ITEM_ATTRIBUTE : ML_TOKEN_ATTRIBUTE;
    for (advance(lexer, 1); peek(lexer, 0) == '@';)
        advance(lexer, 1);
    skip_blanks(lexer);
    *text_start = lexer->here.start;
    skip_name(lexer);
    return kind;
}

/* The size of the punctuation that comes next, or 0. */
static size_t punctuation_size(const Lexer *lexer)
{
    static const char *const pairs[] = {";;", "[|", "|]", "[%"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (looking_at(lexer, pairs[i]))
            return 2;
    if (peek(lexer, 0) == ':')
        return is_one_of(peek(lexer, 1), ":=>") ? 0 : 1;
    return is_one_of(peek(lexer, 0), "()[]{},;`'") ? 1 : 0;
}

static MlTokenKind scan_symbol(Lexer *lexer)
{
    char first = peek(lexer, 0);
    size_t size = punctuation_size(lexer);
    if (size > 0) {
        advance(lexer, size);
        return ML_TOKEN_SYMBOL;
    }
    if (!is_one_of(first, "#" OPERATOR_BYTES))
        ml_invalid(lexer->context, next_bytes(lexer, 1),
                   "the byte 0x%02X cannot stand outside a comment or string",
                   (unsigned char)first);
    advance(lexer, first == ':' ? 2 : 1);
    while (first != ':' && is_one_of(peek(lexer, 0), OPERATOR_BYTES))
        advance(lexer, 1);
    return ML_TOKEN_OPERATOR;
}

/* Passes one token, whose text is what lies after `*text_start`. */
static MlTokenKind scan(Lexer *lexer, size_t *text_start)
{
    char first = peek(lexer, 0);
    if (at_end(lexer))
        return ML_TOKEN_END;
    if (is_lower(first) || is_upper(first)) {
        skip_name(lexer);
        return is_lower(first) ? ML_TOKEN_LOWER : ML_TOKEN_UPPER;
    }
    if (is_digit(first)) {
        while (is_name_byte(peek(lexer, 0)) || peek(lexer, 0) == '.')
            advance(lexer, 1);
        return ML_TOKEN_NUMBER;
    }
    if (skip_string(lexer) || skip_character(lexer)) {
        *text_start = lexer->here.start;
        return first == '\'' ? ML_TOKEN_CHARACTER : ML_TOKEN_STRING;
    }
    if (first == '\'' && is_name_byte(peek(lexer, 1))) {
        skip_name(lexer);
        return ML_TOKEN_TYPE_VARIABLE;
    }
    return looking_at(lexer, "[@") ? scan_attribute(lexer, text_start) : scan_symbol(lexer);
}

static MlToken next_token(Lexer *lexer)
{
    skip_blanks(lexer);
    MlToken token = {.place = lexer->here};
    size_t text_start = lexer->here.start;
    token.kind = scan(lexer, &text_start);
    token.place.end = lexer->here.start;
    token.text = ml_intern(lexer->context, lexer->bytes + text_start, token.place.end - text_start);
    if (token.kind == ML_TOKEN_LOWER && ml_word_in(token.text, OPERATOR_WORDS))
        token.kind = ML_TOKEN_OPERATOR;
    else if (token.kind == ML_TOKEN_LOWER ? ml_word_in(token.text, KEYWORDS)
                                          : ml_token_is(&token, "-> | . .. # ~ ?"))
        token.kind = ML_TOKEN_SYMBOL;
    return token;
}

MlTokens ml_lex(MlContext *context, const char *file, const char *bytes, size_t size)
{
    Lexer lexer = {context, bytes, size, {.file = file, .line = 1, .column = 1}};
    if (size > ML_MAX_FILE_SIZE)
        ml_unsupported(context, lexer.here, "a file larger than the limit of %d MiB",
                       ML_MAX_FILE_SIZE >> 20);
    if (source_is_wide((SourceFile){file, bytes, size}))
        ml_invalid(context, lexer.here, "the file is in UTF-16 or UTF-32; save it as UTF-8");
    if (looking_at(&lexer, "\xEF\xBB\xBF"))
        advance(&lexer, 3);
    MlTokens tokens = {0};
    do
        PUSH(context->arena, tokens, next_token(&lexer));
    while (tokens.items[tokens.count - 1].kind != ML_TOKEN_END);
    return tokens;
}
