#include "suggest/comment.h"

#include <string.h>

#include "c/read/lexer.h"

enum { LONGEST_LINE = 100, KEYWORD_WIDTH = 9 };

typedef struct Manner {
    const char *opening, *margin, *closing, *line_end;
} Manner;

/* That of most of the comments outside functions, the licence at the top aside. */
static Manner manner_of(SourceFile source)
{
    Lexer lexer = {source.bytes, source.bytes + source.size};
    int depth = 0, lead = 0;
    bool has_code = false, was_line = false;
    for (Lexeme next; (next = lexer_next(&lexer)).kind != LEXEME_END;) {
        bool is_line = next.kind == LEXEME_COMMENT && next.start[1] == '/';
        depth += lexeme_is(next, "{") - lexeme_is(next, "}");
        if (next.kind == LEXEME_COMMENT && has_code && !(is_line && was_line))
            lead += (is_line ? 1 : -1) * (depth ? 1 : 2);
        has_code |= next.kind != LEXEME_COMMENT;
        was_line = is_line;
    }
    const char *end = memchr(source.bytes, '\n', source.size);
    const char *line_end = end && end > source.bytes && end[-1] == '\r' ? "\r\n" : "\n";
    return lead > 0 ? (Manner){"//", "//", "", line_end} : (Manner){"/*", " *", " */", line_end};
}

const char *proposal_text(Arena *arena, Proposal proposal)
{
    return string_format(arena, "%s;", string_join(arena, proposal.clauses, "; "));
}

/* Where to break a text that is too long: after the last of its outermost `&&` and `||` that fit.
 */
static size_t break_within(const char *text, size_t room)
{
    size_t best = strlen(text);
    int depth = 0, best_depth = INT32_MAX;
    Lexer lexer = {text, text + best};
    for (Lexeme next; strlen(text) > room && (next = lexer_next(&lexer)).kind != LEXEME_END;) {
        size_t end = (size_t)(next.end - text);
        depth += lexeme_is(next, "(") - lexeme_is(next, ")");
        bool is_joint = lexeme_is_one_of(next, "&|") && end > 1 && next.end[-2] == next.end[-1] &&
                        *next.end == ' ';
        if (is_joint && (end <= room ? depth <= best_depth : best_depth == INT32_MAX)) {
            best = end;
            best_depth = depth;
        }
    }
    return best;
}

static void add_clause(Text *out, Manner manner, const char *clause)
{
    int size = (int)strcspn(clause, " ");
    int width = size < KEYWORD_WIDTH ? KEYWORD_WIDTH : size + 1;
    text_format(out, "%s   %-*.*s", manner.margin, width, size, clause);
    for (const char *rest = clause + size + 1;;) {
        size_t line = break_within(rest, LONGEST_LINE - strlen(manner.margin) - 4 - (size_t)width);
        text_format(out, "%.*s%s%s", (int)line, rest, rest[line] ? "" : ";", manner.line_end);
        if (!rest[line])
            return;
        rest += line + 1;
        text_format(out, "%s   %*s", manner.margin, width, "");
    }
}

static void add_comment(Text *out, Manner manner, Proposal proposal)
{
    const char *lead = manner.opening;
    const char *whole = string_format(out->arena, "%s @coverage %s%s", lead,
                                      proposal_text(out->arena, proposal), manner.closing);
    if (proposal.shows_intent && proposal.clauses.count == 1 && strlen(whole) <= LONGEST_LINE) {
        text_format(out, "%s%s", whole, manner.line_end);
        return;
    }
    if (!proposal.shows_intent) {
        text_format(out,
                    "%s Drafted from what it produces today, which may be less than it should.%s",
                    lead, manner.line_end);
        lead = manner.margin;
    }
    text_format(out, "%s @coverage%s", lead, manner.line_end);
    EACH(clause, proposal.clauses)
        add_clause(out, manner, *clause);
    if (*manner.closing)
        text_format(out, "%s%s", manner.closing, manner.line_end);
}

/* A macro that expands to nothing, as `API` may in `API int f(void)`, is no part of the function to
 * clang. The comment goes above it if only such words lead up to the function on its line. */
static size_t line_start(SourceFile source, size_t start)
{
    size_t at = start;
    while (at && (strchr(" \t_", source.bytes[at - 1]) ||
                  (source.bytes[at - 1] >= 'A' && source.bytes[at - 1] <= 'Z')))
        at--;
    return !at || source.bytes[at - 1] == '\n' ? at : start;
}

SourceFile comment_on(Arena *arena, SourceFile source, Insertions insertions)
{
    Manner manner = manner_of(source);
    Text out = {.arena = arena};
    size_t done = 0;
    EACH(insertion, insertions) {
        size_t start = line_start(source, insertion->start);
        text_add_bytes(&out, source.bytes + done, start - done);
        add_comment(&out, manner, insertion->proposal);
        done = start;
    }
    text_add_bytes(&out, source.bytes + done, source.size - done);
    return (SourceFile){source.path, text_string(&out), out.size};
}
