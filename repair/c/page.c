#include "repair/c/page.h"

#include <ctype.h>
#include <string.h>

#include "repair/c/source.h"

const char *piece_receiver(const Page *page, const Piece *piece)
{
    const Piece *parent = piece->parent, *receiver = NULL;
    if (piece->member)
        return piece->member;
    if (parent->kind == PIECE_CALL) {
        const Piece *callee = page_signature(page, parent->name);
        receiver = callee ? piece_child(callee, piece_index(piece) - 1) : NULL;
    } else if (piece_is_operator(parent, "=")) {
        receiver = piece_child(parent, 0)->kind == PIECE_MEMBER ? piece_child(parent, 0) : NULL;
    }
    return receiver && receiver->name[0] ? receiver->name : "value";
}

const char *c_declaration(Arena *arena, const char *type, const char *name)
{
    return string_format(arena, "%s%s%s", type, string_ends_with(type, "*") ? "" : " ", name);
}

const char *c_string(Arena *arena, const char *word)
{
    Text text = {.arena = arena};
    for (const char *at = word; *at; at++) {
        bool starts_trigraph = *at == '?' && at > word && at[-1] == '?';
        text_format(&text, "%s%c", strchr("\"\\", *at) || starts_trigraph ? "\\" : "", *at);
    }
    return string_format(arena, "\"%s\"", text_string(&text));
}

Pieces page_pieces(const Page *page)
{
    Pieces pieces = piece_all(page->arena, page->outline.generator);
    EACH(helper, page->outline.helpers) {
        Pieces inside = piece_all(page->arena, *helper);
        EACH(piece, inside)
            PUSH(page->arena, pieces, *piece);
    }
    return pieces;
}

const char *page_slice(const Page *page, size_t start, size_t end)
{
    return string_slice(page->arena, page->file->bytes + start, end > start ? end - start : 0);
}

const char *page_text(const Page *page, const Piece *piece)
{
    size_t size = piece->end > piece->start ? piece->end - piece->start : 0;
    return string_slice(page->arena, piece->file->bytes + piece->start, size);
}

bool page_is_hole(const Page *page, const Piece *piece)
{
    return piece->kind == PIECE_MACRO && string_starts_with(page_text(page, piece), "GAMUT_HOLE");
}

bool is_truth_word(const Page *page, const Piece *piece)
{
    return piece->is_constant && (string_equal(page_text(page, piece), "true") ||
                                  string_equal(page_text(page, piece), "false"));
}

size_t page_line_start(const Page *page, size_t offset)
{
    while (offset > 0 && page->file->bytes[offset - 1] != page->line_break[0])
        offset--;
    return offset;
}

const char *page_indent(const Page *page, size_t offset)
{
    size_t start = page_line_start(page, offset), end = start;
    while (end < offset && (page->file->bytes[end] == ' ' || page->file->bytes[end] == '\t'))
        end++;
    return page_slice(page, start, end);
}

/* Where `text` next stands from `offset` on, or the file's size. */
static size_t find(const Page *page, size_t offset, const char *text)
{
    const char *bytes = page->file->bytes;
    const char *found = memmem(bytes + offset, page->file->size - offset, text, strlen(text));
    return found ? (size_t)(found - bytes) : page->file->size;
}

const char *page_spec_text(const Page *page)
{
    Place comment = page->spec->comment;
    return string_slice(page->arena, unit_input(page->unit, comment.file)->bytes + comment.start,
                        comment.end - comment.start);
}

bool page_mentions(const Page *page, const char *text)
{
    return find(page, 0, text) < page->file->size;
}

static bool stands_at(const Page *page, size_t offset, const char *text)
{
    return offset + strlen(text) <= page->file->size &&
           memcmp(page->file->bytes + offset, text, strlen(text)) == 0;
}

size_t page_skip_blank(const Page *page, size_t offset)
{
    while (offset < page->file->size) {
        if (stands_at(page, offset, "/*"))
            offset = find(page, offset + 2, "*/") + 2;
        else if (stands_at(page, offset, "//"))
            offset = find(page, offset, page->line_break);
        else if (isspace((unsigned char)page->file->bytes[offset]))
            offset++;
        else
            return offset;
    }
    return page->file->size;
}

size_t page_trim_back(const Page *page, size_t offset)
{
    while (offset > 0 && isspace((unsigned char)page->file->bytes[offset - 1]))
        offset--;
    return offset;
}

size_t page_statement_end(const Page *page, const Piece *statement)
{
    size_t next = page_skip_blank(page, statement->end);
    bool is_closed = statement->kind == PIECE_BLOCK || stands_at(page, statement->end - 1, ";");
    return !is_closed && stands_at(page, next, ";") ? next + 1 : statement->end;
}

/* That of the line at `offset`, or else of the first line. */
static const char *line_end_at(const Page *page, size_t offset)
{
    size_t end = find(page, offset, page->line_break);
    end = end < page->file->size ? end : find(page, 0, page->line_break);
    return end && stands_at(page, end - 1, "\r\n") ? "\r\n" : page->line_break;
}

size_t page_after_remarks(const Page *page, size_t offset)
{
    size_t next_line = page_line_start(page, page_skip_blank(page, offset));
    size_t line_end = page_trim_back(page, find(page, offset, page->line_break));
    const char *rest = page_slice(page, offset, line_end);
    bool is_open = strstr(rest, "/*") && !string_ends_with(rest, "*/");
    return next_line > offset && line_end > offset && !is_open ? line_end : offset;
}

Edit page_removal(const Page *page, const Piece *statement)
{
    return (Edit){page_trim_back(page, statement->start), page_statement_end(page, statement), ""};
}

/* The new line goes in alphabetical order among the first run of `#include <...>` lines. */
void page_include(const Page *page, const char *header, Change *change)
{
    const char *line = string_format(page->arena, "#include <%s>", header);
    size_t limit = page->root->start;
    if (find(page, 0, line) < limit)
        return;
    size_t at = find(page, 0, "#include <");
    at = at < limit ? at : find(page, 0, "#include");
    if (at >= limit)
        at = stands_at(page, 0, "\xEF\xBB\xBF") ? 3 : 0;
    while (stands_at(page, at, "#include <") &&
           strcmp(page_slice(page, at, find(page, at, page->line_break)), line) < 0)
        at = find(page, at, page->line_break) + 1;
    const char *text = string_format(page->arena, "%s%s", line, line_end_at(page, at));
    change_add(page->arena, change, (Edit){at, at, text});
}

static const char *indent_unit(const Page *page, const Piece *body)
{
    const Piece *first = body && body->kind == PIECE_BLOCK ? piece_child(body, 0) : NULL;
    if (!first || page_line_start(page, first->start) == page_line_start(page, body->start))
        return page_mentions(page, "\n\t") ? "\t" : "    ";
    const char *inner = page_indent(page, first->start), *outer = page_indent(page, body->end - 1);
    return strlen(inner) > strlen(outer) ? inner + strlen(outer) : "    ";
}

/* Each `if` of the file's functions has a vote on braces. */
static void learn_braces(Page *page)
{
    int own_line = 0, lone = 0;
    Pieces pieces = page_pieces(page);
    EACH(piece, pieces) {
        if ((*piece)->file != page->file || !piece_is_statement(*piece) ||
            (*piece)->parent->kind == PIECE_BLOCK || (*piece)->parent->kind == PIECE_LABEL ||
            (*piece)->kind == PIECE_IF)
            continue;
        if ((*piece)->kind != PIECE_BLOCK) {
            lone--;
            continue;
        }
        lone += (*piece)->children.count == 1;
        own_line +=
            page_trim_back(page, (*piece)->start) < page_line_start(page, (*piece)->start) ? 1 : -1;
    }
    page->style.always_braces = lone > 0;
    page->style.brace_on_own_line = own_line > 0;
}

static size_t widest_line(const Page *page)
{
    enum { NARROW = 80, WIDE = 100 };
    for (size_t at = 0, end; at < page->file->size; at = end + 1)
        if ((end = find(page, at, page->line_break)) - at > NARROW + 1)
            return WIDE;
    return NARROW;
}

static void turn_to(Page *page, Piece *root)
{
    page->root = root;
    page->file = root->file;
    page->line_break = page_mentions(page, "\r") && !page_mentions(page, "\n") ? "\r" : "\n";
    bool is_tight = page_mentions(page, "if(") && !page_mentions(page, "if (");
    page->style = (Style){.line_end = line_end_at(page, root->start),
                          .indent = indent_unit(page, piece_last_child(root)),
                          .gap = is_tight ? "" : " ",
                          .width = widest_line(page)};
    learn_braces(page);
}

bool page_open(Page *page, Unit *unit, const Spec *spec)
{
    *page =
        (Page){.arena = unit->arena, .unit = unit, .spec = spec, .outline = outline_of(unit, spec)};
    const Piece *body = page->outline.generator ? piece_last_child(page->outline.generator) : NULL;
    if (!body || body->kind != PIECE_BLOCK)
        return false;
    page->signatures = NEW(page->arena, Pieces);
    EACH(definition, page->outline.definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(piece, pieces)
            if ((*piece)->kind == PIECE_NUMBER)
                PUSH(page->arena, page->spec_numbers, (*piece)->value);
    }
    turn_to(page, page->outline.generator);
    page_find_draws(page);
    return true;
}

const Page *page_at(const Page *page, Piece *root)
{
    Page *turned = arena_copy(page->arena, page, 1, sizeof *page);
    turn_to(turned, root);
    return turned;
}

const Piece *page_signature(const Page *page, const char *name)
{
    EACH(known, *page->signatures)
        if (string_equal((*known)->name, name))
            return *known;
    Piece *signature = outline_signature(page->unit, name);
    if (signature)
        PUSH(page->arena, *page->signatures, signature);
    return signature;
}

Piece *page_helper(const Page *page, const char *name)
{
    EACH(helper, page->outline.helpers)
        if (string_equal((*helper)->name, name))
            return *helper;
    return NULL;
}
