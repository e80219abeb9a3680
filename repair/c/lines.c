#include "repair/c/lines.h"

#include <string.h>

static void add_line(const Page *page, Lines *lines, unsigned depth, const char *text)
{
    PUSH(page->arena, lines->lines, (Line){depth, text});
}

void lines_add(const Page *page, Lines *lines, const char *statement)
{
    add_line(page, lines, 0, statement);
}

void lines_declare(const Page *page, Lines *lines, const char *type, const char *name,
                   const char *value)
{
    lines_add(page, lines,
              string_format(page->arena, "%s%s%s;", c_declaration(page->arena, type, name),
                            value ? " = " : "", value ? value : ""));
    lines->declares = true;
}

void lines_append(const Page *page, Lines *lines, Lines more)
{
    EACH(line, more.lines)
        add_line(page, lines, line->depth, line->text);
    lines->declares |= more.declares;
}

static bool needs_braces(Lines body)
{
    return body.lines.count != 1 || body.declares;
}

static void add_compound(const Page *page, Lines *lines, const char *head, Lines body,
                         bool is_braced)
{
    const Style *style = &page->style;
    is_braced |= style->always_braces || needs_braces(body);
    add_line(page, lines, 0,
             string_format(page->arena, "%s%s", head,
                           is_braced && !style->brace_on_own_line ? " {" : ""));
    if (is_braced && style->brace_on_own_line)
        add_line(page, lines, 0, "{");
    EACH(line, body.lines)
        add_line(page, lines, line->depth + 1, line->text);
    if (is_braced)
        add_line(page, lines, 0, "}");
}

void lines_add_if(const Page *page, Lines *lines, const char *condition, Lines body, bool is_else,
                  bool is_braced)
{
    Text head = {.arena = page->arena};
    if (is_else && !page->style.brace_on_own_line &&
        string_equal(lines->lines.items[lines->lines.count - 1].text, "}")) {
        lines->lines.count--;
        text_add(&head, "} ");
    }
    text_add(&head, !is_else ? "" : condition ? "else " : "else");
    if (condition)
        text_format(&head, "if%s(%s)", page->style.gap, condition);
    add_compound(page, lines, text_string(&head), body, is_braced);
}

void lines_add_loop(const Page *page, Lines *lines, const char *keyword, const char *head,
                    Lines body)
{
    add_compound(page, lines,
                 string_format(page->arena, "%s%s(%s)", keyword, page->style.gap, head), body,
                 false);
}

static size_t columns(const char *indent)
{
    enum { TAB = 8 };
    size_t count = 0;
    for (; *indent; indent++)
        count += *indent == '\t' ? TAB : 1;
    return count;
}

/* Where to break `text` so that at most `room` bytes come first: after the last comma, `||` or `&&`
 * of those that nest least. `*opening` is the offset after the bracket around it. 0 if nowhere. */
static size_t break_in(const char *text, size_t room, size_t *opening)
{
    enum { DEEPEST = 16 };
    size_t openings[DEEPEST] = {0}, depth = 0, best = 0, best_depth = DEEPEST;
    for (size_t i = 0; text[i] && i < room && !strchr("\"'\n", text[i]); i++) {
        if (strchr("({", text[i]) && depth + 1 < DEEPEST)
            openings[++depth] = i + 1;
        else if (strchr(")}", text[i]) && depth > 0)
            depth--;
        else if (strchr(",|&", text[i]) && text[i + 1] == ' ' && depth <= best_depth) {
            best = i + 1;
            best_depth = depth;
            *opening = openings[depth];
        }
    }
    return best;
}

static void write_line(const Page *page, Text *text, const char *indent, const char *line)
{
    size_t hanging = 0, opening = 0;
    for (size_t used; (used = columns(indent) + hanging) + strlen(line) > page->style.width &&
                      used < page->style.width;) {
        size_t at = break_in(line, page->style.width - used, &opening);
        if (at == 0)
            break;
        hanging += opening;
        text_add_bytes(text, line, at);
        text_format(text, "%s%s%*s", page->style.line_end, indent, (int)hanging, "");
        line += at + 1;
    }
    text_add(text, line);
}

const char *lines_text(const Page *page, Lines lines, const char *indent)
{
    Text text = {.arena = page->arena};
    EACH(line, lines.lines) {
        const char *own = indent;
        for (unsigned i = 0; i < line->depth; i++)
            own = string_format(page->arena, "%s%s", own, page->style.indent);
        if (line != lines.lines.items)
            text_format(&text, "%s%s", page->style.line_end, line->text[0] ? own : "");
        write_line(page, &text, own, line->text);
    }
    return text_string(&text);
}

static bool starts_line(const Page *page, size_t offset)
{
    return page_trim_back(page, offset) < page_line_start(page, offset);
}

static bool is_followed_by_else(const Piece *statement)
{
    const Piece *parent = statement->parent;
    return parent->kind == PIECE_IF && parent->children.count == 3 && piece_index(statement) == 1;
}

static const char *inner_indent(const Page *page, const Piece *statement)
{
    const char *indent = page_indent(page, statement->start);
    return starts_line(page, statement->start)
               ? indent
               : string_format(page->arena, "%s%s", indent, page->style.indent);
}

/* Opens a block before the statement and closes it after. A comment that ends the line before the
 * statement keeps the brace from joining that line. */
static void add_braces(const Page *page, const Piece *statement, const char *first, Change *change)
{
    const char *line_end = page->style.line_end;
    size_t head = page_trim_back(page, statement->start);
    size_t end = page_after_remarks(page, page_statement_end(page, statement));
    const char *outer = page_indent(page, statement->parent->start);
    bool is_apart = page->style.brace_on_own_line ||
                    strstr(page_slice(page, page_line_start(page, head), head), "//");
    PUSH(page->arena, *change,
         (Edit){head, statement->start,
                string_format(page->arena, "%s%s{%s%s%s", is_apart ? line_end : " ",
                              is_apart ? outer : "", line_end, inner_indent(page, statement),
                              first)});
    size_t next = page_skip_blank(page, end);
    bool joins_else = is_followed_by_else(statement) && !page->style.brace_on_own_line &&
                      page_trim_back(page, next) == end;
    PUSH(page->arena, *change,
         (Edit){end, joins_else ? next : end,
                string_format(page->arena, "%s%s}%s", line_end, outer, joins_else ? " " : "")});
}

static bool fits_bare(const Piece *statement, Lines lines, unsigned more)
{
    PieceKind parent = statement->parent->kind;
    if (parent == PIECE_BLOCK)
        return true;
    return parent == PIECE_LABEL ? !lines.declares : !more && !needs_braces(lines);
}

void insert_before(const Page *page, const Piece *statement, Lines lines, Change *change)
{
    if (lines.lines.count == 0)
        return;
    bool is_bare = fits_bare(statement, lines, 1);
    const char *indent =
        is_bare ? page_indent(page, statement->start) : inner_indent(page, statement);
    const char *text = string_format(page->arena, "%s%s%s", lines_text(page, lines, indent),
                                     page->style.line_end, indent);
    if (is_bare)
        PUSH(page->arena, *change, (Edit){statement->start, statement->start, text});
    else
        add_braces(page, statement, text, change);
}

void insert_after(const Page *page, const Piece *statement, Lines lines, Change *change)
{
    size_t at = page_after_remarks(page, page_statement_end(page, statement));
    const char *indent = page_indent(page, statement->start);
    PUSH(page->arena, *change,
         (Edit){at, at,
                string_format(page->arena, "%s%s%s", page->style.line_end, indent,
                              lines_text(page, lines, indent))});
}

void replace_statement(const Page *page, const Piece *statement, Lines lines, Change *change)
{
    bool is_bare = fits_bare(statement, lines, 0);
    if (!is_bare)
        add_braces(page, statement, "", change);
    const char *indent =
        is_bare ? page_indent(page, statement->start) : inner_indent(page, statement);
    PUSH(page->arena, *change,
         (Edit){statement->start, page_statement_end(page, statement),
                lines_text(page, lines, indent)});
}
