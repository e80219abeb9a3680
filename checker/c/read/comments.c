#include "c/read/comments.h"

#include <string.h>
#include <strings.h>

typedef struct Scanner {
    Arena *arena;
    const char *bytes;
    Place reached; /* of the latest comment */
    WrittenSpecs specs;
    Remarks *warnings;
    bool is_below_spec; /* no code has come since the latest spec */
} Scanner;

static bool is_line_comment(Lexeme lexeme)
{
    return lexeme.kind == LEXEME_COMMENT && lexeme.start[1] == '/';
}

/* Extends a `//` comment over those on the lines right below it. */
static Lexeme with_its_run(Lexeme comment, Lexer *lexer)
{
    while (is_line_comment(comment)) {
        Lexer rest = *lexer;
        Lexeme next = lexer_next(&rest);
        if (!is_line_comment(next) || next.line_breaks != 1)
            break;
        comment.end = next.end;
        *lexer = rest;
    }
    return comment;
}

static char *next_line(char *line)
{
    line += strcspn(line, "\r\n");
    return line + strspn(line, "\r\n");
}

/* Blanks the `repeated` bytes at the start of a line, and returns what follows them. */
static char *blank_run(char *line, const char *repeated)
{
    line += strspn(line, " \t");
    size_t size = strspn(line, repeated);
    memset(line, ' ', size);
    return line + size;
}

/* Whether each line after the first has a margin of stars. If not, a star may be an operator. */
static bool has_star_margin(char *text)
{
    for (char *line = next_line(text); *line; line = next_line(line)) {
        const char *first = line + strspn(line, " \t");
        if (!strchr(" \t\r\n", first[strspn(first, "*")]))
            return false;
    }
    return true;
}

/* A copy of a comment with spaces for its markers and its NUL bytes. */
static const char *without_markers(Arena *arena, Lexeme comment)
{
    size_t size = (size_t)(comment.end - comment.start);
    char *text = NEW_ARRAY(arena, char, size + 1);
    for (size_t i = 0; i < size; i++)
        text[i] = (char)(comment.start[i] ? comment.start[i] : ' ');

    if (is_line_comment(comment)) {
        for (char *line = text; *line; line = next_line(line)) {
            char *rest = blank_run(line, "/");
            if (*rest == '!' && strchr(" \t\r\n@\\", rest[1]))
                *rest = ' ';
        }
        return text;
    }
    text[0] = text[size - 2] = text[size - 1] = ' ';
    blank_run(text, "*!");
    if (has_star_margin(text))
        for (char *line = next_line(text); *line; line = next_line(line))
            blank_run(line, "*");
    return text;
}

/* Whether two words in a row may be C: `struct node`, `sizeof x`, or `E at 5%`. */
static bool may_follow(Lexeme word, Lexeme next)
{
    static const char *const joiners[] = {"struct", "union", "enum",   "const", "unsigned",
                                          "signed", "long",  "sizeof", "at"};
    for (size_t i = 0; i < COUNT_OF(joiners); i++)
        if (lexeme_is(word, joiners[i]) || lexeme_is(next, joiners[i]))
            return true;
    return false;
}

/* Whether a keyword comes next, and then code up to a semicolon. Prose has words in a row. */
static bool is_at_clause(Lexer lexer)
{
    enum { REACH = 200 };
    Lexeme keyword = clauses_next_in_frame(&lexer);
    if (!clauses_is_keyword(keyword))
        return false;
    Lexeme previous = {0};
    for (int count = 0; count < REACH; count++) {
        Lexeme next = lexer_next_code(&lexer);
        if (lexeme_is(next, ";"))
            return count > 0 || lexeme_is(keyword, "trusted");
        Lexer rest = lexer;
        bool is_declared = lexeme_is(lexer_next_code(&rest), "=");
        if (next.kind == LEXEME_END || lexeme_is_one_of(next, "@\\") ||
            (previous.kind == LEXEME_WORD && next.kind == LEXEME_WORD && !is_declared &&
             !may_follow(previous, next)))
            return false;
        previous = next;
    }
    return false;
}

/* In the midst of prose, "it is only temporary;" is no clause. */
static bool is_at_joined_clause(Lexer lexer)
{
    if (!is_at_clause(lexer))
        return false;
    lexer_next_code(&lexer);
    for (Lexeme next = lexer_next_code(&lexer); next.kind != LEXEME_END && !lexeme_is(next, ";");
         next = lexer_next_code(&lexer))
        if (lexeme_is(next, "result") ||
            (next.kind == LEXEME_PUNCTUATION && !lexeme_is_one_of(next, ",.-")))
            return true;
    return false;
}

/* Whether `word`, after `previous` on its line, was probably meant as the tag. */
static bool is_near_miss(Lexeme previous, Lexeme word, bool previous_starts_line, Lexer rest)
{
    if (word.kind != LEXEME_WORD)
        return false;
    bool is_tag = lexeme_is_one_of(previous, "@\\");
    if (is_tag && previous_starts_line && clauses_is_keyword(word))
        return lexeme_is(word, "covers") || is_at_clause((Lexer){word.start, rest.end});
    size_t distance = lexeme_distance(word, "coverage");
    if (distance > (strchr("cC", *word.start) ? 2U : 1U))
        return false;
    return (is_tag && previous_starts_line) || is_at_clause(rest);
}

static void warn(Scanner *scanner, Snippet line, Lexeme at, const char *message)
{
    Place place = place_within(line.place, line.bytes, (size_t)(at.start - line.bytes),
                               (size_t)(at.end - at.start));
    PUSH(scanner->arena, *scanner->warnings, (Remark){place, message});
}

static void warn_of_joined_clause(Scanner *scanner, Snippet text, Lexeme keyword)
{
    warn(scanner, text, keyword,
         "this clause is not checked: it has been joined to prose; give it a line of its own");
}

/* Looks for a clause that a formatter has drawn into a remark inside a spec:
 *
 *     covers result == 404; // not found covers result == 500;
 */
static void check_remarks(Scanner *scanner, Snippet text, Lexer spec)
{
    for (Lexeme remark = lexer_next(&spec); remark.kind != LEXEME_END; remark = lexer_next(&spec)) {
        if (!is_line_comment(remark))
            continue;
        Lexer words = {remark.start + 2, remark.end};
        lexer_next(&words); /* a remark that starts with a keyword switches that clause off */
        while (words.at < words.end) {
            Lexeme word = lexer_next(&words);
            if (word.kind == LEXEME_END)
                break;
            if (word.kind == LEXEME_UNCLOSED || word.kind == LEXEME_COMMENT)
                words.at = word.start + 1;
            else if (is_at_joined_clause((Lexer){word.start, words.end}))
                warn_of_joined_clause(scanner, text, word);
        }
    }
}

/* Looks for near misses in a line that is no part of a spec. `rest` runs to the comment's end. */
static void check_prose(Scanner *scanner, Snippet line, Lexer words, const char *end)
{
    Lexeme previous = {.start = words.at, .end = words.at};
    size_t position = 0;
    for (Lexeme word = clauses_next_in_frame(&words); word.kind != LEXEME_END;
         previous = word, word = lexer_next(&words), position++) {
        if (position == 0 && scanner->is_below_spec &&
            is_at_clause((Lexer){word.start, words.end})) {
            warn(scanner, line, word,
                 "this clause is not checked: a blank line, a tag or the comment's end closed the "
                 "spec above it");
            return;
        }
        if (position > 0 && scanner->is_below_spec && !lexeme_is_one_of(previous, "@\\") &&
            is_at_joined_clause((Lexer){word.start, words.end})) {
            warn_of_joined_clause(scanner, line, word);
            return;
        }
        if (is_near_miss(previous, word, position == 1, (Lexer){word.end, end})) {
            warn(
                scanner, line, word,
                "this is not read as a spec; a spec starts a line of its comment with `@coverage`");
            return;
        }
    }
}

static bool is_at_tag(Lexer line)
{
    Lexeme first = clauses_next_in_frame(&line);
    return clauses_skip_tag(first, &line);
}

static void read_comment(Scanner *scanner, Lexeme comment, bool follows_code)
{
    size_t size = (size_t)(comment.end - comment.start);
    const char *reached = scanner->bytes + scanner->reached.start;
    scanner->reached =
        place_within(scanner->reached, reached, (size_t)(comment.start - reached), size);

    Snippet rest = {scanner->reached, without_markers(scanner->arena, comment)};
    for (Lexer lexer = {rest.bytes, rest.bytes + size}; lexer.at < lexer.end;) {
        Lexer line = {lexer.at, lexer.at + strcspn(lexer.at, "\r\n")};
        if (is_at_tag(line)) {
            WrittenSpec *spec = clauses_parse(scanner->arena, rest, &lexer);
            check_remarks(scanner, rest, (Lexer){line.at, lexer.at + strcspn(lexer.at, "\r\n")});
            spec->comment = scanner->reached;
            spec->follows_code = follows_code;
            PUSH(scanner->arena, scanner->specs, spec);
            scanner->is_below_spec = !spec->fault.message;
        } else {
            check_prose(scanner, rest, line, lexer.end);
            lexer.at = line.end + line_break_size(line.end, lexer.end);
        }
        rest = (Snippet){place_within(rest.place, rest.bytes, (size_t)(lexer.at - rest.bytes), 0),
                         lexer.at};
    }
}

WrittenSpecs comments_read(Arena *arena, const char *file, SourceFile source, Remarks *warnings)
{
    Scanner scanner = {.arena = arena,
                       .bytes = source.bytes,
                       .reached = {.file = file, .line = 1, .column = 1},
                       .warnings = warnings};
    Lexer lexer = {source.bytes, source.bytes + source.size};
    bool follows_code = false;
    for (Lexeme next = lexer_next(&lexer); next.kind != LEXEME_END; next = lexer_next(&lexer)) {
        follows_code &= next.line_breaks == 0;
        if (next.kind == LEXEME_COMMENT) {
            read_comment(&scanner, follows_code ? next : with_its_run(next, &lexer), follows_code);
        } else {
            follows_code = true;
            scanner.is_below_spec = false;
        }
    }
    return scanner.specs;
}

static bool has_tag_after(SourceFile source, char sign)
{
    static const char word[] = "coverage";
    const char *end = source.bytes + source.size;
    for (const char *at = source.bytes; (at = memchr(at, sign, (size_t)(end - at))); at++)
        if ((size_t)(end - at) >= sizeof word && strncasecmp(at + 1, word, sizeof word - 1) == 0)
            return true;
    return false;
}

bool comments_mention_tag(SourceFile source)
{
    return has_tag_after(source, '@') || has_tag_after(source, '\\');
}
